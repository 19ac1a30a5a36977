#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "command.hpp"
#include "texsim/config/board_config.hpp"

// Options that several commands take. Bad text is an io::InputError that names the option.
namespace texsim::cli {

// --board and --set.
struct BoardOptions {
  std::string board = "reference";
  std::vector<std::string> settings;

  void declare(Options& options);
  config::BoardConfig load() const;
};

// Both ends are included.
struct FrameRange {
  uint32_t first = 0;
  uint32_t last = std::numeric_limits<uint32_t>::max();
};

// "A-B", "A-" or "A"; empty text is every frame.
FrameRange parse_frames(std::string_view option, std::string_view text);

// --frames.
struct FrameOptions {
  std::string text;

  void declare(Options& options);
  FrameRange range() const { return parse_frames("--frames", text); }
};

struct Size {
  uint32_t width = 0;
  uint32_t height = 0;
};

// "640x480"; empty text is 0 by 0.
Size parse_size(std::string_view option, std::string_view text);

}  // namespace texsim::cli
