#include "upload_stimulus.hpp"

#include <bit>
#include <cmath>
#include <cstring>

namespace texsim::bench {
namespace {

using datapath::HostImage;
using datapath::StorageFormat;
using packet::Upload;
using packet::UploadSource;

// Now and then large, so that high address bits move.
uint32_t small_or_large(Random& random, uint32_t small, uint32_t large) {
  return random.between(0, random.percent(90) ? small : large);
}

datapath::PixelStore random_store(Random& random) {
  return {.alignment = 1U << random.between(0, 3),
          .row_length = random.percent(50) ? 0 : small_or_large(random, 40, 65535),
          .image_height = random.percent(50) ? 0 : small_or_large(random, 6, 65535),
          .skip_pixels = small_or_large(random, 17, 65535),
          .skip_rows = small_or_large(random, 3, 65535),
          .skip_images = small_or_large(random, 2, 65535),
          .swap_bytes = random.between(0, 1),
          .lsb_first = random.between(0, 1)};
}

// A power of two, with a border or without, or any size.
uint32_t random_side(Random& random, uint32_t at_least) {
  const uint32_t power = std::bit_ceil(at_least) << small_or_large(random, 1, 5);
  return random.one_of(std::array{power, power, power + 2, random.between(at_least, power)});
}

}  // namespace

const std::vector<HostImage>& rtl_images() {
  static const auto kImages = [] {
    std::vector<HostImage> images;
    Upload upload{.storage = datapath::find_storage_format("rgba8")->id};
    for (const auto& format : datapath::pixel_formats()) {
      for (const auto& type : datapath::pixel_types()) {
        upload.image = {format.id, type.id};
        if (check_pairing(format.id, type.id) != datapath::Pairing::kLegal) continue;
        if (ports::rtl_carries(upload)) images.push_back(upload.image);
      }
    }
    return images;
  }();
  return kImages;
}

const std::vector<const StorageFormat*>& rtl_storage() {
  static const auto kFormats = [] {
    std::vector<const StorageFormat*> formats;
    for (const StorageFormat& format : datapath::storage_formats()) {
      if (uses_fixed_point(format) && !format.has_depth()) formats.push_back(&format);
    }
    return formats;
  }();
  return kFormats;
}

Upload random_upload(Random& random) {
  Upload upload{.host_address = random.word(), .image = random.one_of(rtl_images())};
  upload.storage = random.one_of(rtl_storage())->id;
  if (random.percent(15)) {
    upload.image = {datapath::PixelFormat::kColourIndex, datapath::PixelType::kBitmap};
  } else if (random.percent(20)) {
    upload.source = UploadSource::kHostElements;
    upload.storage = random.one_of(datapath::storage_formats()).id;
  } else if (random.percent(10)) {
    upload.source = UploadSource::kColourBuffer;
  }
  HostImage& image = upload.image;
  image.store = random_store(random);
  image.width = 1 + small_or_large(random, 20, 100);
  image.height = random.between(1, 6);
  image.depth = random.percent(70) ? 1 : random.between(2, 3);

  const uint32_t side = describe(upload.storage).element_side();
  upload.level_address = random.word() / 2 & ~15U;
  upload.level_width = random_side(random, image.width);
  upload.level_height = random_side(random, image.height + small_or_large(random, 8, 100));
  upload.level_depth = image.depth + random.between(0, 3);
  upload.x = random.between(0, upload.level_width - image.width) / side * side;
  upload.y = random.between(0, upload.level_height - image.height) / side * side;
  upload.z = random.between(0, upload.level_depth - image.depth);
  return upload;
}

float random_float(Random& random) {
  const float near_unit = random.word() * 0x1p-32F * 1.5F - 0.25F;
  if (random.percent(60)) return near_unit;
  const float special = random.one_of(std::array{0.0F, -0.0F, 0.5F, 1.0F, -1.0F, 0x1p-127F,
                                                 0x1p126F, 65536.0F, INFINITY, -INFINITY, NAN});
  const float whole = std::ldexp(near_unit, random.between(0, 40));
  return random.one_of(std::array{special, whole, std::bit_cast<float>(random.word())});
}

datapath::TransferState random_transfer_state(Random& random) {
  datapath::TransferState state;
  if (random.percent(25)) return state;
  for (float& scale : state.scale) scale = random_float(random);
  for (float& bias : state.bias) bias = random.percent(30) ? 0 : random_float(random);
  state.index_shift = random.percent(60)   ? random.between(0, 12) - 6
                      : random.percent(80) ? random.between(0, 50) - 40
                                           : random.word();
  state.index_offset = random.word();
  state.map_colour = random.percent(30) ? 1 : 0;
  return state;
}

datapath::PixelMap random_map(Random& random, datapath::MapId id) {
  const bool by_index = id < datapath::MapId::kRedToRed;
  datapath::PixelMap map{.size = by_index ? 256U >> small_or_large(random, 1, 8)
                                          : random.between(1, 256)};
  for (float& entry : map.entries) entry = random_float(random);
  return map;
}

uint8_t host_byte(uint32_t address) {
  const uint32_t mixed = address * 0x9E3779B1U;
  return (mixed ^ mixed >> 15) * 0x85EBCA6BU >> 24;
}

std::vector<Bytes> source_rows(const Upload& upload) {
  const HostImage image = upload.source_image();
  std::vector<Bytes> rows(image.height * image.depth, Bytes(image.row_bytes()));
  for (uint32_t row = 0; row < rows.size(); ++row) {
    uint32_t address =
        upload.host_address + image.row_offset(row % image.height, row / image.height);
    for (uint8_t& byte : rows[row]) byte = host_byte(address++);
  }
  return rows;
}

Bytes expected_elements(const packet::Upload& upload, const datapath::Transfer& transfer) {
  const datapath::StorageFormat& storage = describe(upload.storage);
  Bytes elements;
  for (Bytes row : source_rows(upload)) {
    if (upload.source != packet::UploadSource::kHostElements) {
      Bytes converted(upload.image.width * storage.bytes);
      datapath::RowConverter(upload.source_image(), transfer, storage)
          .convert(row.data(), converted.data());
      row.swap(converted);
    }
    elements.insert(elements.end(), row.begin(), row.end());
  }
  return elements;
}

std::vector<uint32_t> element_addresses(const Upload& upload, datapath::Tiling tiling) {
  const StorageFormat& storage = describe(upload.storage);
  const datapath::LevelLayout layout(tiling,
                                     {storage.elements(upload.level_width),
                                      storage.elements(upload.level_height), upload.level_depth},
                                     storage.bytes);
  std::vector<uint32_t> addresses;
  for (uint32_t z = 0; z < upload.image.depth; ++z) {
    for (uint32_t y = 0; y < storage.elements(upload.image.height); ++y) {
      for (uint32_t x = 0; x < storage.elements(upload.image.width); ++x) {
        addresses.push_back(upload.level_address + layout.offset(storage.elements(upload.x) + x,
                                                                 storage.elements(upload.y) + y,
                                                                 upload.z + z));
      }
    }
  }
  return addresses;
}

uint8_t ends_of(const Upload& upload, size_t index) {
  const StorageFormat& storage = describe(upload.storage);
  const size_t row = storage.elements(upload.image.width);
  const size_t slice = row * storage.elements(upload.image.height);
  const size_t count = index + 1;
  return (count == slice * upload.image.depth ? 4 : 0) | (count % slice == 0 ? 2 : 0) |
         (count % row == 0 ? 1 : 0);
}

std::vector<Burst> expected_bursts(const Upload& upload, uint32_t burst_bytes) {
  const HostImage image = upload.source_image();
  std::vector<Burst> bursts;
  for (uint32_t row = 0; row < image.height * image.depth; ++row) {
    uint32_t address =
        upload.host_address + image.row_offset(row % image.height, row / image.height);
    for (uint32_t i = 0; i < image.row_bytes(); ++i, ++address) {
      if (i == 0 || address % burst_bytes == 0) bursts.push_back({address, 0});
      ++bursts.back().bytes;
    }
  }
  return bursts;
}

uint32_t HostBus::fill(Word128& data, Random& random) {
  if (pending_.empty() || !random.percent(pace)) return 0;
  Burst& burst = pending_.front();
  const uint32_t count = std::min(burst.bytes, pace == 100 ? 16 : random.between(1, 16));
  std::array<uint8_t, 16> bytes{};
  for (uint32_t i = 0; i < count; ++i) bytes[i] = host_byte(burst.address++);
  std::memcpy(data.data(), bytes.data(), count);
  burst.bytes -= count;
  if (burst.bytes == 0) pending_.pop_front();
  return count;
}

std::vector<Write> expected_writes(const std::vector<uint32_t>& addresses, const Bytes& elements,
                                   uint32_t unit_bytes) {
  const size_t bytes = elements.size() / addresses.size();
  std::vector<Write> writes;
  for (size_t i = 0; i < addresses.size(); ++i) {
    if (i == 0 || addresses[i] / unit_bytes != addresses[i - 1] / unit_bytes) writes.emplace_back();
    for (uint32_t b = 0; b < bytes; ++b) writes.back()[addresses[i] + b] = elements[i * bytes + b];
  }
  return writes;
}

}  // namespace texsim::bench
