#include "texsim/driver/texture/render_image.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "texsim/datapath/upload/pack.hpp"
#include "texsim/driver/texture/base_format.hpp"

namespace texsim::driver {
namespace {

using datapath::BaseFormat;
using datapath::Rgba8;

constexpr Rgba8 kOpaqueBlack = {0, 0, 0, 255};

// A word for each pixel, as a surface holds them.
datapath::HostImage surface_words(bool depth, Extent size) {
  using datapath::PixelFormat;
  using datapath::PixelType;
  return {depth ? PixelFormat::kDepthStencil : PixelFormat::kRgba,
          depth ? PixelType::kUnsignedInt248 : PixelType::kUnsignedByte,
          {},
          size.width,
          size.height};
}

packet::Rectangle rectangle_of(const TexelBox& box) {
  return {static_cast<int32_t>(box.begin[0]), static_cast<int32_t>(box.begin[1]),
          static_cast<int32_t>(box.size().width), static_cast<int32_t>(box.size().height)};
}

}  // namespace

RenderImage::RenderImage(RenderSurfaces& surfaces, const Description& description)
    : surfaces_(surfaces), is_(description), surface_(surfaces.next_surface_++) {
  surfaces_.pixels_ += texel_count(is_.size);
  outdated_ =
      is_.texture != nullptr && is_.texture->group_.levels[is_.texture->index(is_.level)].written;
}

RenderImage::~RenderImage() {
  surfaces_.pixels_ -= texel_count(is_.size);
  leave();
  if (guest_ != nullptr && surfaces_.abandoned_) guest_->leave();
  try {
    if (guest_ != nullptr) guest_->move_home();
    if (configured_ && !surfaces_.abandoned_)
      surfaces_.commands_.send(packet::ConfigureSurface{surface_, 0, 0});
  } catch (const std::exception&) {
    // Only a board that has already failed refuses a packet, and its surfaces go with it.
    if (guest_ != nullptr) guest_->leave();
  }
}

packet::Rectangle RenderImage::whole() const { return rectangle_of(TexelBox::of({}, is_.size)); }

bool RenderImage::holds_depth() const {
  return is_.base == BaseFormat::kDepth || is_.base == BaseFormat::kDepthStencil;
}

uint32_t RenderImage::buffer() const {
  return holds_depth() ? packet::kDepthStencilBuffer : packet::kBackBuffer;
}

uint32_t RenderImage::colour_mask() const {
  uint32_t mask = 0;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (components_of(is_.base).keeps(slot)) mask |= 0xFFU << 8 * slot;
  }
  return mask;
}

uint32_t RenderImage::surface(Contents contents) {
  last_use_ = ++surfaces_.uses_;
  if (host_ != nullptr && host_->size() != size()) move_home();
  if (host_ == nullptr) configure();
  const uint32_t holder = host_ != nullptr ? host_->surface_ : surface_;
  if (std::exchange(outdated_, false) && contents == Contents::kKept) load(holder);
  return holder;
}

void RenderImage::move_home() {
  configure();
  if (host_ != nullptr) copy_depth(host_->surface_, surface_);
  leave();
}

void RenderImage::lodge_with(RenderImage& colour, Contents contents) {
  last_use_ = ++surfaces_.uses_;
  if (host_ == &colour && !outdated_) return;
  if (colour.guest_ != nullptr && colour.guest_ != this) colour.guest_->move_home();

  // A lodging of another size holds only a part, and the rest must be at home.
  const bool fits = colour.size() == size();
  if (!fits) move_home();
  if (fits && contents == Contents::kOverwritten) {
    outdated_ = false;
  } else if (fits && std::exchange(outdated_, false)) {
    load(colour.surface_);
  } else if (!blank_ || outdated_) {
    copy_depth(surface(), colour.surface_);
  }
  leave();
  host_ = &colour;
  colour.guest_ = this;
}

void RenderImage::note_drawing(const packet::Rectangle& area) {
  const auto within = [](int64_t edge, uint32_t side) {
    return static_cast<uint32_t>(std::clamp<int64_t>(edge, 0, side));
  };
  const TexelBox box = {{within(area.x, is_.size.width), within(area.y, is_.size.height), 0},
                        {within(int64_t{area.x} + area.width, is_.size.width),
                         within(int64_t{area.y} + area.height, is_.size.height), 1}};
  if (texel_count(box.size()) == 0) return;
  blank_ = false;
  drawn_since_load_ = true;
  if (!unresolved_) unresolved_ = box;
  unresolved_->include(box);
}

