#include "texsim/driver/texture/texture_store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "texsim/driver/texture/draw_plan.hpp"
#include "texsim/driver/texture/render_image.hpp"
#include "texsim/driver/texture/texture.hpp"
#include "texsim/io/error.hpp"

namespace texsim::driver {
namespace {

void describe_to_board(const Texture& texture, const SampledLevels& sampled,
                       datapath::Sampler& sampler) {
  const LevelShape& top = texture.shape({sampled.first});
  sampler.kind = texture.kind();
  sampler.format = static_cast<uint32_t>(top.format->id);
  sampler.size = top.interior;
  sampler.border = top.border.width;
  sampler.levels = sampled.count;
  for (uint32_t face = 0; face < face_count(texture.kind()); ++face) {
    for (uint32_t level = 0; level < sampled.count; ++level) {
      sampler.address[face][level] = texture.address({sampled.first + level, face});
    }
  }
}

// The board counts levels from the first that it has, and the program's clamps do not.
void rebase_lod(datapath::Sampler& sampler, uint32_t dropped_levels) {
  for (int32_t* lod : {&sampler.min_lod, &sampler.max_lod}) {
    *lod = std::max(*lod - static_cast<int32_t>(dropped_levels) * datapath::kLodOne,
                    -datapath::kLodLimit);
  }
}

}  // namespace

TextureStore::TextureStore(const config::BoardConfig& board, CommandStream& commands)
    : commands_(commands),
      formats_(board),
      limits_(board),
      memory_(board, commands),
      render_surfaces_(std::make_unique<RenderSurfaces>(commands)) {}

TextureStore::~TextureStore() = default;

void TextureStore::prepare_draw(std::span<const StageTexture> textures,
                                packet::Registers& registers) {
  DrawPlan plan(limits_);
  for (const StageTexture& each : textures) {
    for (uint32_t level = each.first_level; level < each.first_level + each.levels; ++level) {
      for (uint32_t face = 0; face < face_count(each.texture->kind()); ++face)
        each.texture->resolve_drawing({level, face});
    }
    plan.add(*each.texture, each.first_level, each.levels, each.palette);
  }
  plan.shrink_to_memory();

  std::vector<TextureMemory::Need> needs;
  uint32_t tmu = 0;
  for (SampledLevels& sampled : plan.textures()) {
    const size_t first = needs.size();
    sampled.texture->prepare_draw(sampled, needs);
    // Any TMU can draw a lone texture, but several need one each.
    if (plan.textures().size() > 1 && needs.size() > first)
      memory_.assign(*needs[first].group, tmu++);
  }
  using enum TextureMemory::Contents;
  memory_.make_resident(needs, commands_.skips_draws_in(registers.target) ? kOwed : kLoaded);

  for (const StageTexture& each : textures) {
    const SampledLevels* planned = plan.find(*each.texture);
    if (planned == nullptr) continue;
    SampledLevels sampled = *planned;
    packet::StageRegisters& stage = registers.stage[each.stage];
    stage.enabled = 1;
    stage.texture_id = each.texture->id();
    rebase_lod(stage.sampler, sampled.first - each.first_level);
    const Texture& holder = each.texture->holder_of(sampled);
    if (&holder != each.texture) sampled.first = 0;
    describe_to_board(holder, sampled, stage.sampler);

    if (!holder.shape({sampled.first}).format->indexed()) continue;
    const std::span palette = each.texture->board_palette(*planned);
    const size_t entries = std::min<size_t>(palette.size(), datapath::kPaletteEntries);
    registers.extension[each.stage].palette_mask = std::bit_ceil(entries) - 1;
    load_palette(each.stage, palette.first(entries));
  }
}

// A level is given to the board or kept on the host when it is defined, and must stay so.
void TextureStore::set_room(uint64_t bytes) {
  bytes = bytes / Allocator::kAlignment * Allocator::kAlignment;
  uint64_t limit = bytes;
  for (const auto& [id, texture] : textures_) {
    for (size_t i = 0; i < texture->shapes_.size(); ++i) {
      const LevelShape& shape = texture->shapes_[i];
      const Allocation& level = texture->group_.levels[i];
      // These stay on the host in any memory.
      if (shape.sampled_as != nullptr ||
          limits_.fitted(texture->kind(), shape.interior) != shape.interior)
        continue;
      if (level.bytes > limits_.memory_bytes()) {
        limit = std::min(limit, limits_.memory_bytes());
      } else if (level.bytes > bytes) {
        throw io::InputError(fmt::format(
            "the windows leave {} bytes of memory.size, and a texture level on the board needs {}",
            bytes, level.bytes));
      }
    }
  }
  limits_.set_memory_bytes(limit);
  memory_.set_capacity(bytes);
}

void TextureStore::finish_uploads() {
  for (const auto& [id, texture] : textures_) texture->quantise_early();
  if (!commands_.skips_next_frame()) memory_.load_all_owed();
}

// Sends the run of entries from the first that differs to the last.
void TextureStore::load_palette(uint32_t stage, std::span<const datapath::Rgba8> colours) {
  datapath::Palette& held = board_palettes_[stage];
  uint32_t first = 0;
  uint32_t end = colours.size();
  while (first < end && held[first] == colours[first]) ++first;
  while (first < end && held[end - 1] == colours[end - 1]) --end;
  if (first == end) return;

  std::vector<uint32_t> words;
  for (uint32_t i = first; i < end; ++i)
    words.push_back(std::bit_cast<uint32_t>(held[i] = colours[i]));
  commands_.send(packet::LoadPalette{stage, first}, words);
}

std::vector<TextureRecord> TextureStore::inventory() const {
  std::vector<TextureRecord> records = deleted_;
  for (const auto& [id, texture] : textures_) {
    if (TextureRecord record = texture->record(); record.levels != 0)
      records.push_back(std::move(record));
  }
  std::ranges::sort(records, {}, &TextureRecord::id);
  return records;
}

void TextureStore::load_transfer(const datapath::Transfer& transfer, bool uses_index_maps) {
  const datapath::TransferState& state = transfer.state;
  if (board_transfer_.state != state) {
    board_transfer_.state = state;
    commands_.send(packet::SetTransfer{state});
  }
  if (!uses_index_maps && state.map_colour == 0 && state.map_stencil == 0) return;
  for (uint32_t map = 0; map < datapath::kMapCount; ++map) {
    if (board_transfer_.maps[map] == transfer.maps[map]) continue;
    board_transfer_.maps[map] = transfer.maps[map];
    commands_.send(packet::LoadPixelMap{datapath::MapId{map}, transfer.maps[map]});
  }
}

}  // namespace texsim::driver
