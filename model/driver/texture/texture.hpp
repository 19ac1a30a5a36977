#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "texsim/driver/texture/draw_plan.hpp"
#include "texsim/driver/texture/texel_box.hpp"
#include "texsim/driver/texture/texture_store.hpp"

namespace texsim::driver {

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

 private:
  friend class TextureStore;
  struct StandIn;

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
  void outdate_stand_in(LevelKey key, Offset at, Extent size);
  void update_stand_in(const SampledLevels& sampled);
  void resample_into_stand_in(LevelKey from, const TexelBox& changed);
  const Texture& holder_of(const SampledLevels& sampled) const;
  TextureRecord record() const;

  TextureStore& store_;
  TextureKind kind_;
  uint32_t id_;
  uint32_t name_;
  std::vector<LevelShape> shapes_;  // by index(), as are the group's levels
  AllocationGroup group_;
  std::unique_ptr<StandIn> stand_in_;
  bool sampled_ = false;
  std::array<bool, 3> noted_ = {};
};

struct Texture::StandIn {
  SampledLevels source;
  Texture texture;
  std::map<uint32_t, TexelBox> changed;  // by index(): what the original has had written since
};

}  // namespace texsim::driver
