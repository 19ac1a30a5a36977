#include "texsim/board/timing/cache/batch_survey.hpp"

#include <algorithm>
#include <cstring>

#include "texsim/board/batch.hpp"

namespace texsim::board {
namespace {

void make_room(std::vector<uint32_t>& list, size_t count) {
  if (list.size() < count + kMaxLanes) list.resize(count + kMaxLanes);
}

}  // namespace

void BatchSurvey::take(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
                       Runs runs) {
  uint32_t footprints = 0;
  uint8_t most_footprints = 0;
  for (const uint8_t count : std::span(samples.footprint_counts, fragments)) {
    footprints += count;
    most_footprints = std::max(most_footprints, count);
  }
  const size_t most_lookups = fragments * most_footprints * kCorners * numbering.lines_per_element;
  make_room(starts_, fragments);
  for (std::vector<uint32_t>* list : {&corners_, &lines_, &runs_}) make_room(*list, most_lookups);

  const RunSearch search{
      samples,        fragments,      most_footprints, numbering, runs == Runs::kOneLine,
      starts_.data(), corners_.data()};
  const FoundRuns found = find_runs(search);
  starts_[found.runs] = fragments;
  footprints_ = footprints;
  lookups_ = found.lookups * numbering.lines_per_element;
  listed_ = numbering.lines_per_element == 1 ? list_corners(search, found.runs)
                                             : list_one_by_one(samples, numbering, found.runs);
}

// Which corners share a line is too random for branches, so each gets a place at first.
size_t BatchSurvey::list_corners(const RunSearch search, uint32_t runs) {
  uint32_t* const lines = lines_.data();
  uint32_t* const run_of = runs_.data();
  const size_t places = search.most_footprints * kCorners;
  for (uint32_t index = 0; index < search.most_footprints; ++index) {
    for (uint32_t run = 0; run < runs; ++run) {
      const size_t place = run * places + index * kCorners;
      std::memcpy(lines + place, search.lines_of(search.starts[run], index),
                  sizeof(datapath::Footprint));
      std::fill_n(run_of + place, kCorners, run);
    }
  }
  return close_gaps(runs * places, lines, run_of);
}

size_t BatchSurvey::list_one_by_one(const SampleWork& samples, LineNumbering numbering,
                                    uint32_t runs) {
  size_t place = 0;
  for (uint32_t run = 0; run < runs; ++run) {
    for (uint32_t index = 0; index < samples.footprint_counts[starts_[run]]; ++index) {
      CacheLines::for_each_line(samples.footprint(starts_[run], index), numbering,
                                [&](uint32_t line) {
                                  lines_[place] = line;
                                  runs_[place++] = run;
                                });
    }
  }
  return place;
}

}  // namespace texsim::board
