#pragma once

#include <string>
#include <vector>

#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

// Scripts that may give the RTL the same work through OpenGL, the simplest first. There are none
// for a case with stalls, resets or many fragments. The driver chooses its own addresses and the
// rasteriser rounds, so only running a script tells whether it has kept a failure.
std::vector<std::string> gl_scripts_for(const Case& work, const config::BoardConfig& board);

}  // namespace texsim::verify
