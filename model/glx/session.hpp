#pragma once

#include "texsim/gl/device.hpp"

namespace texsim::glx {

// The process's one board, as `texsim run` described it. The first call powers it up, and arranges
// for its results to be written when the process ends.
gl::Device& session_device();

// Call after each frame that a drawable ends.
void note_frame_ended();

}  // namespace texsim::glx
