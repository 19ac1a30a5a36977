#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "texsim/driver/texture/texture.hpp"
#include "texsim/gl/texture/internal_format.hpp"
#include "texsim/gl/texture/palette.hpp"
#include "texsim/gl/texture/target.hpp"

namespace texsim::gl {

using driver::LevelKey;
using driver::LevelShape;

struct TextureParameters {
  GLenum min_filter = GL_NEAREST_MIPMAP_LINEAR;
  GLenum mag_filter = GL_LINEAR;
  GLenum wrap_s = GL_REPEAT;
  GLenum wrap_t = GL_REPEAT;
  GLenum wrap_r = GL_REPEAT;
  GLenum compare_mode = GL_NONE;
  GLenum compare_function = GL_LEQUAL;
  GLenum depth_mode = GL_LUMINANCE;
  std::array<float, 4> border_colour = {};
  float priority = 1;
  float min_lod = -1000;
  float max_lod = 1000;
  float lod_bias = 0;
  float max_anisotropy = 1;
  uint32_t base_level = 0;
  uint32_t max_level = 1000;
  bool generate_mipmap = false;

  bool uses_mipmaps() const { return min_filter != GL_NEAREST && min_filter != GL_LINEAR; }
};

struct TextureImage {
  InternalFormat format;
  LevelShape shape;

  bool defined() const { return shape.format != nullptr; }
};

// The state of each image of a texture or a proxy.
class ImageTable {
 public:
  const TextureImage& at(LevelKey key) const;
  void set(LevelKey key, const TextureImage& image);

 private:
  std::array<std::vector<TextureImage>, datapath::kCubeFaces> faces_;
};

class TextureObject {
 public:
  TextureObject(driver::TextureStore& store, const Target& target, GLuint name);

  GLuint name() const { return name_; }
  const Target& target() const { return target_; }
  const TextureImage& image(LevelKey key) const { return images_.at(key); }
  driver::Texture& storage() { return storage_; }

  const TextureParameters& parameters() const { return parameters_; }
  void set_parameters(const TextureParameters& parameters);

  // Fails, and changes nothing, if the driver has no memory for it.
  bool define(LevelKey key, const TextureImage& image);

  Palette& palette() { return palette_; }
  const Palette& palette() const { return palette_; }

  // The levels that glTexStorage gave it for good, or 0.
  uint32_t immutable_levels() const { return immutable_levels_; }
  void make_immutable(uint32_t levels) { immutable_levels_ = levels; }

  // The parameter, kept within an immutable texture's levels.
  uint32_t base_level() const;
  // How many levels lie from the base level to the end of its chain or the maximum level.
  uint32_t mipmap_levels(uint32_t face = 0) const;
  // Whether every face has a base image, and they agree.
  bool base_complete() const;
  // How many levels the filters use; 0 if the texture is incomplete.
  uint32_t sampled_levels() const;

 private:
  bool levels_agree(uint32_t levels) const;

  GLuint name_;
  const Target& target_;
  TextureParameters parameters_;
  ImageTable images_;
  Palette palette_;
  uint32_t immutable_levels_ = 0;
  driver::Texture storage_;
};

}  // namespace texsim::gl
