#pragma once

#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

// Texels of compressed blocks. `texel` is 4y + x.
namespace texsim::datapath {

// S3TC and unsigned RGTC, before any sRGB decoding.
Rgba8 decode_block(const StorageFormat& format, const uint8_t* block, unsigned texel);

// One 8-byte channel of signed RGTC: -127 to 127.
int decode_signed_ramp(const uint8_t* block, unsigned texel);

inline constexpr unsigned kHalfBlockBytes = 8;

}  // namespace texsim::datapath
