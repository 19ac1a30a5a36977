#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "texsim/board/batch.hpp"
#include "texsim/board/timing/cache/cache_tags.hpp"
#include "texsim/cosim/groups.hpp"

namespace texsim::cosim {

// The model's cache, fed only with what one of the RTL's is given, and in its order: a group's
// first footprints, then its second ones, and so on.
class ExpectedMisses {
 public:
  explicit ExpectedMisses(const config::BoardConfig& board);

  // They last until the next call. `levels` is how many the texture has.
  std::span<const board::Miss> look_up(const board::SampleWork& work,
                                       const datapath::Sampler& sampler,
                                       const board::StageLanes& lanes,
                                       std::span<const Group> groups);
  void invalidate(const board::UploadWork& written);
  // Of the latest look_up().
  const board::Counters::Tmu& counters() const { return counters_; }

 private:
  void look_up_together(const board::SampleWork& work);
  void look_up_by_level(const board::SampleWork& work, const datapath::Sampler& sampler,
                        const board::StageLanes& lanes);

  struct Lookup {
    uint32_t fragment;
    uint32_t footprint;
  };

  board::CacheLines lines_;
  board::SetIndex index_;
  uint32_t sets_;
  uint32_t fraction_bits_;
  bool set_needs_level_;
  board::Counters::Tmu counters_;
  board::CacheTags tags_;
  std::vector<Lookup> order_;
  std::vector<board::Miss> misses_;
  std::unordered_map<uint32_t, uint32_t> latest_set_;  // of each line
};

}  // namespace texsim::cosim
