#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "texsim/datapath/upload/pixel.hpp"

// The formats and types of pixels in host memory. The enumerators' values are the board's codes.
namespace texsim::datapath {

enum class PixelFormat : uint32_t {
  kColourIndex,
  kRed,
  kGreen,
  kBlue,
  kAlpha,
  kRgb,
  kBgr,
  kRgba,
  kBgra,
  kAbgr,
  kLuminance,
  kLuminanceAlpha,
  kRg,
  kDepth,
  kStencil,
  kDepthStencil,
  kRedInteger,
  kGreenInteger,
  kBlueInteger,
  kAlphaInteger,
  kRgInteger,
  kRgbInteger,
  kBgrInteger,
  kRgbaInteger,
  kBgraInteger,
  kLuminanceInteger,
  kLuminanceAlphaInteger,
};

enum class PixelType : uint32_t {
  kBitmap,
  kUnsignedByte,
  kByte,
  kUnsignedShort,
  kShort,
  kUnsignedInt,
  kInt,
  kFloat,
  kUnsignedByte332,
  kUnsignedByte233Rev,
  kUnsignedShort565,
  kUnsignedShort565Rev,
  kUnsignedShort4444,
  kUnsignedShort4444Rev,
  kUnsignedShort5551,
  kUnsignedShort1555Rev,
  kUnsignedInt8888,
  kUnsignedInt8888Rev,
  kUnsignedInt1010102,
  kUnsignedInt2101010Rev,
  kHalfFloat,
  kUnsignedInt248,
  kUnsignedInt10f11f11fRev,
  kUnsignedInt5999Rev,
  kFloat32UnsignedInt248Rev,
};

// The first GL level that has a format or type.
enum class Since : uint8_t { k1_1, k1_2, kExtended };

enum class PixelKind : uint8_t { kColour, kInteger, kIndex, kDepth, kStencil, kDepthStencil };

inline constexpr int8_t kAbsent = -1;

struct PixelFormatRow {
  PixelFormat id;
  std::string_view name;
  uint32_t gl_enum;
  Since since;
  PixelKind kind;
  uint8_t components;
  std::array<int8_t, 4> source;  // for each slot of a Pixel: its component in memory, or kAbsent
};

enum class Number : uint8_t { kUnsigned, kSigned, kFloat, kSharedExponent };

struct PixelTypeRow {
  PixelType id;
  std::string_view name;
  uint32_t gl_enum;
  Since since;
  Number number;
  uint8_t bytes;                   // of one datum: a component, or a whole packed pixel
  uint8_t packed_components;       // 0 for a scalar type
  std::array<BitField, 4> fields;  // of a packed type, first component first
};

std::span<const PixelFormatRow> pixel_formats();
std::span<const PixelTypeRow> pixel_types();

const PixelFormatRow& describe(PixelFormat format);
const PixelTypeRow& describe(PixelType type);

// Null when the GL enum names none.
const PixelFormatRow* find_pixel_format(uint32_t gl_enum);
const PixelTypeRow* find_pixel_type(uint32_t gl_enum);

// Whether a format and a type go together, and if not, which GL error says so.
enum class Pairing { kLegal, kInvalidEnum, kInvalidOperation };
Pairing check_pairing(PixelFormat format, PixelType type);

uint32_t bits_per_pixel(PixelFormat format, PixelType type);

}  // namespace texsim::datapath
