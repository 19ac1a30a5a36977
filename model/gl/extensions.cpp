#include "texsim/gl/extensions.hpp"

#include <algorithm>
#include <string_view>

#include "texsim/gl/context.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {
namespace {

using enum config::GlLevel;

struct Extension {
  std::string_view name;
  config::GlLevel since = kExtended;
  GLenum format = 0;  // that the board must have
};

constexpr Extension kExtensions[] = {
    // Every level has these, so that captures made on later drivers replay on early boards.
    {"GL_ARB_map_buffer_range", k1_1},
    {"GL_ARB_multitexture", k1_1},
    {"GL_ARB_point_parameters", k1_1},
    {"GL_ARB_point_sprite", k1_1},
    {"GL_ARB_transpose_matrix", k1_1},
    {"GL_ARB_vertex_array_bgra", k1_1},
    {"GL_ARB_vertex_buffer_object", k1_1},
    {"GL_ARB_window_pos", k1_1},
    {"GL_ATI_separate_stencil", k1_1},
    {"GL_EXT_blend_color", k1_1},
    {"GL_EXT_blend_equation_separate", k1_1},
    {"GL_EXT_blend_func_separate", k1_1},
    {"GL_EXT_blend_minmax", k1_1},
    {"GL_EXT_blend_subtract", k1_1},
    {"GL_EXT_compiled_vertex_array", k1_1},
    {"GL_EXT_draw_range_elements", k1_1},
    {"GL_EXT_fog_coord", k1_1},
    {"GL_EXT_multi_draw_arrays", k1_1},
    {"GL_EXT_point_parameters", k1_1},
    {"GL_EXT_rescale_normal", k1_1},
    {"GL_EXT_secondary_color", k1_1},
    {"GL_EXT_separate_specular_color", k1_1},
    {"GL_EXT_stencil_two_side", k1_1},
    {"GL_EXT_stencil_wrap", k1_1},
    {"GL_NV_blend_square", k1_1},
    {"GL_SGIS_multitexture", k1_1},

    {"GL_ARB_half_float_vertex"},
    {"GL_ARB_multisample"},
    {"GL_ARB_occlusion_query"},
    {"GL_NV_texgen_reflection"},

    // Textures and pixels.
    {"GL_EXT_abgr", k1_1},
    {"GL_EXT_copy_texture", k1_1},
    {"GL_EXT_paletted_texture", k1_1, GL_COLOR_INDEX8_EXT},
    {"GL_EXT_shared_texture_palette", k1_1, GL_COLOR_INDEX8_EXT},
    {"GL_EXT_subtexture", k1_1},
    {"GL_EXT_texture", k1_1},
    {"GL_EXT_texture_object", k1_1},
    {"GL_ARB_imaging", k1_2},
    {"GL_EXT_bgra", k1_2},
    {"GL_EXT_packed_pixels", k1_2},
    {"GL_EXT_texture3D", k1_2},
    {"GL_EXT_texture_edge_clamp", k1_2},
    {"GL_SGIS_texture_edge_clamp", k1_2},
    {"GL_SGIS_texture_lod", k1_2},
    {"GL_ARB_depth_texture", kExtended, GL_DEPTH_COMPONENT24},
    {"GL_ARB_framebuffer_object"},
    {"GL_ARB_half_float_pixel"},
    {"GL_ARB_pixel_buffer_object"},
    {"GL_ARB_shadow", kExtended, GL_DEPTH_COMPONENT24},
    {"GL_ARB_texture_border_clamp"},
    {"GL_ARB_texture_compression"},
    {"GL_ARB_texture_compression_rgtc", kExtended, GL_COMPRESSED_RG_RGTC2},
    {"GL_ARB_texture_cube_map"},
    {"GL_ARB_texture_env_add"},
    {"GL_ARB_texture_env_combine"},
    {"GL_ARB_texture_env_crossbar"},
    {"GL_ARB_texture_env_dot3"},
    {"GL_ARB_texture_float", kExtended, GL_RGBA32F},
    {"GL_ARB_texture_mirror_clamp_to_edge"},
    {"GL_ARB_texture_mirrored_repeat"},
    {"GL_ARB_texture_rectangle"},
    {"GL_ARB_texture_rg"},
    {"GL_ARB_texture_storage"},
    {"GL_ATI_texture_env_combine3"},
    {"GL_ATI_texture_mirror_once"},
    {"GL_EXT_framebuffer_blit"},
    {"GL_EXT_framebuffer_object"},
    {"GL_EXT_packed_depth_stencil", kExtended, GL_DEPTH24_STENCIL8},
    {"GL_EXT_packed_float", kExtended, GL_R11F_G11F_B10F},
    {"GL_EXT_pixel_buffer_object"},
    {"GL_EXT_shadow_funcs", kExtended, GL_DEPTH_COMPONENT24},
    {"GL_EXT_texture_compression_rgtc", kExtended, GL_COMPRESSED_RG_RGTC2},
    {"GL_EXT_texture_compression_s3tc", kExtended, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT},
    {"GL_EXT_texture_cube_map"},
    {"GL_EXT_texture_env_add"},
    {"GL_EXT_texture_env_combine"},
    {"GL_EXT_texture_env_dot3"},
    {"GL_EXT_texture_lod_bias"},
    {"GL_EXT_texture_mirror_clamp"},
    {"GL_EXT_texture_rectangle"},
    {"GL_EXT_texture_sRGB", kExtended, GL_SRGB8_ALPHA8},
    {"GL_EXT_texture_shared_exponent", kExtended, GL_RGB9_E5},
    {"GL_NV_texture_env_combine4"},
    {"GL_NV_texture_rectangle"},
    {"GL_S3_s3tc", kExtended, GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
    {"GL_SGIS_generate_mipmap"},
    {"GL_SGIS_texture_border_clamp"},
};

bool board_has(const Context& gl, GLenum format) {
  return texture_store(gl).formats().has(*datapath::find_storage_format(format));
}

}  // namespace

std::string claimed_extensions(const Context& gl) {
  std::string extensions;
  for (const Extension& each : kExtensions) {
    if (gl.has(each.since) && (each.format == 0 || board_has(gl, each.format)))
      extensions.append(each.name).append(" ");
  }
  if (max_anisotropy(gl) > 1) extensions += "GL_EXT_texture_filter_anisotropic ";
  if (!texture_store(gl).limits().needs_powers_of_two(datapath::TextureKind::k2D))
    extensions += "GL_ARB_texture_non_power_of_two ";
  return extensions;
}

std::vector<GLenum> general_compressed_formats(const Context& gl) {
  std::vector<GLenum> formats = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
  std::erase_if(formats, [&](GLenum format) { return !board_has(gl, format); });
  return formats;
}

}  // namespace texsim::gl
