#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/datapath/upload/pixel.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

namespace texsim::datapath {

// Host work: width x height pixels, row by row, into the rows of blocks of a compressed format.
std::vector<uint8_t> compress_image(const StorageFormat& format, std::span<const Pixel> pixels,
                                    uint32_t width, uint32_t height);

// Tightly packed rows of elements, compressed or not, into width x height read_texel values.
std::vector<Pixel> read_image(const StorageFormat& format, std::span<const uint8_t> elements,
                              uint32_t width, uint32_t height);

}  // namespace texsim::datapath
