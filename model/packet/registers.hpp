#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

#include "texsim/datapath/blend.hpp"
#include "texsim/datapath/combine.hpp"
#include "texsim/datapath/fog.hpp"
#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/stencil.hpp"

namespace texsim::packet {

using datapath::kTextureStages;

inline constexpr uint32_t kMaxSurfaceSize = 4096;
inline constexpr float kMaxPointSize = 256;
inline constexpr float kMaxLineWidth = 64;

inline constexpr uint32_t kFrontBuffer = 1;
inline constexpr uint32_t kBackBuffer = 2;

// Surfaces from this number up are never shown. They have one colour buffer, kBackBuffer, and keep
// 32-bit colour and depth words on any board, as they hold the contents of textures.
inline constexpr uint32_t kFirstOffScreen = 1U << 31;
constexpr bool off_screen(uint32_t surface) { return surface >= kFirstOffScreen; }

// In pixels, from the lower left corner.
struct Rectangle {
  int32_t x = 0;
  int32_t y = 0;
  int32_t width = 0;
  int32_t height = 0;
};

struct TargetRegisters {
  uint32_t surface = 0;
  uint32_t buffers = kBackBuffer;  // a set of kFrontBuffer and kBackBuffer
  Rectangle scissor = {0, 0, kMaxSurfaceSize, kMaxSurfaceSize};
};

struct RasterRegisters {
  uint32_t smooth_points = 0;
  uint32_t point_sprites = 0;
  uint32_t sprite_stages = 0;  // bit n: stage n takes the position in the sprite as its s and t
  uint32_t sprite_t_up = 0;    // t is 0 at the sprite's lower edge, not its upper one
  float line_width = 1;
  uint32_t smooth_lines = 0;
  uint32_t line_stipple = 0xFFFF;
  uint32_t line_stipple_factor = 1;
  uint32_t smooth_triangles = 0;
  uint32_t stipple_triangles = 0;
  std::array<uint32_t, 32> triangle_stipple = {};  // bit x mod 32 of word y mod 32
};

struct StageRegisters {
  uint32_t enabled = 0;
  uint32_t texture_id = 0;  // only labels statistics
  datapath::Combiner combiner;
  datapath::Sampler sampler;
};

// More of a stage's registers. They lie apart so that the others keep their numbers.
struct StageExtension {
  uint32_t max_anisotropy = 1;
  uint32_t palette_mask = datapath::kPaletteEntries - 1;  // the bits of an index that count
  datapath::FourthArguments fourth = {};
};

struct FragmentRegisters {
  datapath::Fog fog;
  datapath::Compare alpha_compare = datapath::Compare::kAlways;
  uint32_t alpha_reference = 0;
  datapath::DepthStencil depth_stencil;
  datapath::Blend blend;
  uint32_t logic_op = datapath::kLogicOpCopy;
  datapath::Rgba8 colour_mask = {255, 255, 255, 255};

  bool reads_colour() const { return logic_op != datapath::kLogicOpCopy || !blend.replaces(); }
};

// The register file, with its reset values. A register's number is its word offset here.
struct Registers {
  TargetRegisters target;
  RasterRegisters raster;
  FragmentRegisters fragment;
  std::array<StageRegisters, kTextureStages> stage;
  std::array<StageExtension, kTextureStages> extension = {};
};

inline constexpr uint32_t kRegisterCount = sizeof(Registers) / sizeof(uint32_t);
static_assert(std::is_trivially_copyable_v<Registers>);

}  // namespace texsim::packet
