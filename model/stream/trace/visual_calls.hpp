#pragma once

#include <string_view>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/visuals.hpp"

// The calls of GLX, EGL, WGL and CGL that choose, describe or use a visual.
namespace texsim::stream::trace {

using VisualCall = void (*)(Visuals&, const Call&);

// Null for any other function.
VisualCall find_visual_call(std::string_view name);

}  // namespace texsim::stream::trace
