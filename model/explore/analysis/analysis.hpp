#pragma once

#include <map>
#include <optional>
#include <vector>

#include "texsim/explore/analysis/activity_log.hpp"
#include "texsim/explore/analysis/miss_classifier.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"
#include "texsim/explore/analysis/optimal_cache.hpp"
#include "texsim/explore/analysis/working_set.hpp"

namespace texsim::explore {

struct TextureCost {
  uint64_t samples = 0;
  uint64_t lookups = 0;
  uint64_t misses = 0;
  board::Cycle draw_cycles = 0;  // of the draws that sample it, whatever else they sample
};

struct CurvePoint {
  uint32_t size = 0;
  uint32_t ways = 0;
  uint64_t misses = 0;
};

// Why a run of frames cost what it did. Misses are summed over TMUs.
struct Findings {
  uint64_t first_frame = 0;
  board::Counters counters;
  std::optional<MissClasses> miss_classes;  // these two need a cache
  std::optional<uint64_t> optimal_misses;
  std::vector<CurvePoint> lru_curves;  // by ways, then size
  std::vector<WorkingSet> working_sets;
  std::map<uint32_t, TextureCost> textures;  // by id
  std::vector<Activity> costliest_draws;     // costliest first
};

// Every costly analysis, over the work from one frame on. Its caches start empty.
class Analysis {
 public:
  static constexpr size_t kDrawsKept = 15;

  Analysis(const config::BoardConfig& board, uint64_t first_frame,
           std::function<void(const Activity&)> on_draw = {});

  void step(const board::Work& work);
  // Warms the board's own caches. The optimum and the curves still start empty.
  void warm(const board::SharedChunk& chunk) { log_.warm(chunk); }
  const board::TimingModel& timing() const { return log_.timing(); }

  Findings finish();

 private:
  struct CacheStudy {
    MissClassifier classifier;
    OptimalCache optimal;
  };

  void look_up(const board::CacheWork& work, std::span<const board::Miss> misses);
  void invalidate(uint32_t line);
  void charge(const Activity& activity);

  std::function<void(const Activity&)> on_draw_;
  ActivityLog log_;
  board::CacheLines lines_;
  board::CacheRouter router_;
  std::vector<config::BoardConfig::Cache> curve_caches_;
  MissCurves curves_;
  std::vector<CacheStudy> caches_;
  WorkingSets working_sets_;
  Findings findings_;
};

}  // namespace texsim::explore
