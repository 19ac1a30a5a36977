#pragma once

#include <optional>

#include "texsim/gl/context.hpp"

namespace texsim::gl {

// Whether a capability, client array or texture target is enabled; nothing for any other name.
std::optional<bool> capability_state(Context& gl, GLenum name);

}  // namespace texsim::gl
