#include "texsim/board/timing/cache/tag_pass.hpp"

#include <algorithm>

namespace texsim::board {

TagPass::TagPass(const config::BoardConfig& board, Counters& counters)
    : lines_(board), router_(board), counters_(counters) {
  for (uint32_t cache = 0; cache < config::cache_count(board); ++cache) {
    caches_.emplace_back(board, lines_.count(), counters.tmu[0]);
  }
}

std::span<const Miss> TagPass::look_up(const FragmentWork& work, uint32_t tmu) {
  std::vector<Miss>& misses = misses_[tmu];
  misses.clear();
  const LineNumbering numbering = lines_.numbering(work.samples[tmu]);
  router_.for_each_cache(work, tmu, [&](const CacheWork& part) {
    const size_t earlier = misses.size();
    caches_[part.cache].count_in(counters_.tmu[tmu]);
    caches_[part.cache].look_up(part.samples, part.count, numbering, misses);
    merge_misses(part, misses, earlier);
  });
  return misses;
}

void TagPass::invalidate(const UploadWork& row) {
  lines_.for_each_invalidation(row, [this](uint32_t line) {
    for (CacheTags& cache : caches_) cache.invalidate(line);
  });
}

void merge_misses(const CacheWork& part, std::span<Miss> misses, size_t first) {
  if (part.fragments == nullptr) return;
  for (Miss& miss : misses.subspan(first)) miss.fragment = part.fragment_of(miss.fragment);
  std::inplace_merge(misses.begin(), misses.begin() + first, misses.end(),
                     [](const Miss& a, const Miss& b) { return a.fragment < b.fragment; });
}

}  // namespace texsim::board
