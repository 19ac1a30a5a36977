#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "texsim/config/board_config.hpp"
#include "texsim/datapath/sampler.hpp"
#include "texsim/gl/pixel/client_memory.hpp"

namespace texsim::gl {

// Of the targets that are enabled, the last here is sampled. An array cannot be enabled.
enum TargetId : uint8_t {
  kTexture1D,
  kTexture2D,
  kTextureRectangle,
  kTexture3D,
  kTextureCube,
  kTexture1DArray,
  kTargetCount
};

struct Target {
  TargetId id;
  GLenum name;
  GLenum proxy;
  GLenum binding;
  config::GlLevel since;
  datapath::TextureKind kind;
  Dimensions dimensions;  // of the calls that define its images
  ImageSize axes;         // 1 for each axis that has a border and shrinks from level to level

  // The interior `levels` further down a mip chain.
  ImageSize reduced(ImageSize interior, uint32_t levels) const;
  uint32_t chain_length(ImageSize interior) const;
};

const std::array<Target, kTargetCount>& texture_targets();

// Null if there is none at the context's level.
const Target* find_target(const Context& gl, GLenum name, GLenum Target::*column = &Target::name);

// What glTexImage and its kin take as a target.
struct ImageTarget {
  const Target* target = nullptr;
  uint32_t face = 0;
  bool proxy = false;
};

std::optional<ImageTarget> find_image_target(const Context& gl, GLenum name);

}  // namespace texsim::gl
