#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "texsim/driver/texture/format_choice.hpp"
#include "texsim/driver/texture/texture_limits.hpp"
#include "texsim/driver/texture/texture_memory.hpp"
#include "texsim/driver/texture/texture_report.hpp"
#include "texsim/packet/upload.hpp"

namespace texsim::driver {

class RenderSurfaces;
class Texture;

// A texture that a draw samples. Its levels form a mip chain of one format.
struct StageTexture {
  Texture* texture = nullptr;
  uint32_t first_level = 0;
  uint32_t levels = 1;
  uint32_t stage = 0;
  // Of an indexed texture: a power of two of colours.
  std::span<const datapath::Rgba8> palette = {};
};

// All the textures of one board. It outlives them.
class TextureStore {
 public:
  TextureStore(const config::BoardConfig& board, CommandStream& commands);
  ~TextureStore();

  const FormatChoice& formats() const { return formats_; }
  const TextureLimits& limits() const { return limits_; }
  RenderSurfaces& render_surfaces() { return *render_surfaces_; }

  // Makes the textures resident together, smaller if they must be. Enables the stage of each that
  // has room, with its id, kind, format, size, addresses and palette.
  void prepare_draw(std::span<const StageTexture> textures, packet::Registers& registers);
  // Call before a frame's last packet.
  void finish_uploads();
  void end_frame() { memory_.end_frame(); }

  // Leaves textures this much of the memory that they share with the windows.
  void set_room(uint64_t bytes);

  // By id: every texture that has an image, and those deleted after a draw had sampled them.
  std::vector<TextureRecord> inventory() const;
  HostWork& host_work() { return host_work_; }
  const HostWork& host_work() const { return host_work_; }
  const TextureNotes& notes() const { return notes_; }

 private:
  friend class Texture;

  void load_transfer(const datapath::Transfer& transfer, bool uses_index_maps);
  void load_palette(uint32_t stage, std::span<const datapath::Rgba8> colours);

  CommandStream& commands_;
  FormatChoice formats_;
  TextureLimits limits_;
  TextureMemory memory_;
  datapath::Transfer board_transfer_;
  std::array<datapath::Palette, packet::kTextureStages> board_palettes_ = {};
  std::unique_ptr<RenderSurfaces> render_surfaces_;
  std::map<uint32_t, Texture*> textures_;
  std::vector<TextureRecord> deleted_;
  uint32_t next_id_ = 1;
  uint64_t held_bytes_ = 0;
  HostWork host_work_;
  TextureNotes notes_;
};

}  // namespace texsim::driver
