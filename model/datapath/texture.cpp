#include "texsim/datapath/texture.hpp"

#include <algorithm>

#include "texsim/datapath/filter.hpp"
#include "texsim/datapath/lod.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::datapath {

Texture::Texture(const Sampler& sampler, Tiling tiling, uint32_t fraction_bits)
    : sampler_(sampler),
      format_(&describe(StorageId{sampler.format})),
      tiling_(tiling),
      fraction_bits_(fraction_bits),
      dimensions_(dimensions_of(sampler.kind)) {
  for (uint32_t index = 0; index < sampler.levels; ++index) {
    const auto side = [&](uint32_t dimension, uint32_t base) {
      return dimension < dimensions_ ? std::max(base >> index, 1U) : 1;
    };
    const auto border = [&](uint32_t dimension) {
      return dimension < dimensions_ ? 2 * sampler.border : 0;
    };
    const Extent size = {side(0, sampler.size.width), side(1, sampler.size.height),
                         side(2, sampler.size.depth)};
    const Extent elements = {format_->elements(size.width + border(0)),
                             format_->elements(size.height + border(1)), size.depth + border(2)};
    levels_[index] = {size, LevelLayout(tiling, elements, format_->bytes)};
    for (uint32_t face = 0; face < (sampler.kind == TextureKind::kCube ? kCubeFaces : 1); ++face) {
      end_address_ =
          std::max(end_address_, sampler.address[face][index] + levels_[index].layout.bytes());
    }
  }
}

void Texture::use_palette(const Palette& palette, uint32_t mask) {
  palette_ = &palette;
  palette_mask_ = mask % kPaletteEntries;
}

uint32_t Texture::max_footprints() const {
  return (sampler_.mip == MipFilter::kLinear ? 2 : 1) * (dimensions_ == 3 ? 2 : 1);
}

Sample Texture::sample(const SampleRequest& request, ElementReader& memory) const {
  const LevelChoice choice = choose_levels(sampler_, request.rho_squared, fraction_bits_);
  Sample sample;
  sample.level = choice.level;
  Rgba8 colour = sample_level(request, choice.level, choice.filter, memory, sample);
  if (choice.weight != 0) {
    const Rgba8 coarser = sample_level(request, choice.level + 1, choice.filter, memory, sample);
    colour = lerp(colour, coarser, choice.weight);
  }
  sample.colour = swizzled(colour, sampler_.swizzle);
  return sample;
}

Texture::Axis Texture::axis(uint32_t dimension, int32_t coordinate, uint32_t size,
                            Filter filter) const {
  if (dimension >= dimensions_) return {};
  const Wrap wrap = sampler_.wrap[dimension];
  const auto texels = static_cast<int32_t>(size);
  const int32_t position = sampler_.kind == TextureKind::kRectangle
                               ? coordinate
                               : texel_position(coordinate, texels, wrap);
  const Taps taps = taps_at(position, texels, wrap, filter, fraction_bits_);
  const auto stored = [&](int32_t texel) -> Tap {
    if (sampler_.border != 0) return {static_cast<uint32_t>(texel + 1), false};
    const int32_t nearest = std::clamp(texel, 0, texels - 1);
    return {static_cast<uint32_t>(nearest), nearest != texel};
  };
  return {{stored(taps.first), stored(taps.second)}, taps.weight};
}

Rgba8 Texture::sample_level(const SampleRequest& request, uint32_t index, Filter filter,
                            ElementReader& memory, Sample& sample) const {
  const Level& level = levels_[index];
  const uint32_t base =
      sampler_.address[sampler_.kind == TextureKind::kCube ? request.r : 0][index];
  const Axis s = axis(0, request.s, level.size.width, filter);
  const Axis t = axis(1, request.t, level.size.height, filter);
  const Axis r = axis(2, request.r, level.size.depth, filter);
  const uint32_t block_log2 = format_->compressed() ? 2 : 0;

  const auto sample_slice = [&](Tap z) {
    Footprint& footprint = sample.footprints[sample.footprint_count++];
    std::array<Rgba8, 4> corners;
    for (uint32_t corner = 0; corner < corners.size(); ++corner) {
      const Tap x = s.tap[corner % 2];
      const Tap y = t.tap[corner / 2];
      footprint[corner] =
          base + level.layout.offset(x.index >> block_log2, y.index >> block_log2, z.index);
      const bool outside = x.outside || y.outside || z.outside;
      const uint8_t* element =
          outside ? nullptr : memory.element(footprint[corner], format_->bytes);
      corners[corner] = texel(element, x.index, y.index, request);
    }
    return bilinear(corners, s.weight, t.weight);
  };

  const Rgba8 near = sample_slice(r.tap[0]);
  if (dimensions_ < 3 || filter == Filter::kNearest) return near;
  return lerp(near, sample_slice(r.tap[1]), r.weight);
}

Rgba8 Texture::texel(const uint8_t* element, uint32_t x, uint32_t y,
                     const SampleRequest& request) const {
  if (sampler_.compare_depth != 0) {
    const uint32_t depth = element != nullptr ? decode_depth24(*format_, element)
                                              : sampler_.border_colour.r * 0x10101U;
    const uint8_t lit = passes(sampler_.compare, request.r, depth) ? 255 : 0;
    return {lit, lit, lit, 255};
  }
  if (element == nullptr) return sampler_.border_colour;
  if (format_->indexed()) return (*palette_)[*element & palette_mask_];
  return decode_texel(*format_, element, x % kBlockSide, y % kBlockSide);
}

}  // namespace texsim::datapath
