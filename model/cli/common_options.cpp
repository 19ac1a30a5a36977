#include "common_options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <climits>

#include "texsim/config/board_file.hpp"
#include "texsim/explore/sampling/frame_sample.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"
#include "texsim/io/text.hpp"
#include "texsim/packet/registers.hpp"

namespace texsim::cli {
namespace {

stream::Size parse_size(std::string_view text) {
  const std::vector<std::string> sides = io::split(io::to_lower(text), 'x');
  const auto side = [&](size_t index) {
    uint32_t pixels = 0;
    if (sides.size() != 2 || !io::read_whole_number(sides[index], pixels) || pixels == 0 ||
        pixels > packet::kMaxSurfaceSize) {
      throw io::InputError(
          fmt::format("--size: '{}' is not a size such as 640x480, up to {} a side",
                      io::excerpt(text), packet::kMaxSurfaceSize));
    }
    return static_cast<int>(pixels);
  };
  return {side(0), side(1)};
}

}  // namespace

void BoardOptions::declare(Options& options) {
  options.value("--board", "NAME|FILE", board, "A preset (see texsim boards) or a TOML file");
  options.repeated_value("--set", "KEY=VALUE", settings,
                         "Change a board key (see texsim boards --keys); may be repeated");
}

config::BoardConfig BoardOptions::load() const { return config::load_board(board, settings); }

void FrameOptions::declare(Options& options) {
  options.value("--frames", "A-B", text,
                "Measure only these frames, counted from 0; earlier ones are fast-forwarded");
}

void FrameOptions::declare_warm_up(Options& options) {
  options.number("--warm-up", 0, INT_MAX, warm_up,
                 "Frames before --frames that fill the caches, and are not counted");
}

void FrameOptions::declare_sample(Options& options) {
  options.number("--sample", explore::FrameSample::kFewestFrames, explore::FrameSample::kMostFrames,
                 sample, "Time only this many representative frames, and estimate the rest");
}

void StreamOptions::declare(Options& options) {
  options.flag("--keep-going", keep_going, "Count calls that cannot be replayed, and carry on");
  options.value("--size", "WxH", size, "The window's size, in place of the input's");
  options.value("--scale", "FACTOR", scale, "Draw at this many times the width and the height");
}

stream::Options StreamOptions::options() const {
  stream::Options options;
  options.keep_going = keep_going;
  if (!size.empty()) options.size = parse_size(size);
  if (!scale.empty()) options.scale = static_cast<float>(parse_decimal("--scale", scale, 0.1, 16));
  return options;
}

double parse_decimal(std::string_view option, std::string_view text, double least, double most) {
  text = io::trimmed(text);
  double value = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && rest == text.data() + text.size() && value >= least &&
      value <= most) {
    return value;
  }
  throw io::InputError(fmt::format("{}: '{}' is not a number from {} to {}", option,
                                   io::excerpt(text), least, most));
}

const std::string& output_folder(const std::string& text) {
  if (text.empty()) throw io::InputError("--out: the folder's name is empty");
  return text;
}

}  // namespace texsim::cli
