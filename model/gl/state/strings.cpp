#include "texsim/gl/extensions.hpp"
#include "texsim/gl/state/query_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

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

Memory api::get_string(Context& gl, GLenum name) {
  std::string text = describe(gl, name);
  if (!gl.check(!text.empty(), GL_INVALID_ENUM)) return {};
  const std::string& kept = gl.device().keep_string(std::move(text));
  return Value::range(kept.c_str(), kept.size() + 1).memory();
}

}  // namespace texsim::gl
