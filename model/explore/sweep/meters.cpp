#include "texsim/explore/sweep/meters.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "texsim/board/timing/timing_model.hpp"
#include "texsim/board/warm_up.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"

namespace texsim::explore {
namespace {

using Cache = config::BoardConfig::Cache;

class TimingMeter final : public Meter {
 public:
  TimingMeter(const Point& point, uint64_t first_warm_frame)
      : point_(point), first_warm_frame_(first_warm_frame), timing_(point.board) {}

  void warm(const board::SharedChunk& chunk, uint64_t frame) override {
    if (frame < first_warm_frame_) return;
    timing_.consume(chunk);
    warm_up_ = timing_.counters();
    frame_start_ = warm_up_.cycles;
  }

  void consume(const board::SharedChunk& chunk) override {
    timing_.consume(chunk);
    if (!std::holds_alternative<board::FrameWork>(chunk->records.back())) return;
    const board::Cycle now = timing_.counters().cycles;
    frames_.push_back(now - std::exchange(frame_start_, now));
  }

  void finish() override { timing_.finish(); }

  void report(const Point& point, Outcome& outcome) const override {
    if (&point != &point_) return;
    outcome.totals = timing_.counters() - warm_up_;
    outcome.frame_cycles = frames_;
    // The last frame takes any work after its swap, as in a replay.
    if (!frames_.empty()) outcome.frame_cycles.back() += timing_.counters().cycles - frame_start_;
  }

 private:
  const Point& point_;
  uint64_t first_warm_frame_;
  board::TimingModel timing_;
  board::Counters warm_up_;
  board::Cycle frame_start_ = 0;
  std::vector<board::Cycle> frames_;
};

std::vector<Cache> caches_of(const std::vector<const Point*>& points) {
  std::vector<Cache> caches(points.size());
  std::transform(points.begin(), points.end(), caches.begin(),
                 [](const Point* point) { return point->board.cache; });
  return caches;
}

class CurveMeter final : public Meter {
 public:
  CurveMeter(const std::vector<const Point*>& points, uint64_t first_warm_frame)
      : first_warm_frame_(first_warm_frame), curves_(points.front()->board, caches_of(points)) {
    for (const Point* point : points) warm_up_[point] = {};
  }

  void warm(const board::SharedChunk& chunk, uint64_t frame) override {
    if (frame < first_warm_frame_) return;
    consume(chunk);
    if (!std::holds_alternative<board::FrameWork>(chunk->records.back())) return;
    for (auto& [point, counters] : warm_up_) curves_.report(point->board.cache, counters);
  }

  void consume(const board::SharedChunk& chunk) override {
    for (const board::Work& work : chunk->records) curves_.step(work);
  }

  void report(const Point& point, Outcome& outcome) const override {
    const auto warm_up = warm_up_.find(&point);
    if (warm_up == warm_up_.end()) return;
    curves_.report(point.board.cache, outcome.totals);
    outcome.totals = outcome.totals - warm_up->second;
  }

 private:
  uint64_t first_warm_frame_;
  MissCurves curves_;
  std::map<const Point*, board::Counters> warm_up_;
};

}  // namespace

uint64_t first_warm_frame(const SweepRequest& request, const Point& point) {
  if (!point.measured) return request.frames.first;
  return board::first_warm_frame(point.board, request.frames.first, request.warm_up);
}

std::vector<std::unique_ptr<Meter>> make_meters(const SweepRequest& request, const Pass& pass) {
  std::vector<std::unique_ptr<Meter>> meters;
  if (!request.quick) {
    for (const Point* point : pass.points) {
      if (!point->measured) continue;
      meters.push_back(std::make_unique<TimingMeter>(*point, first_warm_frame(request, *point)));
    }
    return meters;
  }
  for (std::vector<const Point*> rest = pass.points; !rest.empty();) {
    const Point& first = *rest.front();
    const uint64_t start = first_warm_frame(request, first);
    const auto others = std::stable_partition(rest.begin(), rest.end(), [&](const Point* point) {
      return same_lookups(point->board, first.board) && first_warm_frame(request, *point) == start;
    });
    meters.push_back(std::make_unique<CurveMeter>(std::vector(rest.begin(), others), start));
    rest.erase(rest.begin(), others);
  }
  return meters;
}

}  // namespace texsim::explore
