#include "texsim/explore/sweep/meters.hpp"

#include <algorithm>

#include "texsim/board/timing/timing_model.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"

namespace texsim::explore {
namespace {

using Cache = config::BoardConfig::Cache;

class TimingMeter final : public Meter {
 public:
  explicit TimingMeter(const Point& point) : point_(point), timing_(point.board) {}

  void consume(const board::SharedChunk& chunk) override {
    timing_.consume(chunk);
    if (!std::holds_alternative<board::FrameWork>(chunk->records.back())) return;
    const board::Cycle now = timing_.counters().cycles;
    last_start_ = std::exchange(last_end_, now);
    slowest_frame_ = std::max(slowest_frame_, last_end_ - last_start_);
  }

  void report(const Point& point, Outcome& outcome) const override {
    if (&point != &point_) return;
    outcome.totals = timing_.counters();
    outcome.slowest_frame = std::max(slowest_frame_, outcome.totals.cycles - last_start_);
  }

 private:
  const Point& point_;
  board::TimingModel timing_;
  board::Cycle last_start_ = 0;  // of the latest whole frame, which also takes any work after it
  board::Cycle last_end_ = 0;
  board::Cycle slowest_frame_ = 0;
};

class CurveMeter final : public Meter {
 public:
  CurveMeter(const config::BoardConfig& board, const std::vector<Cache>& caches)
      : cache_(board.cache), curves_(board, caches) {}

  void consume(const board::SharedChunk& chunk) override {
    for (const board::Work& work : chunk->records) curves_.step(work);
  }

  void report(const Point& point, Outcome& outcome) const override {
    if (same_lookups(point.board.cache, cache_)) curves_.report(point.board.cache, outcome.totals);
  }

 private:
  Cache cache_;
  MissCurves curves_;
};

}  // namespace

std::vector<std::unique_ptr<Meter>> make_meters(const Pass& pass, bool quick) {
  std::vector<std::unique_ptr<Meter>> meters;
  if (!quick) {
    for (const Point* point : pass.points) meters.push_back(std::make_unique<TimingMeter>(*point));
    return meters;
  }
  for (std::vector<const Point*> rest = pass.points; !rest.empty();) {
    const config::BoardConfig& board = rest.front()->board;
    std::vector<Cache> caches;
    std::erase_if(rest, [&](const Point* point) {
      if (!same_lookups(point->board.cache, board.cache)) return false;
      caches.push_back(point->board.cache);
      return true;
    });
    meters.push_back(std::make_unique<CurveMeter>(board, caches));
  }
  return meters;
}

}  // namespace texsim::explore
