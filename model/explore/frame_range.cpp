#include "texsim/explore/frame_range.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::explore {

double FrameRange::fraction_done(uint64_t frames, double fraction_of_file) const {
  return std::max(fraction_of_file, frames / (last + 1.0));
}

void FrameRange::warn_if_beyond(uint64_t frames, std::string_view option,
                                std::vector<std::string>& warnings) const {
  const uint64_t furthest = last == kOpenEnd ? first : last;
  if (furthest < frames || (first == 0 && last == kOpenEnd)) return;
  warnings.push_back(fmt::format("{} names frame {}, but the run ended after {} frames", option,
                                 furthest, frames));
}

FrameRange parse_frames(std::string_view option, std::string_view text) {
  const auto refuse = [&](std::string_view cause) {
    throw io::InputError(fmt::format("{}: '{}' {}", option, io::excerpt(text), cause));
  };
  FrameRange range;
  if (text.empty()) return range;
  std::string dashed(text);
  if (const size_t dots = dashed.find(".."); dots != std::string::npos) {
    dashed.erase(dots, 1)[dots] = '-';
  }
  const std::vector<std::string> ends = io::split(dashed, '-');
  if (ends.size() > 2 || !io::read_whole_number(ends.front(), range.first) ||
      !(ends.back().empty() || io::read_whole_number(ends.back(), range.last))) {
    refuse("is not a frame or a range of frames, such as 57, 60-69 or 60-");
  }
  if (range.first > range.last) refuse("ends before it starts");
  return range;
}

void require_frames(const FrameRange& range, std::string_view input, uint64_t frames) {
  if (range.first == 0 || range.first < frames) return;
  throw io::InputError(fmt::format(
      "{}: --frames starts at {}, but {}", input, range.first,
      frames == 0 ? "the input has no frames" : fmt::format("the last frame is {}", frames - 1)));
}

}  // namespace texsim::explore