void RenderImage::resolve() {
  if (!unresolved_ || is_.texture == nullptr) return;
  static const datapath::Transfer kNoTransfer;
  const TexelBox box = *unresolved_;
  unresolved_.reset();
  const FramebufferPixels pixels = {surface(), buffer(), rectangle_of(box)};
  const Offset at = {is_.corner.x + box.begin[0], is_.corner.y + box.begin[1], is_.corner.z};

  if (is_.texture->converts_on_board(is_.level)) {
    is_.texture->copy(is_.level, at, pixels, kNoTransfer);
  } else {
    const datapath::HostImage shape = surface_words(holds_depth(), box.size());
    const auto bytes = std::make_shared<std::vector<uint8_t>>(shape.extent());
    CommandStream& commands = surfaces_.commands_;
    commands.send(
        packet::ReadPixels{pixels.surface, pixels.buffer, pixels.area, commands.map(bytes)});
    commands.finish();
    is_.texture->upload(is_.level, at, {shape, bytes->data()}, kNoTransfer);
  }
  // The texture took that for a change that the surface lacks.
  outdated_ = false;
  drawn_since_load_ = true;
}

void RenderImage::outdate() {
  resolve();
  outdated_ = true;
  drawn_since_load_ = false;
}

void RenderImage::configure() {
  if (std::exchange(configured_, true)) return;
  CommandStream& commands = surfaces_.commands_;
  commands.send(packet::ConfigureSurface{surface_, is_.size.width, is_.size.height});
  if (holds_depth() || components_of(is_.base).keeps(datapath::kAlphaSlot)) return;

  const packet::Registers saved = commands.registers();
  packet::Registers registers = saved;
  registers.target = {surface_};
  registers.fragment.colour_mask = kOpaqueBlack;
  commands.set_registers(registers);
  commands.send(packet::Clear{packet::Clear::kColour, kOpaqueBlack});
  commands.set_registers(saved);
}

// The texels came from the program, so the driver's copy of them crosses the bus.
void RenderImage::load(uint32_t surface) {
  const LevelShape& level = is_.texture->shape(is_.level);
  const TexelBox box = layer().whole_elements(*level.format, level.size());
  const StoredImage stored = is_.texture->read(is_.level, box);

  const datapath::HostImage shape = surface_words(holds_depth(), is_.size);
  const auto bytes = std::make_shared<std::vector<uint8_t>>(shape.extent());
  const BaseComponents components = components_of(is_.base);
  std::vector<Pixel> row(is_.size.width);
  for (uint32_t y = 0; y < is_.size.height; ++y) {
    for (uint32_t x = 0; x < row.size(); ++x) {
      row[x] = stored.texel(is_.corner.x - box.begin[0] + x, is_.corner.y - box.begin[1] + y, 0);
      for (unsigned slot = 0; slot < 4 && !holds_depth(); ++slot) {
        if (!components.keeps(slot)) row[x][slot] = slot == datapath::kAlphaSlot ? 1 : 0;
      }
    }
    pack_row(shape, row, bytes->data() + shape.row_offset(y));
  }
  CommandStream& commands = surfaces_.commands_;
  commands.send(packet::WritePixels{surface, buffer(), whole(), commands.map(bytes)});
  blank_ = false;
}

void RenderImage::copy_depth(uint32_t from, uint32_t to) {
  if (blank_) return;
  const packet::Corners corners = {0, 0, whole().width, whole().height};
  surfaces_.commands_.send(packet::Blit{from, buffer(), corners, to, buffer(), corners});
}

void RenderImage::leave() {
  if (host_ != nullptr) std::exchange(host_, nullptr)->guest_ = nullptr;
}

void RenderImage::forget() {
  resolve();
  std::erase_if(is_.texture->render_images_,
                [this](const auto& image) { return image.get() == this; });
}

std::shared_ptr<RenderImage> RenderSurfaces::make(const RenderImage::Description& description) {
  const uint64_t wanted = texel_count(description.size);
  std::erase_if(images_, [](const auto& image) { return image.expired(); });
  while (pixels_ + wanted > kUsualPixels && release_one()) {
  }
  if (pixels_ + wanted > kMaxPixels) return nullptr;
  auto image = std::make_shared<RenderImage>(*this, description);
  images_.push_back(image);
  peak_pixels_ = std::max(peak_pixels_, pixels_);
  return image;
}

bool RenderSurfaces::release_one() {
  std::shared_ptr<RenderImage> oldest;
  for (const std::weak_ptr<RenderImage>& each : images_) {
    // A second owner is a call that is using it.
    if (each.use_count() != 1) continue;
    const std::shared_ptr<RenderImage> image = each.lock();
    if (image->is_.texture != nullptr && (!oldest || image->last_use_ < oldest->last_use_))
      oldest = image;
  }
  if (oldest) oldest->forget();
  return oldest != nullptr;
}

}  // namespace texsim::driver
