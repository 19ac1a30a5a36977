#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "texsim/driver/texture/draw_plan.hpp"
#include "texsim/driver/texture/texel_box.hpp"
#include "texsim/driver/texture/texture_store.hpp"

namespace texsim::driver {

class RenderImage;
class StandIn;

struct FramebufferPixels {
  uint32_t surface = 0;
  uint32_t buffer = packet::kBackBuffer;  // or kFrontBuffer or kDepthStencilBuffer
  packet::Rectangle area;
};

// The images of one texture. A level that the board cannot hold stays on the host, and draws
// sample a stand-in that is made from it.
class Texture {
 public:
  Texture(TextureStore& store, TextureKind kind, uint32_t name);
  ~Texture();
  Texture(const Texture&) = delete;
  Texture& operator=(const Texture&) = delete;

  uint32_t id() const { return id_; }
  TextureKind kind() const { return kind_; }
  // Has no format if the level was never defined.
  const LevelShape& shape(LevelKey key) const;
  bool resident() const;
  // Of a level that is on the board.
  uint32_t address(LevelKey key) const { return group_.levels[index(key)].address.value_or(0); }
  void set_priority(float priority);

  // Replaces a level with zeros. Fails, and changes nothing, past the limits on host memory.
  bool define(LevelKey key, const LevelShape& shape);
  // Gives a level its room on the board now rather than at its first use.
  void reserve(LevelKey key);

  // Each fills a box that lies inside the level and is not empty.
  void upload(LevelKey key, Offset at, const ClientPixels& pixels,
              const datapath::Transfer& transfer);
  void write(LevelKey key, Offset at, const PixelRows& rows);
  // An image in the level's own format goes as it is, and must then start on a block.
  void write(LevelKey key, Offset at, StoredImage image);
  // Only if converts_on_board.
  void copy(LevelKey key, Offset at, const FramebufferPixels& pixels,
            const datapath::Transfer& transfer);
  bool converts_on_board(LevelKey key) const;

  // Waits for the board.
  StoredImage read(LevelKey key);

  // One layer of a level as something to draw into; see RenderImage. It lasts until the level is
  // defined again, so hold it only for the length of a call. Null if there is no room for it.
  std::shared_ptr<RenderImage> render_image(LevelKey key, const TexelBox& layer,
                                            datapath::BaseFormat base);
  // Whether the level's newest texels were drawn, so that the host has no copy of them.
  bool was_drawn(LevelKey key) const;

 private:
  friend class TextureStore;
  friend class RenderImage;
  friend class StandIn;

  // A stand-in, which shares the id of `original`.
  explicit Texture(const Texture* original);

  uint32_t index(LevelKey key) const { return key.level * face_count(kind_) + key.face; }
  bool board_holds(LevelKey key) const { return store_.limits_.board_holds(kind_, shape(key)); }
  void set_shape(LevelKey key, const LevelShape& shape);
  // The box must not cut through blocks.
  StoredImage read(LevelKey key, const TexelBox& box);
  packet::Upload begin_upload(LevelKey key, Offset at, Extent size);
  void write_on_host(LevelKey key, Offset at, const StoredImage& image);
  void patch_blocks(LevelKey key, const TexelBox& box, Offset at, const PixelRows& rows);

  void prepare_draw(const SampledLevels& sampled, std::vector<TextureMemory::Need>& needs);
  void note_changes(const SampledLevels& sampled);
  // Call before a box's texels change, and before they are read.
  void before_write(LevelKey key, const TexelBox& box);
  void resolve_drawing(LevelKey key);
  void update_stand_in(const SampledLevels& sampled);
  // Gives an unsampled texture its indices, which no later frame should have to pay for.
  void quantise_early();
  std::span<const datapath::Rgba8> board_palette(const SampledLevels& sampled) const;
  bool needs_stand_in(const SampledLevels& sampled) const;
  const Texture& holder_of(const SampledLevels& sampled) const;
  TextureRecord record() const;

  TextureStore& store_;
  TextureKind kind_;
  uint32_t id_;
  uint32_t name_;
  std::vector<LevelShape> shapes_;  // by index(), as are the group's levels
  AllocationGroup group_;
  std::unique_ptr<StandIn> stand_in_;
  std::vector<std::shared_ptr<RenderImage>> render_images_;
  bool sampled_ = false;
  std::array<bool, 3> noted_ = {};
};

}  // namespace texsim::driver
