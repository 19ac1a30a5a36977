#include "texsim/datapath/upload/storage_format.hpp"

#include <algorithm>
#include <bit>
#include <initializer_list>

namespace texsim::datapath {
namespace {

using enum BaseFormat;
using enum Encoding;

// A base format's channels, lowest bits first.
struct BaseRow {
  unsigned count;
  std::array<Channel, 4> channels;
};

constexpr BaseRow kBases[] = {
    {1, {Channel::kAlpha}},
    {1, {Channel::kLuminance}},
    {2, {Channel::kLuminance, Channel::kAlpha}},
    {1, {Channel::kIntensity}},
    {1, {Channel::kRed}},
    {2, {Channel::kRed, Channel::kGreen}},
    {3, {Channel::kRed, Channel::kGreen, Channel::kBlue}},
    {4, {Channel::kRed, Channel::kGreen, Channel::kBlue, Channel::kAlpha}},
    {1, {Channel::kDepth}},
    {2, {Channel::kDepth, Channel::kStencil}},
    {1, {Channel::kIndex}},
};

// For each Channel, the slots of `fields` that show it. It is stored from the first of them.
struct Slots {
  unsigned first;
  unsigned count;
};
constexpr Slots kSlots[] = {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {0, 3}, {0, 4}, {0, 3}, {0, 0}, {0, 1}};

constexpr std::span<const Channel> channels_of(BaseFormat base) {
  const BaseRow& row = kBases[static_cast<size_t>(base)];
  return {row.channels.data(), row.count};
}

constexpr Slots slots_of(Channel channel) { return kSlots[static_cast<size_t>(channel)]; }

constexpr StorageFormat texel(std::string_view name, uint32_t gl_enum, BaseFormat base,
                              Encoding encoding, std::initializer_list<uint8_t> widths) {
  StorageFormat format{name, gl_enum, base, encoding, 0, {}};
  unsigned used = 0;
  const uint8_t* width = widths.begin();
  for (const Channel channel : channels_of(base)) {
    const BitField field{static_cast<uint8_t>(used), *width};
    if (channel == Channel::kStencil) format.stencil = field;
    std::fill_n(format.fields.begin() + slots_of(channel).first, slots_of(channel).count, field);
    used += *width++;
  }
  format.bytes = std::bit_ceil((used + 7) / 8);
  return format;
}

constexpr StorageFormat block(std::string_view name, uint32_t gl_enum, BaseFormat base,
                              Encoding encoding, uint8_t bytes,
                              std::initializer_list<uint8_t> widths) {
  StorageFormat format = texel(name, gl_enum, base, encoding, widths);
  format.bytes = bytes;
  return format;
}

constexpr StorageFormat srgb(StorageFormat format) {
  format.srgb = true;
  return format;
}

constexpr StorageFormat kRows[] = {
    texel("a4", 0x803B, kAlpha, kUnorm, {4}),
    texel("a8", 0x803C, kAlpha, kUnorm, {8}),
    texel("a12", 0x803D, kAlpha, kUnorm, {12}),
    texel("a16", 0x803E, kAlpha, kUnorm, {16}),
    texel("l4", 0x803F, kLuminance, kUnorm, {4}),
    texel("l8", 0x8040, kLuminance, kUnorm, {8}),
    texel("l12", 0x8041, kLuminance, kUnorm, {12}),
    texel("l16", 0x8042, kLuminance, kUnorm, {16}),
    texel("i4", 0x804A, kIntensity, kUnorm, {4}),
    texel("i8", 0x804B, kIntensity, kUnorm, {8}),
    texel("i12", 0x804C, kIntensity, kUnorm, {12}),
    texel("i16", 0x804D, kIntensity, kUnorm, {16}),
    texel("l4a4", 0x8043, kLuminanceAlpha, kUnorm, {4, 4}),
    texel("l6a2", 0x8044, kLuminanceAlpha, kUnorm, {6, 2}),
    texel("l8a8", 0x8045, kLuminanceAlpha, kUnorm, {8, 8}),
    texel("l12a4", 0x8046, kLuminanceAlpha, kUnorm, {12, 4}),
    texel("l12a12", 0x8047, kLuminanceAlpha, kUnorm, {12, 12}),
    texel("l16a16", 0x8048, kLuminanceAlpha, kUnorm, {16, 16}),
    texel("rgb332", 0x2A10, kRgb, kUnorm, {3, 3, 2}),
    texel("rgb4", 0x804F, kRgb, kUnorm, {4, 4, 4}),
    texel("rgb5", 0x8050, kRgb, kUnorm, {5, 5, 5}),
    texel("rgb565", 0x8D62, kRgb, kUnorm, {5, 6, 5}),
    texel("rgb8", 0x8051, kRgb, kUnorm, {8, 8, 8}),
    texel("rgb10", 0x8052, kRgb, kUnorm, {10, 10, 10}),
    texel("rgb12", 0x8053, kRgb, kUnorm, {12, 12, 12}),
    texel("rgb16", 0x8054, kRgb, kUnorm, {16, 16, 16}),
    texel("rgba2", 0x8055, kRgba, kUnorm, {2, 2, 2, 2}),
    texel("rgba4", 0x8056, kRgba, kUnorm, {4, 4, 4, 4}),
    texel("rgb5a1", 0x8057, kRgba, kUnorm, {5, 5, 5, 1}),
    texel("rgba8", 0x8058, kRgba, kUnorm, {8, 8, 8, 8}),
    texel("rgb10a2", 0x8059, kRgba, kUnorm, {10, 10, 10, 2}),
    texel("rgba12", 0x805A, kRgba, kUnorm, {12, 12, 12, 12}),
    texel("rgba16", 0x805B, kRgba, kUnorm, {16, 16, 16, 16}),
    texel("r8", 0x8229, kRed, kUnorm, {8}),
    texel("r16", 0x822A, kRed, kUnorm, {16}),
    texel("rg8", 0x822B, kRg, kUnorm, {8, 8}),
    texel("rg16", 0x822C, kRg, kUnorm, {16, 16}),

    srgb(texel("sl8", 0x8C47, kLuminance, kUnorm, {8})),
    srgb(texel("sl8a8", 0x8C45, kLuminanceAlpha, kUnorm, {8, 8})),
    srgb(texel("srgb8", 0x8C41, kRgb, kUnorm, {8, 8, 8})),
    srgb(texel("srgb8a8", 0x8C43, kRgba, kUnorm, {8, 8, 8, 8})),

    texel("depth16", 0x81A5, kDepth, kUnorm, {16}),
    texel("depth24", 0x81A6, kDepth, kUnorm, {24}),
    texel("depth32", 0x81A7, kDepth, kUnorm, {32}),
    texel("depth32f", 0x8CAC, kDepth, kFloat, {32}),
    texel("depth24s8", 0x88F0, kDepthStencil, kUnorm, {24, 8}),
    texel("depth32fs8", 0x8CAD, kDepthStencil, kFloat, {32, 8}),

    texel("r8_snorm", 0x8F94, kRed, kSnorm, {8}),
    texel("r16_snorm", 0x8F98, kRed, kSnorm, {16}),
    texel("rg8_snorm", 0x8F95, kRg, kSnorm, {8, 8}),
    texel("rg16_snorm", 0x8F99, kRg, kSnorm, {16, 16}),
    texel("rgb8_snorm", 0x8F96, kRgb, kSnorm, {8, 8, 8}),
    texel("rgb16_snorm", 0x8F9A, kRgb, kSnorm, {16, 16, 16}),
    texel("rgba8_snorm", 0x8F97, kRgba, kSnorm, {8, 8, 8, 8}),
    texel("rgba16_snorm", 0x8F9B, kRgba, kSnorm, {16, 16, 16, 16}),

    texel("r16f", 0x822D, kRed, kFloat, {16}),
    texel("r32f", 0x822E, kRed, kFloat, {32}),
    texel("rg16f", 0x822F, kRg, kFloat, {16, 16}),
    texel("rg32f", 0x8230, kRg, kFloat, {32, 32}),
    texel("rgb16f", 0x881B, kRgb, kFloat, {16, 16, 16}),
    texel("rgb32f", 0x8815, kRgb, kFloat, {32, 32, 32}),
    texel("rgba16f", 0x881A, kRgba, kFloat, {16, 16, 16, 16}),
    texel("rgba32f", 0x8814, kRgba, kFloat, {32, 32, 32, 32}),
    texel("a16f", 0x881C, kAlpha, kFloat, {16}),
    texel("a32f", 0x8816, kAlpha, kFloat, {32}),
    texel("l16f", 0x881E, kLuminance, kFloat, {16}),
    texel("l32f", 0x8818, kLuminance, kFloat, {32}),
    texel("la16f", 0x881F, kLuminanceAlpha, kFloat, {16, 16}),
    texel("la32f", 0x8819, kLuminanceAlpha, kFloat, {32, 32}),
    texel("i16f", 0x881D, kIntensity, kFloat, {16}),
    texel("i32f", 0x8817, kIntensity, kFloat, {32}),
    texel("r11g11b10f", 0x8C3A, kRgb, kFloat, {11, 11, 10}),
    texel("rgb9e5", 0x8C3D, kRgb, kSharedExponent, {9, 9, 9}),

    texel("r8ui", 0x8232, kRed, kUnsigned, {8}),
    texel("r8i", 0x8231, kRed, kSigned, {8}),
    texel("r16ui", 0x8234, kRed, kUnsigned, {16}),
    texel("r16i", 0x8233, kRed, kSigned, {16}),
    texel("r32ui", 0x8236, kRed, kUnsigned, {32}),
    texel("r32i", 0x8235, kRed, kSigned, {32}),
    texel("rg8ui", 0x8238, kRg, kUnsigned, {8, 8}),
    texel("rg8i", 0x8237, kRg, kSigned, {8, 8}),
    texel("rg16ui", 0x823A, kRg, kUnsigned, {16, 16}),
    texel("rg16i", 0x8239, kRg, kSigned, {16, 16}),
    texel("rg32ui", 0x823C, kRg, kUnsigned, {32, 32}),
    texel("rg32i", 0x823B, kRg, kSigned, {32, 32}),
    texel("rgb8ui", 0x8D7D, kRgb, kUnsigned, {8, 8, 8}),
    texel("rgb8i", 0x8D8F, kRgb, kSigned, {8, 8, 8}),
    texel("rgb16ui", 0x8D77, kRgb, kUnsigned, {16, 16, 16}),
    texel("rgb16i", 0x8D89, kRgb, kSigned, {16, 16, 16}),
    texel("rgb32ui", 0x8D71, kRgb, kUnsigned, {32, 32, 32}),
    texel("rgb32i", 0x8D83, kRgb, kSigned, {32, 32, 32}),
    texel("rgba8ui", 0x8D7C, kRgba, kUnsigned, {8, 8, 8, 8}),
    texel("rgba8i", 0x8D8E, kRgba, kSigned, {8, 8, 8, 8}),
    texel("rgba16ui", 0x8D76, kRgba, kUnsigned, {16, 16, 16, 16}),
    texel("rgba16i", 0x8D88, kRgba, kSigned, {16, 16, 16, 16}),
    texel("rgba32ui", 0x8D70, kRgba, kUnsigned, {32, 32, 32, 32}),
    texel("rgba32i", 0x8D82, kRgba, kSigned, {32, 32, 32, 32}),
    texel("a8ui", 0x8D7E, kAlpha, kUnsigned, {8}),
    texel("a8i", 0x8D90, kAlpha, kSigned, {8}),
    texel("a16ui", 0x8D78, kAlpha, kUnsigned, {16}),
    texel("a16i", 0x8D8A, kAlpha, kSigned, {16}),
    texel("a32ui", 0x8D72, kAlpha, kUnsigned, {32}),
    texel("a32i", 0x8D84, kAlpha, kSigned, {32}),
    texel("l8ui", 0x8D80, kLuminance, kUnsigned, {8}),
    texel("l8i", 0x8D92, kLuminance, kSigned, {8}),
    texel("l16ui", 0x8D7A, kLuminance, kUnsigned, {16}),
    texel("l16i", 0x8D8C, kLuminance, kSigned, {16}),
    texel("l32ui", 0x8D74, kLuminance, kUnsigned, {32}),
    texel("l32i", 0x8D86, kLuminance, kSigned, {32}),
    texel("la8ui", 0x8D81, kLuminanceAlpha, kUnsigned, {8, 8}),
    texel("la8i", 0x8D93, kLuminanceAlpha, kSigned, {8, 8}),
    texel("la16ui", 0x8D7B, kLuminanceAlpha, kUnsigned, {16, 16}),
    texel("la16i", 0x8D8D, kLuminanceAlpha, kSigned, {16, 16}),
    texel("la32ui", 0x8D75, kLuminanceAlpha, kUnsigned, {32, 32}),
    texel("la32i", 0x8D87, kLuminanceAlpha, kSigned, {32, 32}),
    texel("i8ui", 0x8D7F, kIntensity, kUnsigned, {8}),
    texel("i8i", 0x8D91, kIntensity, kSigned, {8}),
    texel("i16ui", 0x8D79, kIntensity, kUnsigned, {16}),
    texel("i16i", 0x8D8B, kIntensity, kSigned, {16}),
    texel("i32ui", 0x8D73, kIntensity, kUnsigned, {32}),
    texel("i32i", 0x8D85, kIntensity, kSigned, {32}),

    block("dxt1", 0x83F0, kRgb, kDxt1, 8, {5, 6, 5}),
    block("dxt1a", 0x83F1, kRgba, kDxt1, 8, {5, 6, 5, 1}),
    block("dxt3", 0x83F2, kRgba, kDxt3, 16, {5, 6, 5, 4}),
    block("dxt5", 0x83F3, kRgba, kDxt5, 16, {5, 6, 5, 8}),
    srgb(block("dxt1_srgb", 0x8C4C, kRgb, kDxt1, 8, {5, 6, 5})),
    srgb(block("dxt1a_srgb", 0x8C4D, kRgba, kDxt1, 8, {5, 6, 5, 1})),
    srgb(block("dxt3_srgb", 0x8C4E, kRgba, kDxt3, 16, {5, 6, 5, 4})),
    srgb(block("dxt5_srgb", 0x8C4F, kRgba, kDxt5, 16, {5, 6, 5, 8})),
    block("rgtc1", 0x8DBB, kRed, kRgtc, 8, {8}),
    block("rgtc2", 0x8DBD, kRg, kRgtc, 16, {8, 8}),
    block("rgtc1_snorm", 0x8DBC, kRed, kSignedRgtc, 8, {8}),
    block("rgtc2_snorm", 0x8DBE, kRg, kSignedRgtc, 16, {8, 8}),

    texel("p8", 0x80E5, kIndex, kUnsigned, {8}),
    texel("p16", 0x80E7, kIndex, kUnsigned, {16}),
};

constexpr auto kFormats = [] {
  auto formats = std::to_array(kRows);
  for (uint32_t i = 0; i < formats.size(); ++i) formats[i].id = StorageId{i};
  return formats;
}();

template <typename Predicate>
const StorageFormat* find_row(Predicate matches) {
  const auto found = std::find_if(kFormats.begin(), kFormats.end(), matches);
  return found == kFormats.end() ? nullptr : &*found;
}

}  // namespace

uint32_t StorageFormat::bits(Channel channel) const {
  if (channel == Channel::kStencil) return stencil.width;
  const auto channels = channels_of(base);
  const bool present = std::find(channels.begin(), channels.end(), channel) != channels.end();
  return present ? fields[slots_of(channel).first].width : 0;
}

bool StorageFormat::stores(unsigned slot) const {
  return fields[slot].width != 0 && (slot == 0 || fields[slot] != fields[0]);
}

std::span<const StorageFormat> storage_formats() { return kFormats; }

const StorageFormat& describe(StorageId id) { return kFormats[static_cast<size_t>(id)]; }

const StorageFormat* find_storage_format(std::string_view name) {
  return find_row([&](const StorageFormat& format) { return format.name == name; });
}

const StorageFormat* find_storage_format(uint32_t gl_enum) {
  return find_row([&](const StorageFormat& format) { return format.gl_enum == gl_enum; });
}

}  // namespace texsim::datapath
