#include "texsim/verify/stimulus/random_uploads.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "texsim/verify/stimulus/carried.hpp"
#include "texsim/verify/stimulus/random_samples.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using datapath::PixelFormat;
using datapath::PixelType;
using packet::UploadSource;

constexpr uint32_t kLongestSide = datapath::kMaxTextureSize + 2;
constexpr uint32_t kLargestUnpackValue = 0xFFFF;
// A prime, so that the repeats of the data never line up with rows or bursts.
constexpr uint32_t kMostData = 509;
constexpr uint64_t kLongestHostSpan = 256 << 10;

float any_float(Random& random) {
  const float near_unit = random.word() * 0x1p-32F * 1.5F - 0.25F;
  if (random.percent(65)) return near_unit;
  const float sign = random.percent(25) ? -1 : 1;
  return sign *
         random.among({random.among({0.0F, 0.5F, 1.0F, 2.0F, 65536.0F}),
                       random.among({0x1p-127F, 0x1p-126F, 0x1p126F, 0x1p127F, INFINITY, NAN}),
                       std::ldexp(near_unit, random.from(-40, 40)), near_unit * 256,
                       std::bit_cast<float>(random.word())});
}

uint32_t any_integer(Random& random, uint32_t bytes) {
  const uint32_t top = 1U << (8 * bytes - 1);
  return random.percent(80) ? random.word() : random.among({0U, 1U, top - 1, top, ~0U});
}

void choose_data(Random& random, Upload& upload) {
  const datapath::HostImage image = upload.command.source_image();
  const uint32_t bytes = describe(image.type).bytes;
  const uint64_t data = std::min<uint64_t>((upload.host_span() + bytes - 1) / bytes, kMostData);
  upload.data.clear();
  for (uint64_t datum = 0; datum < data; ++datum) {
    const uint32_t bits = image.type == PixelType::kFloat
                              ? std::bit_cast<uint32_t>(any_float(random))
                              : any_integer(random, bytes);
    for (uint32_t byte = 0; byte < bytes; ++byte) {
      upload.data.push_back(bits >> 8 * (image.store.swap_bytes != 0 ? bytes - 1 - byte : byte));
    }
  }
}

void choose_pixels(Random& random, datapath::HostImage& image) {
  do {
    image.format =
        random.percent(20) ? PixelFormat::kColourIndex : random.among(datapath::pixel_formats()).id;
    image.type = random.among(datapath::pixel_types()).id;
    if (random.percent(10)) image.type = random.among({PixelType::kBitmap, PixelType::kFloat});
  } while (!rtl_unpacks(image.format, image.type));

  const auto value = [&](uint32_t least, uint32_t usual) {
    if (random.percent(45)) return 0U;
    return random.percent(80) ? least + random.below(usual)
                              : random.of_any_size(kLargestUnpackValue);
  };
  image.store = {.alignment = 1U << random.below(4),
                 .row_length = value(image.width, 8),
                 .image_height = value(image.height, 4),
                 .skip_pixels = value(1, 16),
                 .skip_rows = value(1, 4),
                 .skip_images = value(1, 3),
                 .swap_bytes = random.below(2),
                 .lsb_first = random.below(2)};
  // Left to chance, few rows of a bitmap would end with their byte.
  if (image.type == PixelType::kBitmap && random.percent(40)) {
    image.store.skip_pixels += 7 - (image.store.skip_pixels + image.width + 7) % 8;
  }
}

// The storage format and the box are chosen by now. False if the upload is not a legal one.
bool choose_source(Random& random, const config::BoardConfig& board, Upload& upload) {
  packet::Upload& command = upload.command;
  if (!rtl_converts_to(command.storage) || random.percent(8)) {
    command.source = UploadSource::kHostElements;
  } else if (command.image.depth == 1 && random.percent(10)) {
    command.source = UploadSource::kColourBuffer;
  } else {
    choose_pixels(random, command.image);
  }
  command.host_address = random.word() >> random.below(2);
  if (random.percent(15)) {
    const datapath::HostImage image = command.source_image();
    const uint32_t edge = image.row_offset(0, 0) + (random.percent(70) ? image.row_bytes() : 0);
    command.host_address = command.host_address / board.bus.burst * board.bus.burst - edge;
  }
  if (!is_legal(upload, {}, board) || upload.host_span() > kLongestHostSpan) return false;
  choose_data(random, upload);
  return true;
}

