#include "texsim/driver/texture/stand_in.hpp"

#include <algorithm>
#include <utility>

#include "texsim/driver/texture/quantise.hpp"
#include "texsim/driver/texture/resample.hpp"

namespace texsim::driver {
namespace {

// A sub-image keeps the old palette while its squared error for a texel is at most twice that of
// the image which the palette was made for, plus this.
constexpr double kErrorMargin = 12;

}  // namespace

StandIn::StandIn(const SampledLevels& sampled)
    : original_(*sampled.texture),
      source_(sampled),
      texture_(sampled.texture),
      palette_(sampled.palette.begin(), sampled.palette.end()) {
  source_.palette = {};
  const StorageFormat& format = board_format();
  for (uint32_t level = 0; level < sampled.count; ++level) {
    for (uint32_t face = 0; face < face_count(texture_.kind()); ++face) {
      const Extent border = original_.shape({sampled.first + level, face}).border;
      texture_.set_shape({level, face}, {&format, halved(sampled.size, level), border});
    }
  }
  note_all_changed();
}

bool StandIn::serves(const SampledLevels& sampled) const {
  const LevelShape& top = original_.shape({source_.first});
  const bool expands = top.format->indexed() && top.sampled_as != nullptr;
  return sampled.first == source_.first && sampled.count <= source_.count &&
         sampled.size == source_.size &&
         (!expands || std::ranges::equal(sampled.palette, palette_));
}

void StandIn::note_change(LevelKey key, const TexelBox& box) {
  if (key.level < source_.first || key.level >= source_.first + source_.count) return;
  changed_.try_emplace(original_.index(key), box).first->second.include(box);
}

// An opaque palette need not spend bits on alpha.
const StorageFormat& StandIn::board_format() const {
  const LevelShape& top = original_.shape({source_.first});
  const StorageFormat& planned = *top.on_board().format;
  const auto opaque = [](Rgba8 colour) { return colour.a == 255; };
  if (!top.format->indexed() || planned.indexed() || !std::ranges::all_of(palette_, opaque))
    return planned;
  const StorageFormat* rgb =
      original_.store_.formats().choose(*datapath::find_storage_format("rgb8"), false);
  return rgb != nullptr && rgb->bytes <= planned.bytes ? *rgb : planned;
}

void StandIn::note_all_changed() {
  for (uint32_t level = source_.first; level < source_.first + source_.count; ++level) {
    for (uint32_t face = 0; face < face_count(texture_.kind()); ++face) {
      note_change({level, face}, TexelBox::of({}, original_.shape({level, face}).size()));
    }
  }
}

template <typename Use>
void StandIn::take_changes(Use use) {
  const uint32_t faces = face_count(texture_.kind());
  for (const auto& [index, changed] : std::exchange(changed_, {})) {
    const LevelKey from{index / faces, index % faces};
    const LevelKey to{from.level - source_.first, from.face};
    const LevelShape& shape = original_.shape(from);
    const Extent fitted = texture_.shape(to).size();
    if (fitted == shape.size() && !shape.format->compressed()) {
      use(to, changed, original_.read(from, changed).rows());
      continue;
    }
    const Resampling resampling(shape.size(), shape.border, fitted);
    const TexelBox part = resampling.affected_by(changed).whole_elements(*shape.format, fitted);
    const TexelBox source = resampling.source_of(part).whole_elements(*shape.format, shape.size());
    use(to, part, resampling.rows(part, original_.read(from, source), source.corner()));
    original_.store_.host_work().rescaled_texels += texel_count(part.size());
  }
}

void StandIn::update() {
  if (changed_.empty()) return;
  const bool from_indices = original_.shape({source_.first}).format->indexed();
  const bool to_indices = texture_.shape({}).format->indexed();
  if (to_indices && !from_indices) return quantise();

  take_changes([&](LevelKey key, const TexelBox& box, const PixelRows& rows) {
    if (from_indices == to_indices) return texture_.write(key, box.corner(), rows);
    texture_.write(key, box.corner(), looked_up(rows, palette_));
    original_.store_.host_work().expanded_texels += texel_count(box.size());
  });
}

std::vector<StandIn::Patch> StandIn::take_patches() {
  std::vector<Patch> patches;
  take_changes([&](LevelKey key, const TexelBox& box, const PixelRows& rows) {
    std::vector<Rgba8>& colours = patches.emplace_back(Patch{key, box, {}}).colours;
    rows.for_each([&](uint32_t, uint32_t, std::span<Pixel> row) {
      for (const Pixel& pixel : row) colours.push_back(to_colour(pixel));
    });
  });
  return patches;
}

// All levels share one palette, so a new one means new indices everywhere.
void StandIn::quantise() {
  std::vector<Patch> patches = take_patches();
  std::vector<StoredImage> indices;
  const bool fresh = palette_.empty();
  if (fresh || match(patches, indices) > 2 * palette_error_ + kErrorMargin) {
    if (!fresh) {
      note_all_changed();
      patches = take_patches();
    }
    std::vector<Rgba8> colours;
    for (const Patch& patch : patches)
      colours.insert(colours.end(), patch.colours.begin(), patch.colours.end());
    palette_ = choose_palette(colours);
    palette_error_ = match(patches, indices);
  }
  for (size_t i = 0; i < patches.size(); ++i) {
    texture_.write(patches[i].key, patches[i].box.corner(), std::move(indices[i]));
    original_.store_.host_work().quantised_texels += patches[i].colours.size();
  }
}

double StandIn::match(std::span<const Patch> patches, std::vector<StoredImage>& indices) const {
  const PaletteSearch search(palette_);
  uint64_t error = 0;
  uint64_t texels = 0;
  indices.clear();
  for (const Patch& patch : patches) {
    uint8_t* index =
        indices.emplace_back(*texture_.shape({}).format, patch.box.size()).bytes().data();
    for (const Rgba8 colour : patch.colours) {
      *index = search.nearest(colour);
      error += squared_distance(colour, palette_[*index++]);
    }
    texels += patch.colours.size();
  }
  return static_cast<double>(error) / static_cast<double>(texels);
}

}  // namespace texsim::driver
