#pragma once

#include <string_view>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/window_system.hpp"

// What the calls of GLX, EGL, WGL and CGL mean for a replay.
namespace texsim::stream::trace {

using WindowCall = void (*)(WindowSystem&, const Call&);

// Null if the function is not a window system's, or if it changes the result and is not modelled.
WindowCall find_window_call(std::string_view name);

bool is_swap(std::string_view name);
// Ends a frame and swaps nothing.
inline constexpr std::string_view kFrameTerminator = "glFrameTerminatorGREMEDY";

}  // namespace texsim::stream::trace
