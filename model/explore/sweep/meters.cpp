#include "texsim/explore/sweep/meters.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "texsim/board/timing/timing_model.hpp"
#include "texsim/explore/sweep/shared_tags.hpp"

namespace texsim::explore {
namespace {

using board::Counters;
using Points = std::vector<const Point*>;

// Turns each point's running counters into the totals and times of the measured frames.
class GroupMeter : public Meter {
 public:
  GroupMeter(const SweepRequest& request, const Points& points)
      : points_(points),
        schedule_(schedule_of(request, *points.front())),
        sample_(request.sample_of(points.front()->input)),
        ledgers_(points.size()) {}

  size_t points() const override { return points_.size(); }

  void warm(const board::SharedChunk& chunk, uint64_t frame) override {
    if (schedule_.role(frame) != board::FrameRole::kWarm) return;
    step(chunk);
    for (size_t i = 0; ends_frame(chunk) && i < points(); ++i) ledgers_[i].reading = running(i);
  }

  void consume(const board::SharedChunk& chunk) override {
    step(chunk);
    for (size_t i = 0; ends_frame(chunk) && i < points(); ++i) {
      Ledger& ledger = ledgers_[i];
      const Counters frame = running(i) - ledger.reading;
      ledger.reading = ledger.reading + frame;
      ledger.totals = ledger.totals + sample_.weighted(frame, ledger.frames.size());
      ledger.frames.push_back(frame.cycles);
    }
  }

  void report(const Point& point, Outcome& outcome) const override {
    const size_t i = std::ranges::find(points_, &point) - points_.begin();
    if (i == points()) return;
    // The last frame takes any work after its swap, as in a replay.
    const Counters rest = sample_ ? Counters{} : running(i) - ledgers_[i].reading;
    std::vector<board::Cycle> frames = sample_.spread(ledgers_[i].frames);
    if (!frames.empty()) frames.back() += rest.cycles;
    fill_in(outcome, ledgers_[i].totals + rest, std::move(frames));
  }

 protected:
  template <class Part>
  auto parts_of_boards(Part part) const {
    std::vector<decltype(part(config::BoardConfig{}))> parts;
    for (const Point* point : points_) parts.push_back(part(point->board));
    return parts;
  }

 private:
  struct Ledger {
    Counters reading;  // at the end of the latest frame
    Counters totals;
    std::vector<board::Cycle> frames;
  };

  virtual void step(const board::SharedChunk& chunk) = 0;
  virtual Counters running(size_t point) const = 0;
  virtual void fill_in(Outcome& outcome, const Counters& totals,
                       std::vector<board::Cycle> frames) const = 0;

  static bool ends_frame(const board::SharedChunk& chunk) {
    return std::holds_alternative<board::FrameWork>(chunk->records.back());
  }

  Points points_;
  board::FrameSchedule schedule_;
  const FrameSample& sample_;
  std::vector<Ledger> ledgers_;
};

class TimingMeter final : public GroupMeter {
 public:
  TimingMeter(const SweepRequest& request, const Points& points)
      : GroupMeter(request, points), tags_(parts_of_boards([](auto board) { return board; })) {
    for (const Point* point : points) {
      models_.emplace_back(point->board);
      const auto alike = std::ranges::find_if(planners_, [&](const SharedPlanner& each) {
        return board::stage::Planner::plans_alike(each.board, point->board);
      });
      planner_of_.push_back(alike - planners_.begin());
      if (alike == planners_.end()) planners_.push_back({point->board});
    }
  }

  void finish() override {
    for (board::TimingModel& model : models_) model.finish();
  }

 private:
  struct SharedPlanner {
    config::BoardConfig board;
    board::stage::Planner planner{board};
    board::stage::Plans plans = {};  // of the latest chunk
  };

  void step(const board::SharedChunk& chunk) override {
    tags_.consume(*chunk);
    for (SharedPlanner& each : planners_) each.planner.plan(*chunk, each.plans);
    for (size_t i = 0; i < models_.size(); ++i) {
      models_[i].consume(*chunk, planners_[planner_of_[i]].plans, tags_.log(i));
    }
  }

  Counters running(size_t point) const override {
    return models_[point].counters() + tags_.counters(point);
  }

  void fill_in(Outcome& outcome, const Counters& totals,
               std::vector<board::Cycle> frames) const override {
    outcome.totals = totals;
    outcome.frame_cycles = std::move(frames);
  }

  SharedTags tags_;
  std::vector<SharedPlanner> planners_;
  std::vector<size_t> planner_of_;  // each model
  std::deque<board::TimingModel> models_;
};

class CurveMeter final : public GroupMeter {
 public:
  CurveMeter(const SweepRequest& request, const Points& points)
      : GroupMeter(request, points),
        caches_(parts_of_boards([](const auto& board) { return board.cache; })),
        curves_(points.front()->board, caches_) {}

 private:
  void step(const board::SharedChunk& chunk) override {
    for (const board::Work& work : chunk->records) curves_.step(work);
  }

  Counters running(size_t point) const override {
    Counters counters;
    curves_.report(caches_[point], counters);
    return counters;
  }

  // The pass itself has counted what needs no cache.
  void fill_in(Outcome& outcome, const Counters& totals,
               std::vector<board::Cycle> /*frames*/) const override {
    outcome.totals = outcome.totals + totals;
  }

  std::vector<config::BoardConfig::Cache> caches_;
  MissCurves curves_;
};

}  // namespace

board::FrameSchedule schedule_of(const SweepRequest& request, const Point& point) {
  board::BoardOptions options;
  options.first_frame = request.frames.first;
  options.warm_up_frames = request.warm_up;
  options.only_frames = request.sample_of(point.input).frames();
  return {point.board, options};
}

std::vector<std::unique_ptr<Meter>> make_meters(const SweepRequest& request, const Pass& pass,
                                                uint32_t threads) {
  Points rest = pass.points;
  std::erase_if(rest, [](const Point* point) { return !point->measured; });
  const size_t most_timed = board::divide_up(rest.size(), threads);
  const auto warm_up = [&](const Point& point) {
    return schedule_of(request, point).warm_up_frames();
  };

  std::vector<std::unique_ptr<Meter>> meters;
  while (!rest.empty()) {
    const Point& first = *rest.front();
    const auto others = std::stable_partition(rest.begin(), rest.end(), [&](const Point* point) {
      return same_lookups(point->board, first.board) && warm_up(*point) == warm_up(first);
    });
    const Points group(rest.begin(), others);
    rest.erase(rest.begin(), others);
    if (request.quick) {
      meters.push_back(std::make_unique<CurveMeter>(request, group));
      continue;
    }
    // Dealt like cards, since small caches take longer to time.
    std::vector<Points> hands(board::divide_up(group.size(), most_timed));
    for (size_t i = 0; i < group.size(); ++i) hands[i % hands.size()].push_back(group[i]);
    for (const Points& hand : hands) meters.push_back(std::make_unique<TimingMeter>(request, hand));
  }
  return meters;
}

}  // namespace texsim::explore
