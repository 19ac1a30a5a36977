#include "common_options.hpp"

#include <fmt/format.h>

#include <charconv>

#include "texsim/config/board_file.hpp"
#include "texsim/config/spelling.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/text.hpp"

namespace texsim::cli {
namespace {

bool read_number(std::string_view text, uint32_t& value) {
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && rest == end;
}

[[noreturn]] void refuse(std::string_view option, std::string_view text, std::string_view cause) {
  throw io::InputError(fmt::format("{}: '{}' {}", option, config::excerpt(text), cause));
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
                "Measure only these frames, counted from 0; earlier ones run untimed");
}

FrameRange parse_frames(std::string_view option, std::string_view text) {
  FrameRange range;
  if (text.empty()) return range;
  std::string dashed(text);
  if (const size_t dots = dashed.find(".."); dots != std::string::npos)
    dashed.erase(dots, 1)[dots] = '-';
  const std::vector<std::string> ends = config::split(dashed, '-');
  if (ends.size() > 2 || !read_number(ends.front(), range.first) ||
      !(ends.back().empty() || read_number(ends.back(), range.last))) {
    refuse(option, text, "is not a frame or a range of frames, such as 57, 60-69 or 60-");
  }
  if (range.first > range.last) refuse(option, text, "ends before it starts");
  return range;
}

Size parse_size(std::string_view option, std::string_view text) {
  Size size;
  if (text.empty()) return size;
  const std::vector<std::string> sides = config::split(io::to_lower(text), 'x');
  if (sides.size() != 2 || !read_number(sides[0], size.width) ||
      !read_number(sides[1], size.height) || size.width == 0 || size.height == 0) {
    refuse(option, text, "is not a size such as 640x480");
  }
  return size;
}

}  // namespace texsim::cli
