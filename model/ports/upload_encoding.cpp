#include "texsim/ports/upload_encoding.hpp"

#include <algorithm>
#include <bit>

#include "texsim/datapath/upload/convert.hpp"

namespace texsim::ports {
namespace {

using datapath::Encoding;
using datapath::StorageFormat;
using packet::UploadSource;
using rtl_types::kChannels;

// In the order of codec_e, with DXT1 twice: without alpha and with it. CodecIndexed follows.
constexpr Encoding kCodecs[] = {Encoding::kUnorm, Encoding::kDxt1, Encoding::kDxt1, Encoding::kDxt3,
                                Encoding::kDxt5};
constexpr uint32_t kLargestUnpackValue = rtl_types::source_t::kRowLength.largest();
constexpr uint32_t kLargestSide = rtl_types::target_t::kWidth.largest();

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
  using namespace rtl_types::storage_t;
  Packer<kBits> bits;
  bits.set(kCodec, codec_of(storage)).set(kElementLog2, std::countr_zero(storage.bytes));
  for (uint32_t channel = 0; channel < kChannels; ++channel) {
    bits.set(kShifts.part(channel, kChannels), storage.fields[channel].shift);
    bits.set(kWidths.part(channel, kChannels), storage.fields[channel].width);
  }
  return bits.whole();
}

SourceBits encode_source(const packet::Upload& upload, uint32_t cycles_per_pixel) {
  const datapath::HostImage image = upload.source_image();
  const datapath::PixelStore& store = image.store;
  const bool raw = upload.source == UploadSource::kHostElements;
  const uint32_t width = raw ? describe(upload.storage).elements(upload.image.width) : image.width;
  using namespace rtl_types::source_t;
  return Packer<kBits>()
      .set(kAddress, upload.host_address)
      .set(kRaw, raw)
      .set(kOnBoard, !raw && upload.source != UploadSource::kHostPixels)
      .set(kPixelCycles, cycles_per_pixel)
      .set(kFormat, image.format)
      .set(kPixelType, image.type)
      .set(kAlignmentLog2, std::countr_zero(store.alignment))
      .set(kSwapBytes, store.swap_bytes != 0)
      .set(kLsbFirst, store.lsb_first != 0)
      .set(kRowLength, store.row_length)
      .set(kImageHeight, store.image_height)
      .set(kSkipPixels, store.skip_pixels)
      .set(kSkipRows, store.skip_rows)
      .set(kSkipImages, store.skip_images)
      .set(kWidth, width)
      .set(kHeight, image.height)
      .set(kDepth, image.depth)
      .words();
}

TargetBits encode_target(const packet::Upload& upload) {
  using namespace rtl_types::target_t;
  const StorageFormat& storage = describe(upload.storage);
  return Packer<kBits>()
      .set(kAddress, upload.level_address)
      .set(kWidth, storage.elements(upload.level_width))
      .set(kHeight, storage.elements(upload.level_height))
      .set(kX, storage.elements(upload.x))
      .set(kY, storage.elements(upload.y))
      .set(kZ, upload.z)
      .words();
}

TransferBits encode_transfer(const datapath::TransferState& state) {
  using namespace rtl_types::transfer_t;
  Packer<kBits> bits;
  for (uint32_t channel = 0; channel < kChannels; ++channel) {
    bits.set(kScales.part(channel, kChannels), state.scale[channel]);
    bits.set(kBiases.part(channel, kChannels), state.bias[channel]);
  }
  bits.set(kIndexShift, state.index_shift).set(kIndexOffset, state.index_offset);
  return bits.set(kMapColour, state.map_colour != 0).words();
}

std::vector<uint64_t> encode_map(datapath::MapId id, const datapath::PixelMap& map) {
  using namespace rtl_types::map_entry_t;
  std::vector<uint64_t> entries;
  if (id == datapath::MapId::kStencilToStencil) return entries;
  const auto number = static_cast<uint32_t>(id);
  for (uint32_t index = 0; index < map.size; ++index) {
    Packer<kBits> bits;
    bits.set(kColour, number / kChannels).set(kChannel, number % kChannels);
    entries.push_back(bits.set(kIndex, index).set(kValue, map.entries[index]).whole());
  }
  return entries;
}

}  // namespace texsim::ports
