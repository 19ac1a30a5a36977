#pragma once

#include <string>
#include <string_view>

#include "common_options.hpp"
#include "texsim/report/replay/recorder.hpp"

namespace texsim::cli {

// What replay and cosim share: each plays one input on one board, and fills one folder.
struct ReplayOptions {
  static constexpr const char* kInputHelp = "An apitrace capture, or a .gls script";

  std::string input;  // each command declares it, as cosim may go without
  BoardOptions board;
  FrameOptions frames;
  StreamOptions stream;
  std::string out = "out";
  std::string snapshots = "auto";

  void declare(Options& options);
  report::RecorderSettings recorder_settings() const;
  // Refuses an option's output file if it would overwrite the input.
  void protect_input(std::string_view option, const std::string& path) const;
};

void print_warnings(const report::Recorder& recorder);

}  // namespace texsim::cli
