#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/explore/frame_range.hpp"
#include "texsim/stream/player.hpp"

// Options that several commands take. Bad text is an io::InputError that names the option.
namespace texsim::cli {

// --board and --set.
struct BoardOptions {
  std::string board = "reference";
  std::vector<std::string> settings;

  void declare(Options& options);
  config::BoardConfig load() const;
};

using explore::FrameRange;

// --frames.
struct FrameOptions {
  std::string text;

  void declare(Options& options);
  FrameRange range() const { return explore::parse_frames("--frames", text); }
};

// --keep-going and --size.
struct StreamOptions {
  bool keep_going = false;
  std::string size;

  void declare(Options& options);
  stream::Options options() const;
};

// The value of --out, which must not be empty.
const std::string& output_folder(const std::string& text);

}  // namespace texsim::cli
