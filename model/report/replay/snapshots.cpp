#include "texsim/report/replay/snapshots.hpp"

#include <algorithm>

#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::report {

bool Snapshots::lists(uint64_t frame) const {
  return std::any_of(ranges.begin(), ranges.end(),
                     [frame](const explore::FrameRange& range) { return range.contains(frame); });
}

Snapshots parse_snapshots(std::string_view text) {
  const std::string word = io::normalised(text);
  Snapshots snapshots{.automatic = word == "auto", .ranges = {}};
  if (word == "auto" || word == "none") return snapshots;
  if (word == "all") return {false, {explore::FrameRange{}}};
  if (word.empty() || word.find_first_not_of("0123456789,._ ") != std::string::npos) {
    throw io::InputError("--snapshots: '" + io::excerpt(text) +
                         "' is not auto, none, all, or frames such as 0,57,60-69");
  }
  for (const std::string& item : io::split(text, ',')) {
    if (!item.empty()) snapshots.ranges.push_back(explore::parse_frames("--snapshots", item));
  }
  return snapshots;
}

}  // namespace texsim::report
