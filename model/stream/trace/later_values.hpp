#pragma once

#include <span>

#include "texsim/gl/function.hpp"
#include "texsim/gl/types.hpp"

namespace texsim::stream::trace {

// Enumerants that today's drivers take from this function and texsim does not, and that change the
// picture. The GL error alone would blame the program for them.
std::span<const gl::GLenum> later_values(const gl::Function& function);

}  // namespace texsim::stream::trace
