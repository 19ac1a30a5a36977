#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "texsim/packet/upload.hpp"
#include "texsim/ports/packer.hpp"

// The structs of rtl/upload/upload_pkg.sv as the bits of a Verilated port, word 0 lowest.
namespace texsim::ports {

using SourceBits = Words<rtl_types::source_t::kBits>;
using TargetBits = Words<rtl_types::target_t::kBits>;
using TransferBits = Words<rtl_types::transfer_t::kBits>;

// Whether texel_decode can give this format to the filter.
bool rtl_decodes(const datapath::StorageFormat& storage);

// Whether upload_path can carry this upload as it stands. Otherwise the model can convert it, and
// the RTL can write the result as UploadSource::kHostElements.
bool rtl_carries(const packet::Upload& upload);

uint64_t encode_storage(const datapath::StorageFormat& storage);

// The image is upload.source_image() at upload.host_address, for a framebuffer source too.
SourceBits encode_source(const packet::Upload& upload, uint32_t cycles_per_pixel);
TargetBits encode_target(const packet::Upload& upload);
TransferBits encode_transfer(const datapath::TransferState& state);

// The entries to load, in order. The RTL has no stencil map, so that one gives none.
std::vector<uint64_t> encode_map(datapath::MapId id, const datapath::PixelMap& map);

}  // namespace texsim::ports
