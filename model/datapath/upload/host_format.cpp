#include "texsim/datapath/upload/host_format.hpp"

#include <algorithm>
#include <initializer_list>

namespace texsim::datapath {
namespace {

using F = PixelFormat;
using T = PixelType;
using K = PixelKind;
using enum Since;
using enum Number;

constexpr int8_t kNo = kAbsent;

// clang-format off
constexpr PixelFormatRow kFormats[] = {
    {F::kColourIndex,    "COLOR_INDEX",     0x1900, k1_1,      K::kIndex,        1, {0, kNo, kNo, kNo}},
    {F::kRed,            "RED",             0x1903, k1_1,      K::kColour,       1, {0, kNo, kNo, kNo}},
    {F::kGreen,          "GREEN",           0x1904, k1_1,      K::kColour,       1, {kNo, 0, kNo, kNo}},
    {F::kBlue,           "BLUE",            0x1905, k1_1,      K::kColour,       1, {kNo, kNo, 0, kNo}},
    {F::kAlpha,          "ALPHA",           0x1906, k1_1,      K::kColour,       1, {kNo, kNo, kNo, 0}},
    {F::kRgb,            "RGB",             0x1907, k1_1,      K::kColour,       3, {0, 1, 2, kNo}},
    {F::kBgr,            "BGR",             0x80E0, k1_2,      K::kColour,       3, {2, 1, 0, kNo}},
    {F::kRgba,           "RGBA",            0x1908, k1_1,      K::kColour,       4, {0, 1, 2, 3}},
    {F::kBgra,           "BGRA",            0x80E1, k1_2,      K::kColour,       4, {2, 1, 0, 3}},
    {F::kAbgr,           "ABGR_EXT",        0x8000, k1_1,      K::kColour,       4, {3, 2, 1, 0}},
    {F::kLuminance,      "LUMINANCE",       0x1909, k1_1,      K::kColour,       1, {0, 0, 0, kNo}},
    {F::kLuminanceAlpha, "LUMINANCE_ALPHA", 0x190A, k1_1,      K::kColour,       2, {0, 0, 0, 1}},
    {F::kRg,             "RG",              0x8227, kExtended, K::kColour,       2, {0, 1, kNo, kNo}},
    {F::kDepth,          "DEPTH_COMPONENT", 0x1902, k1_1,      K::kDepth,        1, {0, kNo, kNo, kNo}},
    {F::kStencil,        "STENCIL_INDEX",   0x1901, k1_1,      K::kStencil,      1, {kNo, 0, kNo, kNo}},
    {F::kDepthStencil,   "DEPTH_STENCIL",   0x84F9, kExtended, K::kDepthStencil, 2, {0, 1, kNo, kNo}},
    {F::kRedInteger,     "RED_INTEGER",     0x8D94, kExtended, K::kInteger,      1, {0, kNo, kNo, kNo}},
    {F::kGreenInteger,   "GREEN_INTEGER",   0x8D95, kExtended, K::kInteger,      1, {kNo, 0, kNo, kNo}},
    {F::kBlueInteger,    "BLUE_INTEGER",    0x8D96, kExtended, K::kInteger,      1, {kNo, kNo, 0, kNo}},
    {F::kAlphaInteger,   "ALPHA_INTEGER",   0x8D97, kExtended, K::kInteger,      1, {kNo, kNo, kNo, 0}},
    {F::kRgInteger,      "RG_INTEGER",      0x8228, kExtended, K::kInteger,      2, {0, 1, kNo, kNo}},
    {F::kRgbInteger,     "RGB_INTEGER",     0x8D98, kExtended, K::kInteger,      3, {0, 1, 2, kNo}},
    {F::kBgrInteger,     "BGR_INTEGER",     0x8D9A, kExtended, K::kInteger,      3, {2, 1, 0, kNo}},
    {F::kRgbaInteger,    "RGBA_INTEGER",    0x8D99, kExtended, K::kInteger,      4, {0, 1, 2, 3}},
    {F::kBgraInteger,    "BGRA_INTEGER",    0x8D9B, kExtended, K::kInteger,      4, {2, 1, 0, 3}},
    {F::kLuminanceInteger,      "LUMINANCE_INTEGER_EXT",       0x8D9C, kExtended, K::kInteger, 1, {0, 0, 0, kNo}},
    {F::kLuminanceAlphaInteger, "LUMINANCE_ALPHA_INTEGER_EXT", 0x8D9D, kExtended, K::kInteger, 2, {0, 0, 0, 1}},
};
// clang-format on

using Fields = std::array<BitField, 4>;

// The first component in the lowest bits, as in the _REV types.
constexpr Fields upward(std::initializer_list<uint8_t> widths) {
  Fields fields{};
  uint8_t shift = 0;
  unsigned component = 0;
  for (const uint8_t width : widths) {
    fields[component++] = {shift, width};
    shift += width;
  }
  return fields;
}

// The first component in the highest bits.
constexpr Fields downward(std::initializer_list<uint8_t> widths) {
  Fields fields = upward(widths);
  const BitField last = fields[widths.size() - 1];
  for (unsigned i = 0; i < widths.size(); ++i) {
    fields[i].shift = last.shift + last.width - fields[i].shift - fields[i].width;
  }
  return fields;
}

// clang-format off
constexpr PixelTypeRow kTypes[] = {
    {T::kBitmap,                "BITMAP",                      0x1A00, k1_1, kUnsigned, 1, 0, {}},
    {T::kUnsignedByte,          "UNSIGNED_BYTE",               0x1401, k1_1, kUnsigned, 1, 0, {}},
    {T::kByte,                  "BYTE",                        0x1400, k1_1, kSigned,   1, 0, {}},
    {T::kUnsignedShort,         "UNSIGNED_SHORT",              0x1403, k1_1, kUnsigned, 2, 0, {}},
    {T::kShort,                 "SHORT",                       0x1402, k1_1, kSigned,   2, 0, {}},
    {T::kUnsignedInt,           "UNSIGNED_INT",                0x1405, k1_1, kUnsigned, 4, 0, {}},
    {T::kInt,                   "INT",                         0x1404, k1_1, kSigned,   4, 0, {}},
    {T::kFloat,                 "FLOAT",                       0x1406, k1_1, kFloat,    4, 0, {}},
    {T::kUnsignedByte332,       "UNSIGNED_BYTE_3_3_2",         0x8032, k1_2, kUnsigned, 1, 3, downward({3, 3, 2})},
    {T::kUnsignedByte233Rev,    "UNSIGNED_BYTE_2_3_3_REV",     0x8362, k1_2, kUnsigned, 1, 3, upward({3, 3, 2})},
    {T::kUnsignedShort565,      "UNSIGNED_SHORT_5_6_5",        0x8363, k1_2, kUnsigned, 2, 3, downward({5, 6, 5})},
    {T::kUnsignedShort565Rev,   "UNSIGNED_SHORT_5_6_5_REV",    0x8364, k1_2, kUnsigned, 2, 3, upward({5, 6, 5})},
    {T::kUnsignedShort4444,     "UNSIGNED_SHORT_4_4_4_4",      0x8033, k1_2, kUnsigned, 2, 4, downward({4, 4, 4, 4})},
    {T::kUnsignedShort4444Rev,  "UNSIGNED_SHORT_4_4_4_4_REV",  0x8365, k1_2, kUnsigned, 2, 4, upward({4, 4, 4, 4})},
    {T::kUnsignedShort5551,     "UNSIGNED_SHORT_5_5_5_1",      0x8034, k1_2, kUnsigned, 2, 4, downward({5, 5, 5, 1})},
    {T::kUnsignedShort1555Rev,  "UNSIGNED_SHORT_1_5_5_5_REV",  0x8366, k1_2, kUnsigned, 2, 4, upward({5, 5, 5, 1})},
    {T::kUnsignedInt8888,       "UNSIGNED_INT_8_8_8_8",        0x8035, k1_2, kUnsigned, 4, 4, downward({8, 8, 8, 8})},
    {T::kUnsignedInt8888Rev,    "UNSIGNED_INT_8_8_8_8_REV",    0x8367, k1_2, kUnsigned, 4, 4, upward({8, 8, 8, 8})},
    {T::kUnsignedInt1010102,    "UNSIGNED_INT_10_10_10_2",     0x8036, k1_2, kUnsigned, 4, 4, downward({10, 10, 10, 2})},
    {T::kUnsignedInt2101010Rev, "UNSIGNED_INT_2_10_10_10_REV", 0x8368, k1_2, kUnsigned, 4, 4, upward({10, 10, 10, 2})},
    {T::kHalfFloat,                "HALF_FLOAT",                     0x140B, kExtended, kFloat,          2, 0, {}},
    {T::kUnsignedInt248,           "UNSIGNED_INT_24_8",              0x84FA, kExtended, kUnsigned,       4, 2, downward({24, 8})},
    {T::kUnsignedInt10f11f11fRev,  "UNSIGNED_INT_10F_11F_11F_REV",   0x8C3B, kExtended, kFloat,          4, 3, upward({11, 11, 10})},
    {T::kUnsignedInt5999Rev,       "UNSIGNED_INT_5_9_9_9_REV",       0x8C3E, kExtended, kSharedExponent, 4, 3, upward({9, 9, 9})},
    {T::kFloat32UnsignedInt248Rev, "FLOAT_32_UNSIGNED_INT_24_8_REV", 0x8DAD, kExtended, kFloat,          8, 2, upward({32, 8})},
};
// clang-format on

template <typename Row, size_t kCount>
constexpr bool in_order_of_id(const Row (&rows)[kCount]) {
  for (size_t i = 0; i < kCount; ++i) {
    if (static_cast<size_t>(rows[i].id) != i) return false;
  }
  return true;
}
static_assert(in_order_of_id(kFormats) && in_order_of_id(kTypes));

template <typename Row>
const Row* find_row(std::span<const Row> rows, uint32_t gl_enum) {
  const auto found =
      std::find_if(rows.begin(), rows.end(), [&](const Row& r) { return r.gl_enum == gl_enum; });
  return found == rows.end() ? nullptr : &*found;
}

bool packed_type_fits(const PixelFormatRow& format, const PixelTypeRow& type) {
  if (type.packed_components == 2) return format.kind == K::kDepthStencil;
  if (type.packed_components == 3) return format.id == F::kRgb;
  return format.kind == K::kColour && format.components == 4;
}

}  // namespace

std::span<const PixelFormatRow> pixel_formats() { return kFormats; }
std::span<const PixelTypeRow> pixel_types() { return kTypes; }

const PixelFormatRow& describe(PixelFormat format) { return kFormats[static_cast<size_t>(format)]; }
const PixelTypeRow& describe(PixelType type) { return kTypes[static_cast<size_t>(type)]; }

const PixelFormatRow* find_pixel_format(uint32_t gl_enum) {
  return find_row(pixel_formats(), gl_enum);
}
const PixelTypeRow* find_pixel_type(uint32_t gl_enum) { return find_row(pixel_types(), gl_enum); }

Pairing check_pairing(PixelFormat format, PixelType type) {
  const PixelKind kind = describe(format).kind;
  const PixelTypeRow& row = describe(type);
  if (type == T::kBitmap && kind != K::kIndex && kind != K::kStencil) return Pairing::kInvalidEnum;
  if (kind == K::kDepthStencil && row.packed_components != 2) return Pairing::kInvalidEnum;
  if (row.packed_components != 0) {
    return packed_type_fits(describe(format), row) ? Pairing::kLegal : Pairing::kInvalidOperation;
  }
  return kind == K::kInteger && row.number == kFloat ? Pairing::kInvalidEnum : Pairing::kLegal;
}

uint32_t bits_per_pixel(PixelFormat format, PixelType type) {
  if (type == T::kBitmap) return 1;
  const PixelTypeRow& row = describe(type);
  return 8 * row.bytes * (row.packed_components != 0 ? 1 : describe(format).components);
}

}  // namespace texsim::datapath
