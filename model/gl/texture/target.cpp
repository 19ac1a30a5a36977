#include "texsim/gl/texture/target.hpp"

#include <bit>

#include "texsim/driver/texture/level_shape.hpp"
#include "texsim/gl/context.hpp"

namespace texsim::gl {

const std::array<Target, kTargetCount>& texture_targets() {
  using config::GlLevel;
  using datapath::TextureKind;
  // clang-format off
  static constexpr std::array<Target, kTargetCount> kTargets = {{
      {kTexture1D, GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D,
       GlLevel::k1_1, TextureKind::k1D, Dimensions::k1, {1, 0, 0}},
      {kTexture2D, GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D,
       GlLevel::k1_1, TextureKind::k2D, Dimensions::k2, {1, 1, 0}},
      {kTextureRectangle, GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE,
       GL_TEXTURE_BINDING_RECTANGLE, GlLevel::kExtended, TextureKind::kRectangle, Dimensions::k2,
       {0, 0, 0}},
      {kTexture3D, GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D,
       GlLevel::k1_2, TextureKind::k3D, Dimensions::k3, {1, 1, 1}},
      {kTextureCube, GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP,
       GlLevel::kExtended, TextureKind::kCube, Dimensions::k2, {1, 1, 0}},
      // Stored as a rectangle is, with a layer in each row.
      {kTexture1DArray, GL_TEXTURE_1D_ARRAY, GL_PROXY_TEXTURE_1D_ARRAY, GL_TEXTURE_BINDING_1D_ARRAY,
       GlLevel::kExtended, TextureKind::kRectangle, Dimensions::k2, {1, 0, 0}},
  }};
  // clang-format on
  return kTargets;
}

ImageSize Target::reduced(ImageSize interior, uint32_t levels) const {
  const ImageSize half = driver::halved(interior, levels);
  return {axes.width != 0 ? half.width : interior.width,
          axes.height != 0 ? half.height : interior.height,
          axes.depth != 0 ? half.depth : interior.depth};
}

uint32_t Target::chain_length(ImageSize interior) const {
  return std::bit_width(interior.width * axes.width | interior.height * axes.height |
                        interior.depth * axes.depth | 1U);
}

const Target* find_target(const Context& gl, GLenum name, GLenum Target::*column) {
  for (const Target& target : texture_targets()) {
    if (target.*column == name) return gl.has(target.since) ? &target : nullptr;
  }
  return nullptr;
}

std::optional<ImageTarget> find_image_target(const Context& gl, GLenum name) {
  if (const Target* target = find_target(gl, name, &Target::proxy))
    return ImageTarget{target, 0, true};
  const uint32_t face = name - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
  const bool is_face = face < datapath::kCubeFaces;
  const Target* target = find_target(gl, is_face ? GL_TEXTURE_CUBE_MAP : name);
  if (target == nullptr || name == GL_TEXTURE_CUBE_MAP) return std::nullopt;
  return ImageTarget{target, is_face ? face : 0, false};
}

}  // namespace texsim::gl
