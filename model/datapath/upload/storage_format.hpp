#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "texsim/datapath/upload/pixel.hpp"

// The formats of texture memory. An element is a texel or a compressed block: 1, 2, 4, 8 or 16
// bytes, little-endian, with unused bits zero.
namespace texsim::datapath {

enum class BaseFormat : uint8_t {
  kAlpha,
  kLuminance,
  kLuminanceAlpha,
  kIntensity,
  kRed,
  kRg,
  kRgb,
  kRgba,
  kDepth,
  kDepthStencil,
  kIndex,  // into a palette
};

enum class Encoding : uint8_t {
  kUnorm,
  kSnorm,
  kFloat,  // 32 or 16 bits with a sign; 11 or 10 without
  kSharedExponent,
  kUnsigned,
  kSigned,
  kDxt1,
  kDxt3,
  kDxt5,
  kRgtc,
  kSignedRgtc,
};

// A row's place in storage_formats(), and the board's code for it.
enum class StorageId : uint32_t {};

enum class Channel {
  kRed,
  kGreen,
  kBlue,
  kAlpha,
  kLuminance,
  kIntensity,
  kDepth,
  kStencil,
  kIndex
};

inline constexpr uint32_t kBlockSide = 4;
inline constexpr uint32_t kMaxElementBytes = 16;

struct StorageFormat {
  std::string_view name;  // in board files
  uint32_t gl_enum;       // the sized or compressed internal format that it stores exactly
  BaseFormat base;
  Encoding encoding;
  uint8_t bytes;  // of an element

  // Where the sampler finds R, G, B and A. Luminance and depth fill the first three, intensity all
  // four. An absent colour reads 0 and an absent alpha 1. Blocks give nominal widths only.
  std::array<BitField, 4> fields;
  BitField stencil{};
  bool srgb = false;
  StorageId id{};

  constexpr bool compressed() const { return encoding >= Encoding::kDxt1; }
  constexpr bool integer() const {
    return (encoding == Encoding::kUnsigned || encoding == Encoding::kSigned) && !indexed();
  }
  constexpr bool has_depth() const {
    return base == BaseFormat::kDepth || base == BaseFormat::kDepthStencil;
  }
  constexpr bool indexed() const { return base == BaseFormat::kIndex; }

  // True when `fields` alone say how to decode an element of at most 32 bits.
  constexpr bool plain_unorm() const { return encoding == Encoding::kUnorm && !srgb && bytes <= 4; }

  // Texels along an element's side, and the elements that cover a width or a height.
  constexpr uint32_t element_side() const { return compressed() ? kBlockSide : 1; }
  constexpr uint32_t elements(uint32_t texels) const {
    return (texels + element_side() - 1) / element_side();
  }

  // The resolution that a level query reports; 0 for a channel that the base format lacks.
  uint32_t bits(Channel channel) const;

  // Whether a Pixel's slot is kept in fields[slot]. Luminance, intensity and depth keep slot 0.
  bool stores(unsigned slot) const;
};

std::span<const StorageFormat> storage_formats();
const StorageFormat& describe(StorageId id);

// Null when there is none. Unsized internal formats such as GL_RGB have no row.
const StorageFormat* find_storage_format(std::string_view name);
const StorageFormat* find_storage_format(uint32_t gl_enum);

}  // namespace texsim::datapath
