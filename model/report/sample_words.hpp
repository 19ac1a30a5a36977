#pragma once

#include <fmt/format.h>

#include <span>
#include <string>

#include "texsim/explore/sampling/frame_sample.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {

// What every output that rests on a sample says of it.
inline std::string sample_words(const explore::FrameSample& sample,
                                std::span<const board::Cycle> frame_cycles) {
  std::string words = fmt::format("{} stand for {}", counted(sample.frames().size(), "timed frame"),
                                  grouped(sample.frames_in_all()));
  if (frame_cycles.size() != sample.frames_in_all()) return words;
  return words +
         fmt::format("; the mean time is good to about {}, and a slower frame may be missed",
                     percent(sample.error_of_total(frame_cycles)));
}

}  // namespace texsim::report
