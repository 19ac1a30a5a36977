#include "texsim/stream/trace/harmless_calls.hpp"

#include <algorithm>
#include <string_view>

namespace texsim::stream::trace {
namespace {

// By the start of their core names.
constexpr std::string_view kHarmless[] = {
    // Shaders.
    "glAttachShader", "glBindAttribLocation", "glBindFragDataLocation", "glBindProgramARB",
    "glCompileShader", "glCreateProgram", "glCreateShader", "glDeleteObject", "glDeleteProgram",
    "glDeleteShader", "glDetachShader", "glDisableVertexAttribArray", "glGenProgram",
    "glLinkProgram", "glMaxShaderCompilerThreads", "glProgram", "glReleaseShaderCompiler",
    "glShaderBinary", "glShaderSource", "glUniform", "glValidateProgram", "glVertexAttribPointer",
    // Fences, timers, labels, and leave to forget contents.
    "glClientWaitSync", "glDeleteFences", "glDeleteSync", "glFenceSync", "glFinishFence",
    "glGenFences", "glInvalidate", "glLabelObject", "glObjectLabel", "glObjectPtrLabel",
    "glQueryCounter", "glSetFence", "glTestFence", "glWaitSync",
    // The tracer adds a glTexImage2D with the image.
    "glEGLImageTargetTexture2DOES"};

// NV_vertex_program's attributes are the fixed-function ones under other names.
bool is_nv_attribute(std::string_view name) {
  return name.starts_with("glVertexAttrib") && name.ends_with("NV");
}

}  // namespace

bool is_harmless(const gl::Function& function) {
  if (is_nv_attribute(function.name)) return false;
  const std::string_view name = function.core().name;
  return function.is_query() || std::ranges::any_of(kHarmless, [&](std::string_view start) {
           return name.starts_with(start);
         });
}

bool sets_generic_attribute(const gl::Function& function) {
  const std::string_view name = function.core().name;
  return !is_nv_attribute(function.name) &&
         (name.starts_with("glVertexAttrib") || name == "glEnableVertexAttribArray");
}

}  // namespace texsim::stream::trace
