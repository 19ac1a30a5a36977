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
    update_stand_in(sampled);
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

// A program that keeps adding to a large atlas must not pay for the whole of it each time.
void Texture::outdate_stand_in(LevelKey key, Offset at, Extent size) {
  if (size == shape(key).size()) stand_in_.reset();
  if (!stand_in_) return;
  const TexelBox box = TexelBox::of(at, size);
  stand_in_->changed.try_emplace(index(key), box).first->second.include(box);
}

void Texture::update_stand_in(const SampledLevels& sampled) {
  const auto identity = [](const SampledLevels& s) { return std::tie(s.first, s.count, s.size); };
  const bool fresh = !stand_in_ || identity(stand_in_->source) != identity(sampled);
  if (!fresh && stand_in_->changed.empty()) return;
  if (fresh) {
    stand_in_.reset();
    stand_in_.reset(new StandIn{sampled, Texture(this), {}});
  }
  const std::map<uint32_t, TexelBox> changed = std::exchange(stand_in_->changed, {});
  for (uint32_t level = 0; level < sampled.count; ++level) {
    for (uint32_t face = 0; face < face_count(kind_); ++face) {
      const LevelKey from{sampled.first + level, face};
      if (fresh) {
        stand_in_->texture.set_shape({level, face},
                                     shape(from).resized(halved(sampled.size, level)));
        resample_into_stand_in(from, TexelBox::of({}, shape(from).size()));
      } else if (const auto box = changed.find(index(from)); box != changed.end()) {
        resample_into_stand_in(from, box->second);
      }
    }
  }
}

void Texture::resample_into_stand_in(LevelKey from, const TexelBox& changed) {
  const LevelKey to{from.level - stand_in_->source.first, from.face};
  const LevelShape& original = shape(from);
  const Extent fitted = stand_in_->texture.shape(to).size();
  const Resampling resampling(original.size(), original.border, fitted);
  const TexelBox part = resampling.affected_by(changed).whole_elements(*original.format, fitted);
  const TexelBox source =
      resampling.source_of(part).whole_elements(*original.format, original.size());
  stand_in_->texture.write(to, part.corner(),
                           resampling.rows(part, read(from, source), source.corner()));
  store_.host_work_.rescaled_texels += texel_count(part.size());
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
