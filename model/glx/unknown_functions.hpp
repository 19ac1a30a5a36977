#pragma once

#include <string_view>

namespace texsim::glx {

// An entry point for a function that neither gl.xml nor the GLX table has. Calling it counts the
// name as unsupported, and returns 0.
void* unknown_function(std::string_view name);

}  // namespace texsim::glx
