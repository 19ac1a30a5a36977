#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "texsim/driver/texture/texture.hpp"

namespace texsim::driver {

class RenderSurfaces;

// A colour or depth image that can be drawn into: a renderbuffer, or one layer of a texture.
//
// The board draws only into surfaces, so each image has an off-screen one. A texture's texels are
// written to it when it is first needed, and what is drawn there is copied back through the
// converter, or resolved, before the texels are next used.
//
// A draw takes colour and depth from one surface. So a depth image lodges in the surface of the
// colour image that it is used with, and moves only when that pairing changes.
class RenderImage {
 public:
  struct Description {
    Extent size;
    datapath::BaseFormat base = datapath::BaseFormat::kRgba;
    Texture* texture = nullptr;  // null for a renderbuffer
    LevelKey level = {};
    Offset corner = {};  // in the level
  };
  enum class Contents : uint8_t { kKept, kOverwritten };

  RenderImage(RenderSurfaces& surfaces, const Description& description);
  ~RenderImage();
  RenderImage(const RenderImage&) = delete;
  RenderImage& operator=(const RenderImage&) = delete;

  Extent size() const { return is_.size; }
  packet::Rectangle whole() const;
  LevelKey level() const { return is_.level; }
  TexelBox layer() const { return TexelBox::of(is_.corner, is_.size); }
  // As ReadPixels takes it.
  uint32_t buffer() const;
  // The bits of a colour that the format has. The others read as black and opaque.
  uint32_t colour_mask() const;

  // The number of its own surface, which may not be ready.
  uint32_t own_surface() const { return surface_; }
  // A surface that holds the whole image, up to date.
  uint32_t surface(Contents contents = Contents::kKept);
  // The same, but always its own.
  void move_home();
  // Puts this depth image where draws into `colour` find it.
  void lodge_with(RenderImage& colour, Contents contents);
  void note_drawing(const packet::Rectangle& area);
  bool holds_drawing() const { return drawn_since_load_; }

  // For the texture: call before its texels are read, and before they are changed.
  void resolve();
  void outdate();

 private:
  friend class RenderSurfaces;

  bool holds_depth() const;
  void configure();
  void load(uint32_t surface);
  void copy_depth(uint32_t from, uint32_t to);
  void leave();
  void forget();

  RenderSurfaces& surfaces_;
  Description is_;
  uint32_t surface_;
  uint64_t last_use_ = 0;
  bool configured_ = false;
  bool outdated_ = false;  // the texture is newer
  bool blank_ = true;
  bool drawn_since_load_ = false;
  std::optional<TexelBox> unresolved_;  // what is newer than the texture
  RenderImage* host_ = nullptr;         // of a depth image that lodges
  RenderImage* guest_ = nullptr;        // of a colour image
};

// Numbers the off-screen surfaces, and bounds their size in all.
class RenderSurfaces {
 public:
  // Past the first, the least recently used textures give up their surfaces.
  static constexpr uint64_t kUsualPixels = 16 << 20;
  static constexpr uint64_t kMaxPixels = 40 << 20;

  explicit RenderSurfaces(CommandStream& commands) : commands_(commands) {}

  // Null if there is no room.
  std::shared_ptr<RenderImage> make(const RenderImage::Description& description);

  // The most that they have held at once.
  uint64_t peak_pixels() const { return peak_pixels_; }

  // From now on, destroying an image sends the board nothing.
  void abandon() { abandoned_ = true; }

 private:
  friend class RenderImage;

  bool release_one();

  CommandStream& commands_;
  std::vector<std::weak_ptr<RenderImage>> images_;
  uint32_t next_surface_ = packet::kFirstOffScreen;
  uint64_t pixels_ = 0;
  uint64_t peak_pixels_ = 0;
  uint64_t uses_ = 0;
  bool abandoned_ = false;
};

}  // namespace texsim::driver
