#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/driver/texture/texture_limits.hpp"

namespace texsim::driver {

class Texture;

// The levels of a texture that the board samples, and the size at which it gets the first.
struct SampledLevels {
  Texture* texture = nullptr;
  uint32_t first = 0;
  uint32_t count = 1;
  Extent size;
  bool over_size_limit = false;
  bool rescaled = false;
  bool over_memory = false;
  std::span<const datapath::Rgba8> palette = {};  // the program's, for an indexed texture
};

// Fits the textures of one draw to the board. A mip chain loses its largest levels, as on period
// drivers, and only what remains too large is resampled.
class DrawPlan {
 public:
  explicit DrawPlan(const TextureLimits& limits) : limits_(limits) {}

  void add(Texture& texture, uint32_t first, uint32_t count,
           std::span<const datapath::Rgba8> palette = {});
  // Halves the largest texture until all fit together. A rectangle cannot change size, so one that
  // leaves too little room is dropped.
  void shrink_to_memory();

  std::span<SampledLevels> textures() { return textures_; }
  // Null if it was dropped.
  const SampledLevels* find(const Texture& texture) const;

 private:
  uint64_t bytes(const SampledLevels& sampled) const;
  uint64_t least_bytes(const SampledLevels& sampled) const;

  const TextureLimits& limits_;
  std::vector<SampledLevels> textures_;
};

}  // namespace texsim::driver
