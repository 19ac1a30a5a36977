#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/compare.hpp"
#include "texsim/datapath/layout.hpp"

namespace texsim::datapath {

inline constexpr uint32_t kMaxLevels = 13;
inline constexpr uint32_t kMaxTextureSize = 1U << (kMaxLevels - 1);
inline constexpr uint32_t kCubeFaces = 6;
inline constexpr int32_t kLodOne = 256;
inline constexpr int32_t kLodLimit = 32 * kLodOne;  // bound on the size of each LOD register

enum class TextureKind : uint32_t { k1D, k2D, k3D, kCube, kRectangle };
enum class Wrap : uint32_t {
  kRepeat,
  kClamp,
  kClampToEdge,
  kClampToBorder,
  kMirroredRepeat,
  kMirrorClamp,  // these three mirror about 0, then clamp as the modes above do
  kMirrorClampToEdge,
  kMirrorClampToBorder
};
enum class Filter : uint32_t { kNearest, kLinear };
enum class MipFilter : uint32_t { kNone, kNearest, kLinear };
enum class Swizzle : uint8_t { kRed, kGreen, kBlue, kAlpha, kZero, kOne };

inline constexpr std::array kIdentitySwizzle = {Swizzle::kRed, Swizzle::kGreen, Swizzle::kBlue,
                                                Swizzle::kAlpha};

inline constexpr uint32_t kMaxAnisotropy = 16;

// The RAM in which a stage looks up the texels of an indexed format.
inline constexpr uint32_t kPaletteEntries = 256;
using Palette = std::array<Rgba8, kPaletteEntries>;

constexpr bool mirrors_once(Wrap wrap) { return wrap >= Wrap::kMirrorClamp; }

// What a mode does once its coordinate has been mirrored about 0.
constexpr Wrap after_mirror(Wrap wrap) {
  if (wrap == Wrap::kMirrorClamp) return Wrap::kClamp;
  if (wrap == Wrap::kMirrorClampToEdge) return Wrap::kClampToEdge;
  return wrap == Wrap::kMirrorClampToBorder ? Wrap::kClampToBorder : wrap;
}

constexpr uint32_t dimensions_of(TextureKind kind) {
  if (kind == TextureKind::k1D) return 1;
  return kind == TextureKind::k3D ? 3 : 2;
}

// All that a TMU knows of a texture. Its level 0 is GL's base level.
struct Sampler {
  TextureKind kind = TextureKind::k2D;
  uint32_t format = 0;  // a row of the storage format table
  Extent size;          // of level 0 in texels, without the border
  uint32_t border = 0;  // 0 or 1, on each axis that the kind has
  uint32_t levels = 1;
  std::array<Wrap, 3> wrap = {};
  Filter magnify = Filter::kLinear;
  Filter minify = Filter::kLinear;
  MipFilter mip = MipFilter::kNone;
  int32_t lod_bias = 0;  // these three are in units of 1 / kLodOne
  int32_t min_lod = -kLodLimit;
  int32_t max_lod = kLodLimit;
  Rgba8 border_colour;  // as a decoded texel; red is the depth of a depth texture
  std::array<Swizzle, 4> swizzle = kIdentitySwizzle;  // applied after the filter
  uint32_t compare_depth = 0;                         // texels become 255 or 0 before the filter
  Compare compare = Compare::kLessOrEqual;            // of r with the texel
  std::array<std::array<uint32_t, kMaxLevels>, kCubeFaces> address = {};  // [face or 0][level]
};

}  // namespace texsim::datapath
