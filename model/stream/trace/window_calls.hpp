#pragma once

#include <string_view>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/window_system.hpp"

// What the calls of GLX, EGL, WGL and CGL mean for a replay.
namespace texsim::stream::trace {

using WindowCall = void (*)(WindowSystem&, const Call&);

// Null if the function is not a window system's, or if it changes the result and is not modelled.
WindowCall find_window_call(std::string_view name);

bool ends_frame(std::string_view name);

}  // namespace texsim::stream::trace
