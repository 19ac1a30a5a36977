#include "texsim/gl/claims.hpp"
#include "texsim/gl/state/query_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

// Every level has these, so that captures made on later drivers replay on early boards.
constexpr char kCommonExtensions[] =
    "GL_ARB_map_buffer_range GL_ARB_multitexture GL_ARB_point_parameters GL_ARB_point_sprite "
    "GL_ARB_transpose_matrix GL_ARB_vertex_array_bgra GL_ARB_vertex_buffer_object "
    "GL_ARB_window_pos GL_ATI_separate_stencil "
    "GL_EXT_blend_color GL_EXT_blend_equation_separate GL_EXT_blend_func_separate "
    "GL_EXT_blend_minmax GL_EXT_blend_subtract GL_EXT_compiled_vertex_array "
    "GL_EXT_draw_range_elements GL_EXT_fog_coord GL_EXT_multi_draw_arrays GL_EXT_point_parameters "
    "GL_EXT_rescale_normal GL_EXT_secondary_color GL_EXT_separate_specular_color "
    "GL_EXT_stencil_two_side GL_EXT_stencil_wrap GL_NV_blend_square GL_SGIS_multitexture ";
constexpr char kExtendedExtensions[] =
    "GL_ARB_half_float_vertex GL_ARB_multisample GL_ARB_occlusion_query GL_NV_texgen_reflection ";

// By GlLevel.
constexpr const char* kVersions[] = {"1.1 texsim", "1.2 texsim", "1.5 texsim"};

// Empty for an unknown name.
std::string describe(Context& gl, GLenum name) {
  switch (name) {
    case GL_VENDOR: return "texsim";
    case GL_RENDERER: return "texsim " + gl.device().config().name;
    case GL_VERSION: return kVersions[static_cast<size_t>(gl.level())];
    case GL_EXTENSIONS: return claimed_extensions(gl);
    default: return {};
  }
}

}  // namespace

std::string claimed_extensions(const Context& gl) {
  std::string extensions = kCommonExtensions;
  if (gl.extended()) extensions += kExtendedExtensions;
  gl.images().append_extensions(extensions);
  return extensions;
}

Memory api::get_string(Context& gl, GLenum name) {
  std::string text = describe(gl, name);
  if (!gl.check(!text.empty(), GL_INVALID_ENUM)) return {};
  const std::string& kept = gl.device().keep_string(std::move(text));
  return Value::range(kept.c_str(), kept.size() + 1).memory();
}

}  // namespace texsim::gl
