#include "texsim/gl/texture/texture_object.hpp"

#include <algorithm>

namespace texsim::gl {

const TextureImage& ImageTable::at(LevelKey key) const {
  static constexpr TextureImage kUndefined;
  const std::vector<TextureImage>& levels = faces_[key.face];
  return key.level < levels.size() ? levels[key.level] : kUndefined;
}

void ImageTable::set(LevelKey key, const TextureImage& image) {
  std::vector<TextureImage>& levels = faces_[key.face];
  if (key.level >= levels.size()) levels.resize(key.level + 1);
  levels[key.level] = image;
}

TextureObject::TextureObject(driver::TextureStore& store, const Target& target, GLuint name)
    : name_(name), target_(target), storage_(store, target.kind, name) {
  if (target.id == kTextureRectangle) {
    parameters_.min_filter = GL_LINEAR;
    parameters_.wrap_s = parameters_.wrap_t = parameters_.wrap_r = GL_CLAMP_TO_EDGE;
  }
}

void TextureObject::set_parameters(const TextureParameters& parameters) {
  parameters_ = parameters;
  storage_.set_priority(parameters.priority);
}

bool TextureObject::define(LevelKey key, const TextureImage& image) {
  if (!storage_.define(key, image.shape)) return false;
  images_.set(key, image);
  return true;
}

uint32_t TextureObject::base_level() const {
  return immutable_levels_ == 0 ? parameters_.base_level
                                : std::min(parameters_.base_level, immutable_levels_ - 1);
}

uint32_t TextureObject::mipmap_levels(uint32_t face) const {
  const uint32_t base = base_level();
  const uint32_t last = immutable_levels_ == 0
                            ? parameters_.max_level
                            : std::clamp(parameters_.max_level, base, immutable_levels_ - 1);
  if (base > last) return 0;
  return std::min(target_.chain_length(image({base, face}).shape.interior), last - base + 1);
}

bool TextureObject::base_complete() const { return levels_agree(1); }

uint32_t TextureObject::sampled_levels() const {
  const uint32_t levels = parameters_.uses_mipmaps() ? mipmap_levels() : 1;
  return levels_agree(levels) ? levels : 0;
}

bool TextureObject::levels_agree(uint32_t levels) const {
  const TextureImage& base = image({base_level()});
  if (base.shape.empty()) return false;
  for (uint32_t level = 0; level < levels; ++level) {
    const LevelShape expected = base.shape.resized(target_.reduced(base.shape.interior, level));
    for (uint32_t face = 0; face < driver::face_count(target_.kind); ++face) {
      const TextureImage& each = image({base_level() + level, face});
      if (each.shape != expected || !each.format.same_as(base.format)) return false;
    }
  }
  return true;
}

}  // namespace texsim::gl
