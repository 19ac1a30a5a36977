#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "oracle.hpp"
#include "texsim/datapath/upload/convert.hpp"
#include "texsim/datapath/upload/pack.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::datapath {
namespace {

using oracle::Bytes;
using F = PixelFormat;
using T = PixelType;

template <typename Datum>
Bytes bytes_of(const std::vector<Datum>& data) {
  Bytes bytes(data.size() * sizeof(Datum));
  std::memcpy(bytes.data(), data.data(), bytes.size());
  return bytes;
}

Bytes convert_row(const HostImage& image, const Transfer& transfer, const StorageFormat& storage,
                  const Bytes& row) {
  Bytes elements(image.width * storage.bytes, 0xA5);
  RowConverter(image, transfer, storage).convert(row.data(), elements.data());
  return elements;
}

// One pixel's element, as a number.
template <typename Datum>
uint64_t stored(F format, T type, const std::vector<Datum>& data, std::string_view name,
                const Transfer& transfer = {}) {
  const Bytes element =
      convert_row({format, type, {}, 1}, transfer, *find_storage_format(name), bytes_of(data));
  return oracle::bits_at(element.data(), 0, 8 * element.size());
}

// Whether a float field is as near to `wanted` as its precision and range allow.
bool float_is_nearest(uint64_t bits, unsigned width, double wanted) {
  const double value = oracle::float_value(bits, width);
  if (width == 32) return value == static_cast<float>(wanted);
  const int mantissa_bits = width == 16 ? 10 : width - 5;
  if (width == 16 && std::abs(wanted) >= 65520) return value == std::copysign(INFINITY, wanted);
  if (width < 16) wanted = std::clamp(wanted, 0.0, 65536 - std::ldexp(1, 15 - mantissa_bits));
  const int exponent = std::ilogb(std::max(std::abs(wanted), 0x1p-14));
  return std::abs(value - wanted) <= std::ldexp(0.5, exponent - mantissa_bits);
}

bool shared_exponent_is_nearest(const uint8_t* element, unsigned slot, oracle::Values wanted) {
  for (double& value : wanted) value = std::clamp(value, 0.0, 65408.0);
  const int exponent = oracle::bits_at(element, 27, 5);
  const double step = std::ldexp(1, exponent - 24);
  const bool no_finer_step =
      exponent == 0 || std::max({wanted[0], wanted[1], wanted[2]}) >= 255.75 * step;
  return no_finer_step &&
         std::abs(oracle::bits_at(element, 9 * slot, 9) * step - wanted[slot]) <= step / 2;
}

bool field_is_nearest(const StorageFormat& storage, const uint8_t* element, unsigned slot,
                      const oracle::Values& wanted) {
  const auto [shift, width] = storage.fields[slot];
  const uint64_t bits = oracle::bits_at(element, shift, width);
  const double range = std::ldexp(1, width);
  const double as_unsigned = bits;
  const double as_signed = as_unsigned >= range / 2 ? as_unsigned - range : as_unsigned;
  const double value = wanted[slot];
  // Half a step, and the fixed-point rule's own error of at most 3 * 2^-32.
  const double tolerance = 0.5 + (width <= 24 ? range * 0x3p-32 : 1e-5);
  switch (storage.encoding) {
    case Encoding::kUnorm:
      return std::abs(as_unsigned - std::clamp(value, 0.0, 1.0) * (range - 1)) <= tolerance;
    case Encoding::kSnorm:
      return std::abs(as_signed - std::clamp(value, -1.0, 1.0) * (range / 2 - 1)) <= tolerance;
    case Encoding::kFloat: return float_is_nearest(bits, width, value);
    case Encoding::kSharedExponent: return shared_exponent_is_nearest(element, slot, wanted);
    case Encoding::kUnsigned: return as_unsigned == std::clamp(value, 0.0, range - 1);
    default: return as_signed == std::clamp(value, -range / 2, range / 2 - 1);
  }
}

// The slots that each base format takes from a pixel, in the order of BaseFormat.
constexpr std::string_view kSlotsKept[] = {"3", "0", "03", "0", "0", "01", "012", "0123", "0", "0"};

bool element_is_right(const StorageFormat& storage, const uint8_t* element,
                      const oracle::Values& wanted) {
  unsigned used = storage.stencil.width + (storage.encoding == Encoding::kSharedExponent ? 5 : 0);
  for (const char slot : kSlotsKept[static_cast<size_t>(storage.base)]) {
    if (!field_is_nearest(storage, element, slot - '0', wanted)) return false;
    used += storage.fields[slot - '0'].width;
  }
  if (oracle::bits_at(element, used, 8 * storage.bytes - used) != 0) return false;
  return storage.stencil.width == 0 ||
         oracle::bits_at(element, storage.stencil.shift, 8) == wanted[1];
}

// Returns how many combinations of format, type and storage it checked.
template <typename MakeTransfer>
int check_every_combination(uint32_t seed, MakeTransfer make_transfer) {
  std::mt19937 random(seed);
  int combinations = 0;
  for (HostImage image : oracle::legal_images()) {
    image.width = 24;
    image.store.swap_bytes = random() % 2;
    const Transfer transfer = make_transfer(random);
    const Bytes row = oracle::random_pixels(image, random);
    std::vector<oracle::Values> wanted;
    for (uint32_t x = 0; x < image.width; ++x) {
      wanted.push_back(oracle::transfer(transfer, image.format, oracle::read_pixel(image, row, x)));
    }
    for (const StorageFormat& storage : storage_formats()) {
      if (!can_convert(image.format, storage) || storage.indexed()) continue;
      ++combinations;
      const Bytes elements = convert_row(image, transfer, storage, row);
      for (uint32_t x = 0; x < image.width; ++x) {
        if (element_is_right(storage, &elements[x * storage.bytes], wanted[x])) continue;
        ADD_FAILURE() << describe(image.format).name << " " << describe(image.type).name << " into "
                      << storage.name << ", pixel " << testing::PrintToString(wanted[x]);
        return combinations;
      }
    }
  }
  return combinations;
}

// Colour: 12 formats x 8 scalar types, 6 packed RGB, 3 x 8 packed RGBA and 9 kinds of index, into
// 67 formats. Integer: 11 x 6 into 48. Depth: 8 + 2 into 6.
constexpr int kCombinations = (12 * 8 + 6 + 3 * 8 + 9) * 67 + 11 * 6 * 48 + 10 * 6;

TEST(Conversion, EveryFormatTypeAndStorageMatchesTheOracle) {
  EXPECT_EQ(check_every_combination(1, [](auto&) { return Transfer{}; }), kCombinations);
}

TEST(Conversion, EveryCombinationMatchesUnderScaleBiasShiftAndOffset) {
  const auto make = [](auto& random) { return oracle::random_transfer(random, false); };
  EXPECT_EQ(check_every_combination(2, make), kCombinations);
}

TEST(Conversion, EveryCombinationMatchesUnderMaps) {
  const auto make = [](auto& random) { return oracle::random_transfer(random, true); };
  EXPECT_EQ(check_every_combination(3, make), kCombinations);
}

TEST(Conversion, QuickLoopsEqualThePlainDefinition) {
  std::mt19937 random(4);
  for (HostImage image : oracle::legal_images()) {
    if (bits_per_pixel(image.format, image.type) > 32) continue;
    image.width = 77;
    image.height = 64;  // enough pixels for tables to be worth making
    image.store.skip_pixels = image.type == T::kBitmap ? 5 : 0;
    for (int variant = 0; variant < 3; ++variant) {
      image.store.swap_bytes = variant == 1 ? 1 : 0;
      const Transfer transfer =
          variant < 2 ? Transfer{} : oracle::random_transfer(random, random() % 2 != 0);
      Bytes row(image.row_bytes());
      std::generate(row.begin(), row.end(), std::ref(random));
      std::vector<RawPixel> raw(image.width);
      unpack_raw_row(image, row.data(), raw);
      for (const StorageFormat& storage : storage_formats()) {
        if (!can_convert(image.format, storage) || !uses_fixed_point(storage)) continue;
        Bytes plain(image.width * storage.bytes);
        convert_pixels(image, transfer, storage, raw, plain.data());
        ASSERT_EQ(convert_row(image, transfer, storage, row), plain)
            << describe(image.format).name << " " << describe(image.type).name << " into "
            << storage.name << ", variant " << variant;
      }
    }
  }
}

TEST(Conversion, IndicesAreShiftedOffsetAndMaskedButNotMapped) {
  Transfer transfer;
  transfer.state.index_shift = 1;
  transfer.state.index_offset = -3;
  const auto indices = [&](T type, const Bytes& row, const char* storage) {
    return convert_row({F::kColourIndex, type, {}, 2}, transfer, *find_storage_format(storage),
                       row);
  };
  EXPECT_EQ(indices(T::kUnsignedByte, {1, 200}, "p8"), (Bytes{255, 397 - 256}));
  EXPECT_EQ(indices(T::kUnsignedByte, {1, 200}, "p16"), (Bytes{255, 255, 397 - 256, 1}));
  EXPECT_EQ(indices(T::kByte, {0xFE, 5}, "p8"), (Bytes{256 - 7, 7}));
  EXPECT_EQ(indices(T::kBitmap, {0x40}, "p8"), (Bytes{253, 255}));
  EXPECT_FALSE(can_convert(F::kLuminance, *find_storage_format("p8")));
}

TEST(Conversion, SixteenBitValuesRoundExactlyToEveryWidth) {
  std::vector<uint16_t> values(65536);
  for (uint32_t i = 0; i < values.size(); ++i) values[i] = i;
  for (const auto* name : {"l4", "l6a2", "l8", "rgb10", "l12", "l16"}) {
    const StorageFormat& storage = *find_storage_format(name);
    const unsigned width = storage.fields[0].width;
    const Bytes elements =
        convert_row({F::kRed, T::kUnsignedShort, {}, 65536}, {}, storage, bytes_of(values));
    for (const uint64_t value : values) {
      const uint64_t nearest = (2 * value * ((1U << width) - 1) + 65535) / (2 * 65535);
      ASSERT_EQ(oracle::bits_at(&elements[value * storage.bytes], 0, width), nearest) << name;
    }
  }
}

TEST(Conversion, DepthSurvivesAtTwentyFourBits) {
  std::mt19937 random(5);
  for (int i = 0; i < 2000; ++i) {
    const uint32_t word = i == 0 ? 0xFFFFFFFF : random();
    ASSERT_EQ(stored<uint32_t>(F::kDepthStencil, T::kUnsignedInt248, {word}, "depth24s8"),
              word >> 8 | word << 24);
  }
}

TEST(Conversion, StorageWithoutAlphaSamplesOpaque) {
  const Bytes pixel{255, 0, 0, 64};
  for (const StorageFormat& storage : storage_formats()) {
    if (!can_convert(F::kRgba, storage)) continue;
    const Bytes element = convert_row({F::kRgba, T::kUnsignedByte, {}, 1}, {}, storage, pixel);
    const Rgba8 texel = decode_texel(storage, element.data());
    const bool has_alpha = storage.bits(Channel::kAlpha) != 0;
    EXPECT_EQ(texel.a == 255, !has_alpha) << storage.name;
    EXPECT_EQ(texel.r, storage.base == BaseFormat::kAlpha ? 0 : 255) << storage.name;
  }
}

TEST(Conversion, SignedTypesUseTheRuleOfOpenGl1) {
  EXPECT_EQ(stored<int8_t>(F::kRgba, T::kByte, {-128, 0, 63, 127}, "rgba8"), 0xFF7F0100);
}

TEST(Conversion, FloatsFarOutsideTheUnitRangeCanBeScaledBack) {
  Transfer transfer;
  transfer.state.scale = {0x1p-100F, -1.0F / 1024, 0x1p100F, 0};
  transfer.state.bias = {0, 0, 0, 0.2F};
  EXPECT_EQ(
      stored<float>(F::kRgba, T::kFloat, {0x1p98F, -768, 0x1p-101F, 1e30F}, "rgba8", transfer),
      0x3380BF40);
}

TEST(Conversion, NanIsZeroAndInfinitiesClamp) {
  EXPECT_EQ(stored<float>(F::kRgba, T::kFloat, {NAN, INFINITY, -INFINITY, -0.0F}, "rgba8"), 0xFF00);
  EXPECT_EQ(stored<uint16_t>(F::kRg, T::kHalfFloat, {0x7C00, 0x7E00}, "rg8"), 0x00FF);
  EXPECT_EQ(stored<float>(F::kRg, T::kFloat, {NAN, -INFINITY}, "rg16f"), 0xFC007E00);
  EXPECT_EQ(stored<float>(F::kRgb, T::kFloat, {INFINITY, -INFINITY, 1e9F}, "r11g11b10f"),
            0x7C0U | 0x3DFU << 22);
  EXPECT_EQ(stored<float>(F::kRgb, T::kFloat, {NAN, 1, -1}, "rgb9e5"), 16U << 27 | 256 << 9);
}

TEST(Conversion, AnyIndexShiftIsSafe) {
  TransferState state;
  state.index_offset = 3;
  state.index_shift = INT32_MAX;
  EXPECT_EQ(shift_index(state, 5), 3U);
  state.index_shift = INT32_MIN;
  EXPECT_EQ(shift_index(state, 0xFFFFFFFF), 3U);
  EXPECT_EQ(shift_index(state, -5), 2U);
}

TEST(Pack, UndoesUnpackForEveryFormatAndType) {
  std::mt19937 random(6);
  for (HostImage image : oracle::legal_images()) {
    image.width = 21;
    image.store = {
        .skip_pixels = 3, .swap_bytes = random() % 2 != 0, .lsb_first = random() % 2 != 0};
    const Bytes before = oracle::random_pixels(image, random);
    std::vector<Pixel> pixels(image.width);
    unpack_row(image, &before[image.row_offset(0)], pixels);
    const PixelFormatRow& format = describe(image.format);
    const bool index = format.kind == PixelKind::kIndex || format.kind == PixelKind::kStencil;
    // Packing sums the colours into luminance, and masks a signed index to its positive values.
    for (Pixel& pixel : pixels) {
      if (format.source[0] == 0 && format.source[1] == 0) pixel[1] = pixel[2] = 0;
    }
    Bytes after(before.size(), 0x5A);
    pack_row(image, pixels, &after[image.row_offset(0)], PackRange::kFull);
    for (uint32_t x = 0; x < image.width; ++x) {
      oracle::Values wanted = oracle::read_pixel(image, before, x);
      const PixelTypeRow& type = describe(image.type);
      for (double& value : wanted) {
        if (index && type.number == Number::kSigned && value < 0)
          value += std::ldexp(1, 8 * type.bytes - 1);
      }
      ASSERT_EQ(oracle::read_pixel(image, after, x), wanted) << format.name << " " << type.name;
    }
  }
}

TEST(Pack, SumsLuminanceAndClamps) {
  const std::vector<Pixel> pixels{{0.2, 0.2, 0.2, 2}, {0.5, 0.5, 0.5, -1}};
  Bytes bytes(4);
  pack_row({F::kLuminanceAlpha, T::kUnsignedByte, {}, 2}, pixels, bytes.data());
  EXPECT_EQ(bytes, (Bytes{153, 255, 255, 0}));
  pack_row({F::kLuminanceAlpha, T::kByte, {}, 2}, pixels, bytes.data());
  EXPECT_EQ(bytes, (Bytes{76, 127, 127, 0}));
  pack_row({F::kAlpha, T::kHalfFloat, {}, 2}, pixels, bytes.data());
  EXPECT_EQ(bytes, bytes_of<uint16_t>({0x3C00, 0}));
  pack_row({F::kAlpha, T::kHalfFloat, {}, 2}, pixels, bytes.data(), PackRange::kFull);
  EXPECT_EQ(bytes, bytes_of<uint16_t>({0x4000, 0xBC00}));
}

TEST(Pack, ClampsIntegersAndMasksIndices) {
  const std::vector<Pixel> pixels{{300, 0, 0, 0}, {-200, 0, 0, 0}};
  Bytes bytes(2);
  pack_row({F::kRedInteger, T::kByte, {}, 2}, pixels, bytes.data());
  EXPECT_EQ(bytes, (Bytes{127, 128}));
  pack_row({F::kColourIndex, T::kUnsignedByte, {}, 2}, pixels, bytes.data());
  EXPECT_EQ(bytes, (Bytes{44, 56}));
}

TEST(Pack, LeavesABitmapsOtherBitsAlone) {
  const std::vector<Pixel> pixels{{0, 2, 0, 0}, {0, 3, 0, 0}, {0, 0, 0, 0}};
  Bytes bytes{0xFF, 0xFF};
  pack_row({F::kStencil, T::kBitmap, {.skip_pixels = 6}, 3}, pixels, bytes.data());
  EXPECT_EQ(bytes, (Bytes{0xFD, 0x7F}));
}

}  // namespace
}  // namespace texsim::datapath
