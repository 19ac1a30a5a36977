// How texels get into and out of a Texture.

#include <algorithm>
#include <cstring>

#include "texsim/driver/texture/render_image.hpp"
#include "texsim/driver/texture/stand_in.hpp"
#include "texsim/driver/texture/texture.hpp"

namespace texsim::driver {
namespace {

packet::HostBytes share(std::vector<uint8_t> bytes) {
  return std::make_shared<std::vector<uint8_t>>(std::move(bytes));
}

// The program may reuse its memory before the DMA engine gets to it. Bytes that the unpack state
// skips at the start need not even be readable.
packet::HostBytes snapshot(const ClientPixels& pixels) {
  std::vector<uint8_t> bytes;
  bytes.reserve(pixels.shape.extent());
  bytes.resize(pixels.shape.row_offset(0));
  bytes.insert(bytes.end(), pixels.data + bytes.size(), pixels.data + pixels.shape.extent());
  return share(std::move(bytes));
}

// Calls visit(offset in `image`, offset in the level) for each element of an image placed at `at`.
template <typename Visit>
void for_each_element(const StoredImage& image, Offset at, const datapath::LevelLayout& layout,
                      Visit visit) {
  const Extent elements = element_extent(image.format(), image.size());
  const uint32_t side = image.format().element_side();
  size_t packed = 0;
  for (uint32_t z = 0; z < elements.depth; ++z) {
    for (uint32_t y = 0; y < elements.height; ++y) {
      for (uint32_t x = 0; x < elements.width; ++x, packed += image.format().bytes) {
        visit(packed, layout.offset(at.x / side + x, at.y / side + y, at.z + z));
      }
    }
  }
}

}  // namespace

bool Texture::converts_on_board(LevelKey key) const {
  return board_holds(key) && !shape(key).format->compressed();
}

void Texture::upload(LevelKey key, Offset at, const ClientPixels& pixels,
                     const datapath::Transfer& transfer) {
  const StorageFormat& format = *shape(key).format;
  if (format.compressed()) return write(key, at, transferred(pixels, transfer));
  if (!board_holds(key)) return write(key, at, StoredImage(format, pixels, transfer));

  packet::Upload upload = begin_upload(key, at, pixels.size());
  store_.load_transfer(
      transfer, pixels.shape.format == datapath::PixelFormat::kColourIndex && !format.indexed());
  upload.image = pixels.shape;
  upload.host_address = store_.commands_.map(snapshot(pixels));
  store_.commands_.send(upload);
}

void Texture::copy(LevelKey key, Offset at, const FramebufferPixels& pixels,
                   const datapath::Transfer& transfer) {
  const packet::Rectangle& area = pixels.area;
  packet::Upload upload = begin_upload(
      key, at, {static_cast<uint32_t>(area.width), static_cast<uint32_t>(area.height), 1});
  store_.load_transfer(transfer, false);
  const bool depth = pixels.buffer == packet::kDepthStencilBuffer;
  upload.source = depth ? packet::UploadSource::kDepthBuffer : packet::UploadSource::kColourBuffer;
  upload.surface = pixels.surface;
  upload.buffer = pixels.buffer;
  upload.window_x = area.x;
  upload.window_y = area.y;
  store_.commands_.send(upload);
}

void Texture::write(LevelKey key, Offset at, const PixelRows& rows) {
  const StorageFormat& format = *shape(key).format;
  const TexelBox blocks = TexelBox::of(at, rows.size).whole_elements(format, shape(key).size());
  if (blocks.size() != rows.size) return patch_blocks(key, blocks, at, rows);
  if (format.compressed()) store_.host_work_.compressed_texels += texel_count(rows.size);
  write(key, at, StoredImage(format, rows));
}

void Texture::write(LevelKey key, Offset at, StoredImage image) {
  if (&image.format() != shape(key).format) return write(key, at, image.rows());
  if (!board_holds(key)) return write_on_host(key, at, image);
  packet::Upload upload = begin_upload(key, at, image.size());
  upload.source = packet::UploadSource::kHostElements;
  upload.host_address = store_.commands_.map(share(std::move(image.bytes())));
  store_.commands_.send(upload);
}

StoredImage Texture::read(LevelKey key) { return read(key, TexelBox::of({}, shape(key).size())); }

StoredImage Texture::read(LevelKey key, const TexelBox& box) {
  resolve_drawing(key);
  const LevelShape& level = shape(key);
  StoredImage image(*level.format, box.size());
  if (const packet::HostBytes stored = store_.memory_.contents(group_.levels[index(key)])) {
    for_each_element(image, box.corner(), level.layout(store_.limits_.tiling()),
                     [&](size_t packed, size_t placed) {
                       std::memcpy(&image.bytes()[packed], &(*stored)[placed], level.format->bytes);
                     });
  }
  return image;
}

std::shared_ptr<RenderImage> Texture::render_image(LevelKey key, const TexelBox& layer,
                                                   datapath::BaseFormat base) {
  for (const auto& image : render_images_) {
    if (image->level() == key && image->layer().begin == layer.begin) return image;
  }
  auto image = store_.render_surfaces().make({layer.size(), base, this, key, layer.corner()});
  if (image) render_images_.push_back(image);
  return image;
}

bool Texture::was_drawn(LevelKey key) const {
  return std::ranges::any_of(render_images_, [&](const auto& image) {
    return image->level() == key && image->holds_drawing();
  });
}

void Texture::resolve_drawing(LevelKey key) {
  for (const auto& image : render_images_) {
    if (image->level() == key) image->resolve();
  }
}

void Texture::before_write(LevelKey key, const TexelBox& box) {
  for (const auto& image : render_images_) {
    if (image->level() == key && image->layer().overlaps(box)) image->outdate();
  }
  group_.levels[index(key)].written = true;
  if (box.size() == shape(key).size()) stand_in_.reset();
  if (stand_in_) stand_in_->note_change(key, box);
}

packet::Upload Texture::begin_upload(LevelKey key, Offset at, Extent size) {
  before_write(key, TexelBox::of(at, size));
  const Extent level_size = shape(key).size();
  const TextureMemory::Need need{&group_, index(key)};
  using enum TextureMemory::Contents;
  store_.memory_.make_resident({&need, 1}, size == level_size ? kReplaced : kLoaded);

  packet::Upload upload;
  upload.image.width = size.width;
  upload.image.height = size.height;
  upload.image.depth = size.depth;
  upload.level_address = address(key);
  upload.level_width = level_size.width;
  upload.level_height = level_size.height;
  upload.level_depth = level_size.depth;
  upload.storage = shape(key).format->id;
  upload.x = at.x;
  upload.y = at.y;
  upload.z = at.z;
  return upload;
}

void Texture::write_on_host(LevelKey key, Offset at, const StoredImage& image) {
  before_write(key, TexelBox::of(at, image.size()));
  Allocation& level = group_.levels[index(key)];
  if (!level.saved) level.saved = share(std::vector<uint8_t>(level.bytes));
  for_each_element(
      image, at, shape(key).layout(store_.limits_.tiling()), [&](size_t packed, size_t placed) {
        std::memcpy(&(*level.saved)[placed], &image.bytes()[packed], image.format().bytes);
      });
}

// Fills `box` around the rows with the texels that its blocks hold now.
void Texture::patch_blocks(LevelKey key, const TexelBox& box, Offset at, const PixelRows& rows) {
  const Offset corner = box.corner();
  const StoredImage old = read(key, box);
  const auto patched = [&](uint32_t y, uint32_t z, std::span<Pixel> row) {
    for (uint32_t x = 0; x < row.size(); ++x) row[x] = old.texel(x, y, z);
    const uint32_t level_y = corner.y + y;
    if (level_y >= at.y && level_y - at.y < rows.size.height) {
      rows.read(level_y - at.y, z, row.subspan(at.x - corner.x, rows.size.width));
    }
  };
  write(key, corner, PixelRows{box.size(), patched});
}

}  // namespace texsim::driver
