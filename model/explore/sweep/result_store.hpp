#pragma once

#include <optional>
#include <string>

#include "texsim/board/timing/counters.hpp"
#include "texsim/explore/caveats.hpp"
#include "texsim/explore/frame_sampler.hpp"
#include "texsim/explore/sweep/plan.hpp"

namespace texsim::explore {

struct Outcome {
  std::string error;  // why the point has no counters
  board::Counters totals;
  std::vector<board::Cycle> frame_cycles;
  Caveats caveats;
  std::vector<uint64_t> pictured_frames;
  uint64_t pictures_hash = 0;  // of every measured frame, if pictures are compared

  // The error came from the point's process or task, and says nothing about its board.
  bool was_lost() const { return error.starts_with("its "); }
};

// Finished points, a file each, named by their ids. It is all that the processes of a sweep share,
// so resuming and merging a job array are both just reading it.
class ResultStore {
 public:
  // Makes the folder.
  explicit ResultStore(std::string folder);

  // Nothing if the point's file is absent or damaged.
  std::optional<Outcome> load(const Point& point) const;
  void save(const Point& point, const Outcome& outcome) const;
  void forget(const Point& point) const;

  // The points of a pass that have no outcome yet.
  Pass unfinished(const Pass& pass) const;

  std::string picture_path(const Point& point, uint64_t frame) const;

 private:
  std::string path(const Point& point) const;

  std::string folder_;
};

}  // namespace texsim::explore