datapath::StorageId any_storage(Random& random) {
  const bool converted = random.percent(85);
  for (;;) {
    const datapath::StorageId id = random.among(datapath::storage_formats()).id;
    if (rtl_converts_to(id) == converted) return id;
  }
}

// Chooses a level's side around a box's, and returns the box's place in it.
uint32_t place_box(Random& random, uint32_t box, uint32_t element_side, uint32_t& level) {
  const uint32_t power = std::bit_ceil(box)
                         << (random.percent(85) ? random.below(3) : random.below(13));
  level = std::min(random.among({box, power, power, power + 2, box + random.below(power)}),
                   kLongestSide);
  const uint32_t place = random.among({0U, level - box, random.below(level - box + 1)});
  return place / element_side * element_side;
}

}  // namespace

Upload random_upload(Random& random, const config::BoardConfig& board) {
  for (;;) {
    Upload upload;
    packet::Upload& command = upload.command;
    datapath::HostImage& image = command.image;
    command.storage = any_storage(random);
    image.width = 1 + random.of_any_size(31);
    image.height = random.from(1, 4);
    image.depth = random.percent(70) ? 1 : random.from(2, 3);
    if (random.percent(4)) {
      // One long side, which the others must then spare.
      image = {.width = 1 + random.below(2), .height = 1 + random.below(2), .depth = 1};
      *random.among({&image.width, &image.height, &image.depth}) =
          random.percent(90) ? random.from(257, 300) : random.from(kLongestSide / 4, kLongestSide);
    }
    const uint32_t side = describe(command.storage).element_side();
    command.x = place_box(random, image.width, side, command.level_width);
    command.y = place_box(random, image.height, side, command.level_height);
    command.level_depth = image.depth;
    if (random.percent(30)) command.z = place_box(random, image.depth, 1, command.level_depth);

    const uint64_t bytes = layout_of(command, board).bytes();
    if (bytes > texture_room(board)) continue;
    command.level_address = random_address(random, board, bytes, describe(command.storage).bytes);
    if (choose_source(random, board, upload)) return upload;
  }
}

Upload random_upload_over(Random& random, const config::BoardConfig& board,
                          const datapath::Texture& texture, uint32_t level, uint32_t x,
                          uint32_t y) {
  const datapath::Sampler& sampler = texture.sampler();
  const datapath::Extent size = texture.level(level).size;
  const uint32_t side = texture.format().element_side();
  const auto surround = [&](uint32_t texel, uint32_t length, uint32_t& first, uint32_t& count) {
    first = (texel - std::min(texel, random.of_any_size(3))) / side * side;
    count = std::min((texel + random.of_any_size(3)) / side * side + side, length) - first;
  };
  for (;;) {
    Upload upload;
    packet::Upload& command = upload.command;
    command.storage = texture.format().id;
    command.level_address = sampler.address[0][level];
    command.level_width = size.width + 2 * sampler.border;
    if (sampler.kind != datapath::TextureKind::k1D)
      command.level_height = size.height + 2 * sampler.border;
    surround(x, command.level_width, command.x, command.image.width);
    surround(std::min(y, command.level_height - 1), command.level_height, command.y,
             command.image.height);
    if (choose_source(random, board, upload)) return upload;
  }
}

SetTransfer random_transfer(Random& random) {
  SetTransfer transfer;
  datapath::TransferState& state = transfer.state;
  if (random.percent(60)) {
    for (float& scale : state.scale) scale = random.percent(20) ? 1 : any_float(random);
    for (float& bias : state.bias) bias = random.percent(40) ? 0 : any_float(random);
  }
  state.index_shift =
      random.among({0, random.from(-8, 8), random.from(-8, 8), random.from(-40, -20),
                    random.from(-70, 70), static_cast<int32_t>(random.word())});
  if (random.percent(70)) state.index_offset = static_cast<int32_t>(random.word());
  state.map_colour = random.percent(30) ? 1 : 0;
  return transfer;
}

LoadMap random_map(Random& random) {
  LoadMap load;
  load.id = random.up_to(datapath::MapId::kAlphaToAlpha);
  load.map.size = random.percent(25) ? datapath::kMaxMapSize : 1U << random.below(8);
  if (load.id >= datapath::MapId::kRedToRed && random.percent(60)) {
    load.map.size = random.from(load.map.size / 2 + 1, load.map.size);
  }
  std::generate_n(load.map.entries.begin(), load.map.size, [&] { return any_float(random); });
  return load;
}

}  // namespace texsim::verify
