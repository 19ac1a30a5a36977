#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"
#include "texsim/datapath/sampler.hpp"
#include "texsim/driver/texture/level_shape.hpp"

namespace texsim::driver {

using datapath::TextureKind;

// The most that the driver takes in order to shrink it, and the most that it holds in all.
inline constexpr uint32_t kMaxHostSide = 16384;
inline constexpr uint64_t kMaxHostLevelBytes = 256U << 20;
inline constexpr uint64_t kMaxHostBytes = 1U << 30;

constexpr uint32_t face_count(TextureKind kind) {
  return kind == TextureKind::kCube ? datapath::kCubeFaces : 1;
}

// What a board can hold and sample.
class TextureLimits {
 public:
  explicit TextureLimits(const config::BoardConfig& board);

  uint32_t max_side(TextureKind kind) const;
  bool needs_powers_of_two(TextureKind kind) const;
  // The nearest size that the board can sample.
  Extent fitted(TextureKind kind, Extent interior) const;

  datapath::Tiling tiling() const { return tiling_; }
  uint64_t memory_bytes() const { return memory_bytes_; }
  // As allocated.
  uint64_t bytes(const LevelShape& shape) const;
  // Of `levels` levels from `top` down, on every face.
  uint64_t chain_bytes(TextureKind kind, const LevelShape& top, uint32_t levels) const;
  bool board_holds(TextureKind kind, const LevelShape& shape) const;

  void set_memory_bytes(uint64_t bytes) { memory_bytes_ = bytes; }

 private:
  uint32_t max_side_;
  bool powers_of_two_;
  datapath::Tiling tiling_;
  uint64_t memory_bytes_;
};

}  // namespace texsim::driver
