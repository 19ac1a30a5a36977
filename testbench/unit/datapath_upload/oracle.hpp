#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/transfer.hpp"

// The specification's pixel rules in plain floating point, a bit at a time. It takes only GL enum
// numbers from the model's tables.
namespace texsim::oracle {

using Values = std::array<double, 4>;
using Bytes = std::vector<uint8_t>;

// `width` bits of little-endian bytes, from bit `first`.
uint64_t bits_at(const uint8_t* bytes, uint64_t first, unsigned width);

double float_value(uint64_t bits, unsigned width);

// Reads with bounds checks, and raises *bytes_needed to one past the last byte that it touches.
Values read_pixel(const datapath::HostImage& image, const Bytes& memory, uint32_t x, uint32_t y = 0,
                  uint32_t z = 0, uint64_t* bytes_needed = nullptr);

Values transfer(const datapath::Transfer& transfer, datapath::PixelFormat format, Values values);

// Every legal format and type, with default unpack state and no size.
std::vector<datapath::HostImage> legal_images();

// Random bytes for an image. Floats are finite, and mostly near [0, 1].
Bytes random_pixels(const datapath::HostImage& image, std::mt19937& random);

datapath::Transfer random_transfer(std::mt19937& random, bool maps);

}  // namespace texsim::oracle
