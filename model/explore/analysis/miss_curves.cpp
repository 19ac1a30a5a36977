#include "texsim/explore/analysis/miss_curves.hpp"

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

bool same_lookups(const Cache& a, const Cache& b) {
  return a.line == b.line && a.holds == b.holds && a.index == b.index && a.split == b.split;
}

MissCurves::MissCurves(const config::BoardConfig& board, std::span<const Cache> caches)
    : lines_(board), index_(board) {
  for (uint32_t tmu = 0; tmu < board.tmu.count; ++tmu) tmus_.emplace_back(shapes_of(caches));
}

void MissCurves::step(const board::Work& work) {
  if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
    for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) look_up(*batch, tmu);
  } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
    lines_.for_each_invalidation(*row, [this](uint32_t line) {
      for (LruStacks& stacks : tmus_) stacks.invalidate(line);
    });
  }
}

// A repeat of the line before hits in every cache and changes none, so it is only counted.
void MissCurves::look_up(const board::FragmentWork& batch, uint32_t tmu) {
  const board::SampleWork& samples = batch.samples[tmu];
  const board::LineNumbering numbering = lines_.numbering(samples);
  batch_lookups_.clear();
  uint32_t previous = lines_.count();
  uint64_t lookups = 0;
  lines_.for_each_lookup(batch, tmu, [&](uint32_t /*fragment*/, uint32_t line) {
    ++lookups;
    if (line != previous) batch_lookups_.push_back({line, index_.key(samples, numbering, line)});
    previous = line;
  });
  lookups_[tmu] += lookups;
  tmus_[tmu].look_up(batch_lookups_);
}

void MissCurves::report(const Cache& cache, board::Counters& counters) const {
  for (size_t tmu = 0; tmu < tmus_.size(); ++tmu) {
    counters.tmu[tmu].lookups = lookups_[tmu];
    counters.tmu[tmu].misses =
        cache.size == 0 ? lookups_[tmu] : tmus_[tmu].misses(board::shape_of(cache));
  }
}

}  // namespace texsim::explore
