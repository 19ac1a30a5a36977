#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/unpack.hpp"

namespace texsim::datapath {

// Where one slot of a Pixel lies in a host pixel, and what its bits mean.
struct HostSlot {
  BitField field{};
  Number number = Number::kUnsigned;
  bool normalised = false;  // a colour or a depth, as against an index or an integer
};

// A format and a type, resolved once for a whole row.
struct HostPixel {
  explicit HostPixel(const HostImage& image);

  double value(unsigned slot, uint32_t raw) const;
  Pixel values(const RawPixel& raw) const;

  // Swapping is its own inverse, so this serves packing and unpacking.
  void swap_if_asked(uint8_t* pixel) const;

  PixelKind kind;
  uint32_t bytes;
  uint32_t swap_unit;  // 1 when nothing is swapped
  std::array<HostSlot, 4> slots{};
};

// The mask of a bitmap's pixel within its byte.
constexpr uint8_t bitmap_mask(const PixelStore& store, size_t bit) {
  return store.lsb_first != 0 ? 1U << bit % 8 : 0x80U >> bit % 8;
}

}  // namespace texsim::datapath
