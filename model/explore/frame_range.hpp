#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace texsim::explore {

// Both ends are included.
struct FrameRange {
  static constexpr uint32_t kOpenEnd = std::numeric_limits<uint32_t>::max();

  uint32_t first = 0;
  uint32_t last = kOpenEnd;

  bool contains(uint64_t frame) const { return frame >= first && frame <= last; }

  // How far a run to the end of this range has come.
  double fraction_done(uint64_t frames, double fraction_of_file) const;

  // Adds a warning if the range names a frame that a run of `frames` frames did not reach.
  void warn_if_beyond(uint64_t frames, std::string_view option,
                      std::vector<std::string>& warnings) const;
};

// "A-B", "A-" or "A"; empty text is every frame. Throws an io::InputError that names the option.
FrameRange parse_frames(std::string_view option, std::string_view text);

// Throws io::InputError if an input of `frames` frames ends before the range begins.
void require_frames(const FrameRange& range, std::string_view input, uint64_t frames);

}  // namespace texsim::explore
