#include "texsim/stream/trace/later_values.hpp"

#include <string_view>

namespace texsim::stream::trace {
namespace {

using gl::GLenum;

constexpr GLenum kWraps[] = {GL_MIRROR_CLAMP_EXT, GL_MIRROR_CLAMP_TO_EDGE,
                             GL_MIRROR_CLAMP_TO_BORDER_EXT};
constexpr GLenum kEnvironments[] = {GL_COMBINE4_NV, GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI,
                                    GL_MODULATE_SUBTRACT_ATI};
constexpr GLenum kFogDistances[] = {GL_EYE_RADIAL_NV, GL_EYE_PLANE};
constexpr GLenum kArrayTypes[] = {GL_HALF_FLOAT, GL_FIXED, GL_INT_2_10_10_10_REV,
                                  GL_UNSIGNED_INT_2_10_10_10_REV};
constexpr GLenum kInternalFormats[] = {GL_COMPRESSED_LUMINANCE_LATC1_EXT,
                                       GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT,
                                       GL_COMPRESSED_LUMINANCE_ALPHA_3DC_ATI,
                                       GL_COMPRESSED_RGB_FXT1_3DFX,
                                       GL_COMPRESSED_RGBA_FXT1_3DFX,
                                       GL_COMPRESSED_RGBA_BPTC_UNORM,
                                       GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM,
                                       GL_COMPRESSED_RGB8_ETC2,
                                       GL_COMPRESSED_RGBA8_ETC2_EAC,
                                       GL_YCBCR_MESA,
                                       GL_COLOR_INDEX8_EXT};

struct Row {
  std::string_view name_part;
  std::span<const GLenum> values;
};

constexpr Row kRows[] = {{"glTexParameter", kWraps},
                         {"glTexEnv", kEnvironments},
                         {"Pointer", kArrayTypes},
                         {"glFog", kFogDistances},
                         {"TexImage", kInternalFormats}};

}  // namespace

std::span<const GLenum> later_values(const gl::Function& function) {
  const std::string_view name = function.core().name;
  for (const Row& row : kRows) {
    if (name.find(row.name_part) != std::string_view::npos) return row.values;
  }
  return {};
}

}  // namespace texsim::stream::trace
