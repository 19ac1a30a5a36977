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

// --frames, and for the commands that can, --warm-up and --sample.
struct FrameOptions {
  std::string text;
  int warm_up = 0;
  int sample = 0;

  void declare(Options& options);
  void declare_warm_up(Options& options);
  void declare_sample(Options& options);
  FrameRange range() const { return explore::parse_frames("--frames", text); }
};

// --keep-going, --size and --scale.
struct StreamOptions {
  bool keep_going = false;
  std::string size;
  std::string scale;

  void declare(Options& options);
  stream::Options options() const;
};

// A decimal number from `least` to `most`.
double parse_decimal(std::string_view option, std::string_view text, double least, double most);

// The value of --out, which must not be empty.
const std::string& output_folder(const std::string& text);

}  // namespace texsim::cli
