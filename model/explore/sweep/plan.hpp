#pragma once

#include <string>
#include <vector>

#include "texsim/explore/frame_range.hpp"
#include "texsim/explore/sampling/frame_sample.hpp"
#include "texsim/explore/sweep/space.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::explore {

struct SweepRequest {
  std::vector<std::string> inputs;
  std::string board = "reference";
  std::vector<std::string> settings;
  Space space;
  FrameRange frames;
  stream::Options reading;
  bool quick = false;  // LRU misses alone, by stack distance
  uint32_t warm_up = 0;
  std::vector<size_t> places = {};        // the points to run; none for the whole space
  std::vector<FrameSample> samples = {};  // one for each input, or none

  const FrameSample& sample_of(size_t input) const;
  bool sampled() const;
};

// The board before any key is varied, as an input sees it. It is not validated, since the varied
// keys may yet mend it. Throws io::InputError.
config::BoardConfig base_board(const SweepRequest& request, size_t input);

// Equal for two boards exactly when one replay serves both, so that their pictures are the same.
std::string work_signature(config::BoardConfig board);

// One input on one board.
struct Point {
  size_t input = 0;
  size_t place = 0;  // in the space
  config::BoardConfig board;
  std::string invalid;  // why it cannot run; empty if it can

  // Fingerprints of all that decides its counters, and of all that decides its pictures.
  std::string id;
  std::string pictures_id;  // empty when every point of the input draws the same pictures
  bool measured = true;     // false for a base board that is run only for its pictures
};

// Points that one functional pass serves: they differ in timing keys alone.
struct Pass {
  std::vector<const Point*> points;
};

// A request's points, by input and then by place. Every process of a sweep makes the same plan.
class Plan {
 public:
  // A timing model takes a few megabytes, and a pass that is killed is lost whole.
  static constexpr size_t kMostTimedInAPass = 64;

  // Throws io::InputError for an input or a board that cannot be read.
  explicit Plan(SweepRequest request);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const SweepRequest& request() const { return request_; }
  const std::vector<Point>& points() const { return points_; }

  // The point whose pictures an input's others are compared with: the base board, or if that is
  // not valid, the first point that is. Null if no pictures are compared.
  const Point* picture_reference(size_t input) const;

  // Each valid point is in one. Points with the same id are there once.
  const std::vector<Pass>& passes() const { return passes_; }

 private:
  void add_points(size_t input);
  void group_into_passes();

  SweepRequest request_;
  std::vector<Point> points_;
  std::vector<std::string> reference_pictures_;  // a pictures_id for each input
  std::vector<Pass> passes_;
};

}  // namespace texsim::explore
