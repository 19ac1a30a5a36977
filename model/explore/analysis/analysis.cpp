#include "texsim/explore/analysis/analysis.hpp"

#include <algorithm>

#include "texsim/explore/metrics.hpp"

namespace texsim::explore {
namespace {

std::vector<config::BoardConfig::Cache> caches_for_curves(config::BoardConfig::Cache cache) {
  constexpr uint32_t kSmallest = 512;
  constexpr uint32_t kLargest = 256U << 10;
  const uint32_t fewest_sets = cache.split == config::CacheSplit::kLevels ? 2 : 1;
  std::vector<config::BoardConfig::Cache> caches;
  for (const uint32_t ways : {1, 2, 4, 8}) {
    cache.ways = ways;
    for (cache.size = std::max(kSmallest, fewest_sets * ways * cache.line); cache.size <= kLargest;
         cache.size *= 2) {
      caches.push_back(cache);
    }
  }
  return caches;
}

}  // namespace

Analysis::Analysis(const config::BoardConfig& board, uint64_t first_frame,
                   std::function<void(const Activity&)> on_draw)
    : on_draw_(std::move(on_draw)),
      log_(board, first_frame, [this](const Activity& activity) { charge(activity); }),
      lines_(board),
      router_(board),
      curve_caches_(caches_for_curves(board.cache)),
      curves_(board, curve_caches_) {
  findings_.first_frame = first_frame;
  const uint32_t lines = board.cache.size / board.cache.line;
  for (uint32_t cache = 0; cache < config::cache_count(board) && lines != 0; ++cache) {
    caches_.push_back({MissClassifier(lines), OptimalCache(board::shape_of(board.cache))});
  }
}

void Analysis::step(const board::Work& work) {
  log_.step(work);
  if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
    for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) {
      router_.for_each_cache(
          *batch, tmu, [&](const board::CacheWork& part) { look_up(part, timing().misses(tmu)); });
    }
  } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
    curves_.step(work);
    lines_.for_each_invalidation(*row, [this](uint32_t line) { invalidate(line); });
  } else if (std::holds_alternative<board::FrameWork>(work)) {
    findings_.working_sets.push_back(working_sets_.end_frame());
  }
}

void Analysis::look_up(const board::CacheWork& work, std::span<const board::Miss> misses) {
  const board::LineNumbering numbering = lines_.numbering(work.samples);
  working_sets_.sample(work.samples.texture_id);
  curves_.look_up(work);
  for (const auto& [line, key, sample] : curves_.latest()) {
    working_sets_.look_up(line, 1U << numbering.shift);
    if (caches_.empty()) continue;
    const uint32_t fragment = work.fragment_of(sample);
    // Those of other pipelines' caches.
    while (!misses.empty() && misses[0].fragment < fragment) misses = misses.subspan(1);
    const bool missed = !misses.empty() && misses[0].fragment == fragment &&
                        misses[0].address == numbering.address_of(line);
    if (missed) misses = misses.subspan(1);
    caches_[work.cache].classifier.look_up(line, missed);
    caches_[work.cache].optimal.look_up({line, key});
  }
}

void Analysis::invalidate(uint32_t line) {
  working_sets_.invalidate(line);
  for (CacheStudy& cache : caches_) {
    cache.classifier.invalidate(line);
    cache.optimal.invalidate(line);
  }
}

void Analysis::charge(const Activity& activity) {
  if (activity.kind != Activity::Kind::kDraw) return;
  if (on_draw_) on_draw_(activity);
  const auto& ids = activity.textures;
  for (size_t tmu = 0; tmu < ids.size(); ++tmu) {
    const board::Counters::Tmu& spent = activity.cost.tmu[tmu];
    if (spent.samples == 0) continue;
    TextureCost& cost = findings_.textures[ids[tmu]];
    cost.samples += spent.samples;
    cost.lookups += spent.lookups;
    cost.misses += spent.misses;
    const bool charged = std::count(ids.begin(), ids.begin() + tmu, ids[tmu]) != 0;
    if (!charged) cost.draw_cycles += activity.cost.cycles;
  }
  std::vector<Activity>& draws = findings_.costliest_draws;
  const auto place = std::find_if(draws.begin(), draws.end(), [&](const Activity& other) {
    return other.cost.cycles < activity.cost.cycles;
  });
  draws.insert(place, activity);
  if (draws.size() > kDrawsKept) draws.pop_back();
}

Findings Analysis::finish() {
  log_.flush();
  findings_.counters = log_.counters();
  for (const config::BoardConfig::Cache& cache : curve_caches_) {
    board::Counters counters;
    curves_.report(cache, counters);
    findings_.lru_curves.push_back({cache.size, cache.ways, all_tmus(counters).misses});
  }
  if (caches_.empty()) return findings_;
  MissClasses& classes = findings_.miss_classes.emplace();
  uint64_t& optimal = findings_.optimal_misses.emplace();
  for (const CacheStudy& cache : caches_) {
    classes.compulsory += cache.classifier.classes().compulsory;
    classes.capacity += cache.classifier.classes().capacity;
    classes.conflict += cache.classifier.classes().conflict;
    optimal += cache.optimal.misses();
  }
  return findings_;
}

}  // namespace texsim::explore
