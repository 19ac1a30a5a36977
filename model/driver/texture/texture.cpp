#include "texsim/driver/texture/texture.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "texsim/driver/texture/resample.hpp"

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
  if (stand_in_) return stand_in_->texture.resident();
  return group_.on_board || std::ranges::none_of(group_.levels, [](const Allocation& level) {
           return level.bytes != 0;
         });
}

void Texture::set_priority(float priority) {
  group_.use.priority = priority;
  if (stand_in_) stand_in_->texture.set_priority(priority);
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
  if (sampled.size != shape({first}).interior) {
    make_stand_in(sampled);
    holder = &stand_in_->texture;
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

void Texture::make_stand_in(const SampledLevels& sampled) {
  const auto identity = [](const SampledLevels& s) { return std::tie(s.first, s.count, s.size); };
  if (stand_in_ && identity(stand_in_->source) == identity(sampled)) return;
  stand_in_.reset();
  stand_in_.reset(new StandIn{sampled, Texture(this)});
  for (uint32_t level = 0; level < sampled.count; ++level) {
    for (uint32_t face = 0; face < face_count(kind_); ++face) {
      const LevelKey from{sampled.first + level, face};
      const LevelShape fitted = shape(from).resized(halved(sampled.size, level));
      stand_in_->texture.set_shape({level, face}, fitted);
      stand_in_->texture.write({level, face}, {},
                               resampled(read(from), fitted.border, fitted.size()));
      store_.host_work_.rescaled_texels += texel_count(fitted.size());
    }
  }
}

const Texture& Texture::holder_of(const SampledLevels& sampled) const {
  return sampled.size == shape({sampled.first}).interior ? *this : stand_in_->texture;
}

TextureRecord Texture::record() const {
  TextureRecord record = stand_in_ ? stand_in_->texture.record() : TextureRecord{};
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
