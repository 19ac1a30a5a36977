#pragma once

#include <functional>
#include <string>
#include <vector>

namespace texsim::cosim {

struct RtlBuild {
  std::string rtl_folder;  // empty for the RTL that comes with the command
  std::vector<std::string> parameters;
  bool waves = false;
};

// The path of a shared object that holds texture_unit, from the user's cache folder. If none has
// this RTL and these parameters, `on_build` is called and Verilator and $CXX make it.
// Throws io::InputError with the first lines that a tool printed, or io::OutputError.
std::string verilated_library(const RtlBuild& build, const std::function<void()>& on_build);

}  // namespace texsim::cosim
