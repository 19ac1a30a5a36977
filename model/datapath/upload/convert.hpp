#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/datapath/upload/transfer.hpp"
#include "texsim/datapath/upload/unpack.hpp"

namespace texsim::datapath {

// Whether pixels of this format may be stored so: colours and indices as colours, integers as
// integers, depths as depths. The converter makes no compressed blocks.
bool can_convert(PixelFormat format, const StorageFormat& storage);

// True for storage that the fixed-point rule fills; the rest takes the floating-point rule.
bool uses_fixed_point(const StorageFormat& storage);

// The converter's definition, a pixel at a time. Elements are written one after another.
void convert_pixels(const HostImage& image, const Transfer& transfer, const StorageFormat& storage,
                    std::span<const RawPixel> pixels, uint8_t* elements);

// unpack_raw_row and convert_pixels in one step, with quick loops for channels of 8 bits or fewer.
// Make one per upload. `transfer` must outlive it.
class RowConverter {
 public:
  RowConverter(const HostImage& image, const Transfer& transfer, const StorageFormat& storage);

  // `row` points at the image's row_offset. Reads row_bytes and writes image.width elements.
  void convert(const uint8_t* row, uint8_t* elements) const { (this->*loop_)(row, elements); }

 private:
  using Loop = void (RowConverter::*)(const uint8_t*, uint8_t*) const;

  Loop choose_loop();
  uint32_t convert_one(uint32_t pixel) const;
  void convert_plainly(const uint8_t* row, uint8_t* elements) const;
  void copy(const uint8_t* row, uint8_t* elements) const;
  template <unsigned kPixelBytes>
  void mask(const uint8_t* row, uint8_t* elements) const;
  template <unsigned kPixelBytes>
  void look_up(const uint8_t* row, uint8_t* elements) const;

  HostImage image_;
  const Transfer* transfer_;
  const StorageFormat* storage_;
  // For each field of a pixel and each of its values, how the element differs from a zero pixel's.
  std::array<BitField, 4> fields_{};
  std::array<std::array<uint32_t, 256>, 4> tables_;
  uint32_t zero_element_ = 0;
  uint32_t kept_ = 0;
  Loop loop_;
};

}  // namespace texsim::datapath
