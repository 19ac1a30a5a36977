// Hands a program's GL calls to the current context.
#include <array>

#include "contexts.hpp"
#include "entry_points.h"
#include "guard.hpp"

namespace texsim::glx {
namespace {

constexpr size_t kMostParameters = 20;

gl::Value to_value(const gl::Parameter& parameter, TexsimWord word) {
  if (parameter.passing != gl::Passing::kScalar) return gl::Value::pointer(word.pointer);
  if (parameter.type == gl::Type::kFloat || parameter.type == gl::Type::kDouble) return word.real;
  return word.integer;
}

int64_t call(Context& context, const gl::Function& function, const TexsimWord* words) {
  static const gl::Function* const viewport = gl::find_function("glViewport");
  static const gl::Function* const flush = gl::find_function("glFlush");
  static const gl::Function* const finish = gl::find_function("glFinish");
  static const gl::Function* const terminator = gl::find_function("glFrameTerminatorGREMEDY");
  // Calls never overlap, so one array serves them all.
  static std::array<gl::Value, kMostParameters> arguments;

  // X tells only the program of a resize, and the program answers with glViewport.
  if (&function == viewport) context.follow_windows();
  const auto parameters = function.parameters();
  for (size_t i = 0; i < parameters.size(); ++i)
    arguments.at(i) = to_value(parameters[i], words[i]);
  const gl::Value result = context.gl.call(function, {arguments.data(), parameters.size()});
  if (&function == flush || &function == finish) context.show_front_drawing();
  if (&function == terminator) context.draw->terminate_frame();
  return result.integer();
}

}  // namespace
}  // namespace texsim::glx

int64_t texsim_call_gl(unsigned function, const TexsimWord* words) {
  using namespace texsim;
  return glx::guarded([&]() -> int64_t {
    glx::Context* context = glx::current_context();
    return context != nullptr ? glx::call(*context, gl::all_functions()[function], words) : 0;
  });
}
