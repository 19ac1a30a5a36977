#include "texsim/driver/texture/texture.hpp"

#include <algorithm>
#include <utility>

#include "texsim/driver/texture/render_image.hpp"
#include "texsim/driver/texture/stand_in.hpp"

namespace texsim::driver {

Texture::Texture(TextureStore& store, TextureKind kind, uint32_t name)
    : store_(store), kind_(kind), id_(store.next_id_++), name_(name) {
  store_.textures_[id_] = this;
}

Texture::Texture(const Texture* original)
    : store_(original->store_), kind_(original->kind_), id_(original->id_), name_(original->name_) {
  group_.use.priority = original->group_.use.priority;
}

Texture::~Texture() {
  if (sampled_) {
    TextureRecord& last = store_.deleted_.emplace_back(record());
    last.ranges = {};
    last.resident = false;
    last.deleted = true;
  }
  if (const auto entry = store_.textures_.find(id_);
      entry != store_.textures_.end() && entry->second == this) {
    store_.textures_.erase(entry);
  }
  for (const Allocation& level : group_.levels) store_.held_bytes_ -= level.bytes;
  store_.memory_.discard(group_);
}

const LevelShape& Texture::shape(LevelKey key) const {
  static constexpr LevelShape kUndefined;
  return index(key) < shapes_.size() ? shapes_[index(key)] : kUndefined;
}

bool Texture::resident() const {
  if (stand_in_) return stand_in_->texture().resident();
  return group_.on_board || std::ranges::none_of(group_.levels, [](const Allocation& level) {
           return level.bytes != 0;
         });
}

void Texture::set_priority(float priority) {
  group_.use.priority = priority;
  if (stand_in_) stand_in_->texture().set_priority(priority);
}

bool Texture::define(LevelKey key, const LevelShape& shape) {
  const uint64_t bytes = store_.limits_.bytes(shape);
  const uint64_t others = store_.held_bytes_ - store_.limits_.bytes(this->shape(key));
  if (bytes > kMaxHostLevelBytes || others + bytes > kMaxHostBytes) return false;
  set_shape(key, shape);
  return true;
}

void Texture::set_shape(LevelKey key, const LevelShape& shape) {
  if (index(key) >= shapes_.size()) {
    shapes_.resize(index(key) + 1);
    group_.levels.resize(shapes_.size());
  }
  std::erase_if(render_images_, [&](const auto& image) { return image->level() == key; });
  Allocation& allocation = group_.levels[index(key)];
  store_.memory_.discard(allocation);
  store_.held_bytes_ -= allocation.bytes;
  allocation.bytes = static_cast<uint32_t>(store_.limits_.bytes(shape));
  store_.held_bytes_ += allocation.bytes;
  shapes_[index(key)] = shape;
  stand_in_.reset();
}

void Texture::reserve(LevelKey key) {
  if (shape(key).empty() || !board_holds(key)) return;
  const TextureMemory::Need need{&group_, index(key)};
  store_.memory_.make_resident({&need, 1});
}

void Texture::prepare_draw(const SampledLevels& sampled, std::vector<TextureMemory::Need>& needs) {
  sampled_ = true;
  note_changes(sampled);
  Texture* holder = this;
  uint32_t first = sampled.first;
  if (needs_stand_in(sampled)) {
    update_stand_in(sampled);
    holder = &stand_in_->texture();
    first = 0;
  }
  for (uint32_t i = index({first}); i < index({first + sampled.count}); ++i)
    needs.push_back({&holder->group_, i});
}

void Texture::note_changes(const SampledLevels& sampled) {
  const std::array<std::pair<bool, const char*>, 3> changes = {{
      {sampled.over_size_limit, "textures shrunk to texture.max_size"},
      {sampled.rescaled, "textures rescaled to a power of two"},
      {sampled.over_memory, "textures shrunk to fit texture memory"},
  }};
  for (size_t i = 0; i < changes.size(); ++i) {
    if (changes[i].first && !std::exchange(noted_[i], true)) ++store_.notes_[changes[i].second];
  }
}

bool Texture::needs_stand_in(const SampledLevels& sampled) const {
  const LevelShape& top = shape({sampled.first});
  return sampled.size != top.interior || top.sampled_as != nullptr;
}

void Texture::update_stand_in(const SampledLevels& sampled) {
  if (stand_in_ && !stand_in_->serves(sampled)) stand_in_.reset();
  if (!stand_in_) stand_in_ = std::make_unique<StandIn>(sampled);
  stand_in_->update();
}

void Texture::quantise_early() {
  const LevelShape& top = shape({});
  if (sampled_ || stand_in_ || top.empty() || top.sampled_as == nullptr || top.format->indexed())
    return;
  const auto continues_chain = [&](uint32_t level) {
    for (uint32_t face = 0; face < face_count(kind_); ++face) {
      if (shape({level, face}) != top.resized(halved(top.interior, level))) return false;
    }
    return true;
  };
  uint32_t levels = 0;
  while (continues_chain(levels)) ++levels;
  if (levels == 0) return;

  DrawPlan plan(store_.limits_);
  plan.add(*this, 0, levels);
  plan.shrink_to_memory();
  for (const SampledLevels& sampled : plan.textures()) update_stand_in(sampled);
}

const Texture& Texture::holder_of(const SampledLevels& sampled) const {
  return needs_stand_in(sampled) ? stand_in_->texture() : *this;
}

std::span<const datapath::Rgba8> Texture::board_palette(const SampledLevels& sampled) const {
  return shape({sampled.first}).format->indexed() ? sampled.palette : stand_in_->palette();
}

TextureRecord Texture::record() const {
  TextureRecord record = stand_in_ ? stand_in_->texture().record() : TextureRecord{};
  record.id = id_;
  record.name = name_;
  record.resident = resident();
  for (size_t i = 0; i < shapes_.size(); ++i) {
    const Allocation& level = group_.levels[i];
    if (level.address) record.ranges.push_back({*level.address, level.bytes});
    if (stand_in_ || shapes_[i].empty() || !store_.limits_.board_holds(kind_, shapes_[i])) continue;
    if (record.bytes == 0) {
      record.size = shapes_[i].interior;
      record.format = shapes_[i].format->name;
    }
    record.bytes += level.bytes;
    record.levels += i % face_count(kind_) == 0 ? 1 : 0;
  }
  return record;
}

}  // namespace texsim::driver
