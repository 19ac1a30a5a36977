#pragma once

#include <string_view>
#include <vector>

#include "texsim/explore/frame_range.hpp"

namespace texsim::report {

// Which frames are saved as pictures.
struct Snapshots {
  bool automatic = true;                    // a few, spread over the run
  std::vector<explore::FrameRange> ranges;  // or else these

  bool none() const { return !automatic && ranges.empty(); }
  bool all() const {
    return ranges.size() == 1 && ranges[0].first == 0 &&
           ranges[0].last == explore::FrameRange::kOpenEnd;
  }
  bool lists(uint64_t frame) const;
};

// "auto", "none", "all", or frames and ranges such as "0,57,60-69". Throws io::InputError.
Snapshots parse_snapshots(std::string_view text);

}  // namespace texsim::report
