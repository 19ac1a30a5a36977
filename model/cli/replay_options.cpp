#include "replay_options.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "texsim/io/error.hpp"
#include "texsim/io/text.hpp"

namespace texsim::cli {

void ReplayOptions::declare(Options& options) {
  board.declare(options);
  frames.declare(options);
  options.value("--out", "DIR", out, "Where the pictures, statistics and report go");
  options.value("--snapshots", "WHICH", snapshots,
                "Frames to save: auto (up to 8, spread evenly), none, all, or N,A-B,..");
  stream.declare(options);
}

report::RecorderSettings ReplayOptions::recorder_settings() const {
  report::RecorderSettings settings;
  settings.title = input;
  settings.folder = output_folder(out);
  settings.snapshots = report::parse_snapshots(snapshots);
  settings.frames = frames.range();
  return settings;
}

void ReplayOptions::protect_input(std::string_view option, const std::string& path) const {
  std::error_code ignored;
  if (std::filesystem::equivalent(input, path, ignored)) {
    throw io::InputError(fmt::format("{}: {} is the input", option, path));
  }
}

void print_warnings(const report::Recorder& recorder) {
  for (const std::string& warning : recorder.warnings()) {
    fmt::print(stderr, "texsim: warning: {}\n", io::printable(warning));
  }
}

}  // namespace texsim::cli
