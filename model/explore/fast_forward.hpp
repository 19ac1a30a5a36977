#pragma once

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <string>

#include "texsim/board/board_options.hpp"

namespace texsim::explore {

// Returns run(true), which is to fast-forward, or if the skipped frames matter, run(false).
// `files` are those that a second run would read or write again, which a pipe does not allow.
template <class Run>
auto try_fast_forward(std::initializer_list<std::string> files, Run run) {
  const bool repeatable = std::ranges::none_of(files, [](const std::string& path) {
    std::error_code unknown;
    return std::filesystem::is_other(path, unknown);
  });
  try {
    return run(repeatable);
  } catch (const board::NeedsSkippedFrames&) {
    return run(false);
  }
}

}  // namespace texsim::explore
