#pragma once

#include "texsim/gl/device.hpp"

namespace texsim::glx {

// The process's one board, as `texsim run` described it. The first call powers it up, and arranges
// for its results to be written when the process ends.
gl::Device& session_device();

}  // namespace texsim::glx
