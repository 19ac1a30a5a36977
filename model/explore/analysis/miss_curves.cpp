#include "texsim/explore/analysis/miss_curves.hpp"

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
void MissCurves::look_up(const board::CacheWork& work) {
  const board::SampleWork& samples = work.samples;
  const board::LineNumbering numbering = lines_.numbering(samples);
  batch_lookups_.clear();
  uint32_t previous = lines_.count();
  uint64_t lookups = 0;
  lines_.for_each_lookup(samples, work.count, [&](uint32_t /*fragment*/, uint32_t line) {
    ++lookups;
    if (line != previous) batch_lookups_.push_back({line, index_.key(samples, numbering, line)});
    previous = line;
  });
  lookups_[work.cache] += lookups;
  caches_[work.cache].look_up(batch_lookups_);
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
