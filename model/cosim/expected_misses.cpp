#include "texsim/cosim/expected_misses.hpp"

#include <algorithm>
#include <utility>

#include "texsim/datapath/lod.hpp"

namespace texsim::cosim {
namespace {

// Samples of one footprint each, laid out as a TMU logs them.
class LooseFootprints {
 public:
  LooseFootprints(const board::SampleWork& like, uint32_t count)
      : work(like),
        counts_(count + board::kMaxLanes, 1),
        addresses_(counts_.size() * datapath::Footprint().size()) {
    work.footprint_counts = counts_.data();
    work.addresses = addresses_.data();
    work.stride = counts_.size();
  }

  void set(uint32_t sample, const datapath::Footprint& footprint) {
    for (size_t corner = 0; corner < footprint.size(); ++corner) {
      addresses_[corner * work.stride + sample] = footprint[corner];
    }
  }

  board::SampleWork work;

 private:
  std::vector<uint8_t> counts_;
  std::vector<uint32_t> addresses_;
};

// Random stimulus lets levels overlap, so an address alone does not tell. A sample of two levels
// reads the finer with the first half of its footprints.
std::span<const board::StoredLevel> level_of(const board::SampleWork& work, uint32_t levels,
                                             const datapath::LevelChoice& choice, uint32_t fragment,
                                             uint32_t footprint) {
  const size_t faces = work.stored.size() / levels;
  const bool coarse = choice.weight != 0 && 2 * footprint >= work.footprint_counts[fragment];
  const uint32_t level = choice.level + (coarse ? 1 : 0);
  for (const board::StoredLevel& face : work.stored.subspan(level * faces, faces)) {
    if (face.holds(work.footprint(fragment, footprint)[0])) return {&face, 1};
  }
  return {};
}

}  // namespace

ExpectedMisses::ExpectedMisses(const config::BoardConfig& board)
    : lines_(board),
      index_(board),
      sets_(board::shape_of(board.cache).sets),
      fraction_bits_(board.filter.fraction_bits),
      set_needs_level_(sets_ != 0 && (board.cache.index == config::CacheIndex::kTiled ||
                                      board.cache.split != config::CacheSplit::kNone)),
      tags_(board, lines_.count(), counters_) {}

std::span<const board::Miss> ExpectedMisses::look_up(const board::SampleWork& work,
                                                     const datapath::Sampler& sampler,
                                                     const board::StageLanes& lanes,
                                                     std::span<const Group> groups) {
  misses_.clear();
  counters_ = {};
  const uint32_t fragments = groups.empty() ? 0 : groups.back().end();
  if (groups.size() == fragments && !set_needs_level_) {
    tags_.look_up(work, fragments, lines_.numbering(work), misses_);
    return misses_;
  }

  order_.clear();
  for (const Group& group : groups) {
    const uint8_t* const counts = work.footprint_counts;
    const uint32_t most = *std::max_element(counts + group.first, counts + group.end());
    for (uint32_t footprint = 0; footprint < most; ++footprint) {
      for (uint32_t fragment = group.first; fragment < group.end(); ++fragment) {
        if (footprint < counts[fragment]) order_.push_back({fragment, footprint});
      }
    }
  }
  set_needs_level_ ? look_up_by_level(work, sampler, lanes) : look_up_together(work);
  counters_.footprints = order_.size();
  return misses_;
}

void ExpectedMisses::look_up_together(const board::SampleWork& work) {
  LooseFootprints loose(work, board::kBatchFragments);
  for (size_t first = 0; first < order_.size(); first += board::kBatchFragments) {
    const uint32_t count = std::min<size_t>(order_.size() - first, board::kBatchFragments);
    const std::span part = std::span(order_).subspan(first, count);
    for (uint32_t sample = 0; sample < count; ++sample) {
      loose.set(sample, work.footprint(part[sample].fragment, part[sample].footprint));
    }
    const size_t earlier = misses_.size();
    tags_.look_up(loose.work, count, lines_.numbering(work), misses_);
    for (board::Miss& miss : std::span(misses_).subspan(earlier)) {
      miss.fragment = part[miss.fragment].fragment;
    }
  }
}

// Two textures that overlap may give a line different sets. It then misses, and moves.
void ExpectedMisses::look_up_by_level(const board::SampleWork& work,
                                      const datapath::Sampler& sampler,
                                      const board::StageLanes& lanes) {
  const board::LineNumbering numbering = lines_.numbering(work);
  LooseFootprints loose(work, 1);
  for (const Lookup& lookup : order_) {
    const datapath::LevelChoice choice =
        choose_levels(sampler, lanes.rho_squared[lookup.fragment], fraction_bits_);
    loose.work.stored = level_of(work, sampler.levels, choice, lookup.fragment, lookup.footprint);
    const size_t earlier = misses_.size();
    const datapath::Footprint footprint = work.footprint(lookup.fragment, lookup.footprint);
    board::CacheLines::for_each_line(footprint, numbering, [&](uint32_t line) {
      const uint32_t set = board::SetIndex::set(index_.key(loose.work, numbering, line), sets_);
      if (std::exchange(latest_set_[line], set) != set) tags_.invalidate(line);
      const uint32_t address = numbering.address_of(line);
      loose.set(0, {address, address, address, address});
      tags_.look_up(loose.work, 1, numbering, misses_);
    });
    for (board::Miss& miss : std::span(misses_).subspan(earlier)) miss.fragment = lookup.fragment;
  }
}

void ExpectedMisses::invalidate(const board::UploadWork& written) {
  lines_.for_each_invalidation(written, [this](uint32_t line) { tags_.invalidate(line); });
}

}  // namespace texsim::cosim
