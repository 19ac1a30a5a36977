#include "texsim/ports/upload_encoding.hpp"

#include <algorithm>
#include <bit>

#include "texsim/datapath/upload/convert.hpp"
#include "texsim/ports/packer.hpp"

namespace texsim::ports {
namespace {

using datapath::Encoding;
using datapath::StorageFormat;
using packet::UploadSource;

// In the order of codec_e, with DXT1 twice: without alpha and with it.
constexpr Encoding kCodecs[] = {Encoding::kUnorm, Encoding::kDxt1, Encoding::kDxt1, Encoding::kDxt3,
                                Encoding::kDxt5};
constexpr uint32_t kLargestUnpackValue = 0xFFFF;
constexpr uint32_t kLargestSide = 0x1FFF;

uint32_t codec_of(const StorageFormat& storage) {
  const uint32_t first =
      std::find(std::begin(kCodecs), std::end(kCodecs), storage.encoding) - kCodecs;
  const bool with_alpha =
      storage.encoding == Encoding::kDxt1 && storage.base == datapath::BaseFormat::kRgba;
  return with_alpha ? first + 1 : first;
}

}  // namespace

bool rtl_decodes(const StorageFormat& storage) {
  return codec_of(storage) < std::size(kCodecs) && !storage.srgb && !storage.has_depth();
}

bool rtl_carries(const packet::Upload& upload) {
  const datapath::HostImage image = upload.source_image();
  const datapath::PixelStore& store = image.store;
  const StorageFormat& storage = describe(upload.storage);
  if (std::max({upload.level_width, upload.level_height, upload.level_depth}) > kLargestSide) {
    return false;
  }
  if (upload.source == UploadSource::kHostElements) return true;
  return image.format <= datapath::PixelFormat::kRg &&
         image.type <= datapath::PixelType::kUnsignedInt2101010Rev && uses_fixed_point(storage) &&
         std::max({store.row_length, store.image_height, store.skip_pixels, store.skip_rows,
                   store.skip_images}) <= kLargestUnpackValue;
}

uint64_t encode_storage(const StorageFormat& storage) {
  Packer<2> bits;
  bits.add(codec_of(storage), 3).add(std::countr_zero(storage.bytes), 3);
  for (int slot = 3; slot >= 0; --slot) bits.add(storage.fields[slot].shift, 6);
  for (int slot = 3; slot >= 0; --slot) bits.add(storage.fields[slot].width, 5);
  return std::bit_cast<uint64_t>(bits.words());
}

SourceBits encode_source(const packet::Upload& upload, uint32_t cycles_per_pixel) {
  const datapath::HostImage image = upload.source_image();
  const datapath::PixelStore& store = image.store;
  const bool raw = upload.source == UploadSource::kHostElements;
  const uint32_t width = raw ? describe(upload.storage).elements(upload.image.width) : image.width;
  Packer<SourceBits{}.size()> bits;
  bits.add(upload.host_address, 32)
      .add_flag(raw)
      .add_flag(!raw && upload.source != UploadSource::kHostPixels)
      .add(cycles_per_pixel, 8)
      .add(static_cast<uint32_t>(image.format), 4)
      .add(static_cast<uint32_t>(image.type), 5)
      .add(std::countr_zero(store.alignment), 2)
      .add_flag(store.swap_bytes != 0)
      .add_flag(store.lsb_first != 0);
  for (const uint32_t value :
       {store.row_length, store.image_height, store.skip_pixels, store.skip_rows, store.skip_images,
        width, image.height, image.depth}) {
    bits.add(value, 16);
  }
  return bits.words();
}

TargetBits encode_target(const packet::Upload& upload) {
  const StorageFormat& storage = describe(upload.storage);
  Packer<TargetBits{}.size()> bits;
  bits.add(upload.level_address, 32);
  for (const uint32_t texels : {upload.level_width, upload.level_height, upload.x, upload.y}) {
    bits.add(storage.elements(texels), 13);
  }
  return bits.add(upload.z, 13).words();
}

TransferBits encode_transfer(const datapath::TransferState& state) {
  Packer<TransferBits{}.size()> bits;
  for (int slot = 3; slot >= 0; --slot) bits.add_float(state.scale[slot]);
  for (int slot = 3; slot >= 0; --slot) bits.add_float(state.bias[slot]);
  return bits.add(state.index_shift, 32)
      .add(state.index_offset, 8)
      .add_flag(state.map_colour != 0)
      .words();
}

std::vector<uint64_t> encode_map(datapath::MapId id, const datapath::PixelMap& map) {
  std::vector<uint64_t> entries;
  if (id == datapath::MapId::kStencilToStencil) return entries;
  for (uint32_t index = 0; index < map.size; ++index) {
    Packer<2> bits;
    bits.add(static_cast<uint32_t>(id), 3).add(index, 8).add_float(map.entries[index]);
    entries.push_back(std::bit_cast<uint64_t>(bits.words()));
  }
  return entries;
}

}  // namespace texsim::ports
