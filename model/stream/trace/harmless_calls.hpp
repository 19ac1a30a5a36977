#pragma once

#include "texsim/gl/function.hpp"

// GL calls that a capture may hold and that change no fixed-function picture.
namespace texsim::stream::trace {

// Whatever its arguments: a query, a fence, a label, or set-up that matters only to a draw which is
// refused, such as that of shaders.
bool is_harmless(const gl::Function& function);

// Whether it sets the generic vertex attribute that its first argument numbers. Only shaders read
// those, apart from number 0, which stands for the position.
bool sets_generic_attribute(const gl::Function& function);

}  // namespace texsim::stream::trace
