#include "texsim/explore/sweep/shared_tags.hpp"

#include <algorithm>
#include <tuple>

namespace texsim::explore {
namespace {

using config::BoardConfig;

// A pass over the stacks costs about as much as this many caches' own tags.
constexpr size_t kFewestStacked = 4;

// Besides what same_lookups() compares.
auto tag_keys(const BoardConfig& board) {
  return std::tuple(board.cache.size, board.cache.ways, board.cache.policy,
                    board.memory.interleaved);
}

bool fits_stacks(const BoardConfig& board) {
  return board.cache.policy == config::CachePolicy::kLru && board.cache.size != 0 &&
         !board.memory.interleaved;
}

}  // namespace

SharedTags::SharedTags(std::span<const BoardConfig> boards)
    : lines_(boards.front()), router_(boards.front()) {
  std::vector<BoardConfig::Cache> stacked;
  for (const BoardConfig& board : boards) {
    const auto same = std::ranges::find(caches_, tag_keys(board),
                                        [](const Cache& cache) { return tag_keys(cache.board); });
    cache_of_.push_back(same - caches_.begin());
    if (same != caches_.end()) continue;
    caches_.push_back({board});
    if (fits_stacks(board)) stacked.push_back(board.cache);
  }
  if (stacked.size() >= kFewestStacked) stacks_.emplace(boards.front(), stacked);
  for (Cache& cache : caches_) {
    if (!stacks_ || !fits_stacks(cache.board)) cache.tags.emplace(cache.board, cache.counters);
  }
}

void SharedTags::consume(const board::WorkChunk& chunk) {
  for (Cache& cache : caches_) cache.log.clear();
  for (const board::Work& work : chunk.records) {
    if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
      for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) look_up(*batch, tmu);
    } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
      if (stacks_) stacks_->step(work);
      for (Cache& cache : caches_) {
        if (cache.tags) cache.tags->invalidate(*row);
      }
    }
  }
}

void SharedTags::look_up(const board::FragmentWork& batch, uint32_t tmu) {
  if (stacks_) {
    router_.for_each_cache(batch, tmu,
                           [&](const board::CacheWork& part) { look_up_in_stacks(part, tmu); });
  }
  for (Cache& cache : caches_) {
    cache.tags ? cache.log.add(cache.tags->look_up(batch, tmu)) : cache.log.close();
  }
}

void SharedTags::look_up_in_stacks(const board::CacheWork& part, uint32_t tmu) {
  const board::LineNumbering numbering = lines_.numbering(part.samples);
  const uint32_t lookups = stacks_->look_up(part);
  for (Cache& cache : caches_) {
    if (cache.tags) continue;
    std::vector<board::Miss>& misses = cache.log.misses;
    const size_t earlier = misses.size();
    stacks_->of_cache(part.cache)
        .for_each_miss(board::shape_of(cache.board.cache), [&](Lookup miss) {
          misses.push_back({miss.sample, numbering.address_of(miss.line)});
        });
    const size_t start = cache.log.open_from();
    board::merge_misses(part, std::span(misses).subspan(start), earlier - start);
    board::Counters::Tmu& counters = cache.counters.tmu[tmu];
    counters.footprints += stacks_->latest_footprints();
    counters.lookups += lookups;
    counters.misses += misses.size() - earlier;
  }
}

}  // namespace texsim::explore
