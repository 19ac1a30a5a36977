#include "texsim/explore/analysis/miss_curves.hpp"

#include <algorithm>
#include <tuple>

namespace texsim::explore {
namespace {

using Cache = config::BoardConfig::Cache;

std::vector<CacheShape> shapes_of(std::span<const Cache> caches) {
  std::vector<CacheShape> shapes;
  for (const Cache& cache : caches) {
    if (cache.size != 0) shapes.push_back(board::shape_of(cache));
  }
  return shapes;
}

}  // namespace

bool same_lookups(const config::BoardConfig& a, const config::BoardConfig& b) {
  const auto what_matters = [](const config::BoardConfig& board) {
    const Cache& cache = board.cache;
    const bool shared = cache.sharing == config::CacheSharing::kShared;
    return std::tuple(cache.line, cache.holds, cache.index, cache.split,
                      shared ? 1 : board.raster.pipelines, !shared && board.raster.pairing);
  };
  return what_matters(a) == what_matters(b);
}

MissCurves::MissCurves(const config::BoardConfig& board, std::span<const Cache> caches)
    : lines_(board),
      index_(board),
      router_(board),
      tmus_(board.tmu.count),
      lookups_(config::cache_count(board)) {
  while (caches_.size() < lookups_.size()) caches_.emplace_back(shapes_of(caches));
}

void MissCurves::step(const board::Work& work) {
  if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
    for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) {
      router_.for_each_cache(*batch, tmu, [this](const board::CacheWork& part) { look_up(part); });
    }
  } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
    lines_.for_each_invalidation(*row, [this](uint32_t line) {
      for (LruStacks& stacks : caches_) stacks.invalidate(line);
    });
  }
}

// A repeat of the line before hits in every cache and changes none, so it is only counted.
uint32_t MissCurves::look_up(const board::CacheWork& work) {
  const board::LineNumbering numbering = lines_.numbering(work.samples);
  survey_.take(work.samples, work.count, numbering, board::BatchSurvey::Runs::kOneLine);
  const std::span lines = survey_.lines();
  const std::span runs = survey_.runs();
  batch_lookups_.resize(std::max(batch_lookups_.size(), lines.size()));

  // Repeats are too random for branches, so each is stored and not kept.
  Lookup* const kept = batch_lookups_.data();
  size_t count = 0;
  for (size_t i = 0; i < lines.size(); ++i) {
    const bool repeats = i > 0 && lines[i] == lines[i - 1];
    kept[count] = {lines[i], 0, survey_.start_of(runs[i])};
    count += repeats ? 0 : 1;
  }
  for (Lookup& each : std::span(kept, count)) {
    each.key = index_.key(work.samples, numbering, each.line);
  }
  latest_ = count;
  lookups_[work.cache] += survey_.lookups();
  caches_[work.cache].look_up(latest());
  return survey_.lookups();
}

void MissCurves::report(const Cache& cache, board::Counters& counters) const {
  for (board::Counters::Tmu& tmu : counters.tmu) tmu.lookups = tmu.misses = 0;
  for (size_t each = 0; each < caches_.size(); ++each) {
    board::Counters::Tmu& tmu = counters.tmu[each % tmus_];
    tmu.lookups += lookups_[each];
    tmu.misses += cache.size == 0 ? lookups_[each] : caches_[each].misses(board::shape_of(cache));
  }
}

}  // namespace texsim::explore
