#pragma once

#include <cstddef>
#include <optional>

#include "texsim/gl/context.hpp"

// What a context claims to have, held against all that gl.xml knows.
namespace texsim::gl {

// Whether gl.xml has the enumerant, but in no version or extension that the context claims.
bool is_unclaimed(const Context& gl, GLenum value);

// Numbers the capabilities of any vendor that switch a shader on. Nothing for other values.
std::optional<size_t> shader_switch(GLenum capability);

}  // namespace texsim::gl
