#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/datapath/colour.hpp"

// From colours to a palette and indices. It is all integer arithmetic, so every machine agrees.
namespace texsim::driver {

using datapath::Rgba8;

uint32_t squared_distance(Rgba8 a, Rgba8 b);

// At most 256 colours: the texels' own if they have no more, and otherwise those that leave
// little squared error. There must be a texel.
std::vector<Rgba8> choose_palette(std::span<const Rgba8> texels);

class PaletteSearch {
 public:
  explicit PaletteSearch(std::span<const Rgba8> palette);
  uint8_t nearest(Rgba8 colour) const;

 private:
  struct Entry {
    int32_t sum;  // of the channels
    Rgba8 colour;
    uint8_t index;
  };
  std::vector<Entry> by_sum_;
};

}  // namespace texsim::driver
