#include "texsim/explore/analysis/miss_curves.hpp"

#include <algorithm>
#include <numeric>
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
  const board::SampleWork& samples = work.samples;
  const board::LineNumbering numbering = lines_.numbering(samples);
  constexpr size_t kMostLinesInAFootprint = 8;
  const uint8_t* const counts = samples.footprint_counts;
  const size_t most = kMostLinesInAFootprint * std::accumulate(counts, counts + work.count, 0U);
  batch_lookups_.resize(std::max(batch_lookups_.size(), most));

  // Which corners share a line is too random for branches, so a repeat is stored and not kept.
  Lookup* const kept = batch_lookups_.data();
  size_t count = 0;
  uint32_t previous = lines_.count();
  uint32_t lookups = 0;
  const auto note = [&](uint32_t sample, uint32_t line, bool is_lookup) {
    kept[count] = {line, 0, sample};
    count += is_lookup & (line != previous);
    lookups += is_lookup;
    previous = is_lookup ? line : previous;
  };
  if (numbering.lines_per_element != 1) {
    lines_.for_each_lookup(samples, work.count,
                           [&](uint32_t sample, uint32_t line) { note(sample, line, true); });
  }
  for (uint32_t sample = 0; numbering.lines_per_element == 1 && sample < work.count; ++sample) {
    for (uint32_t index = 0; index < counts[sample]; ++index) {
      datapath::Footprint lines = samples.footprint(sample, index);
      for (uint32_t& line : lines) line = numbering.line_of(line);
      const auto [a, b, c, d] = lines;
      note(sample, a, true);
      note(sample, b, b != a);
      note(sample, c, (c != a) & (c != b));
      note(sample, d, (d != a) & (d != b) & (d != c));
    }
  }
  for (Lookup& each : std::span(kept, count)) each.key = index_.key(samples, numbering, each.line);
  latest_ = count;
  lookups_[work.cache] += lookups;
  caches_[work.cache].look_up(latest());
  return lookups;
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
