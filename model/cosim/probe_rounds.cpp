#include "texsim/cosim/probe_rounds.hpp"

#include <memory>
#include <tuple>

namespace texsim::cosim {
namespace {

class ProbeBatch {
 public:
  ProbeBatch(const board::FragmentBatch& whole, std::span<const uint32_t* const> stages)
      : whole_(whole), stages_(stages) {
    batch.draw = whole.draw;
    batch.work = whole.work;
    for (size_t tmu = 0; tmu < stages.size(); ++tmu) {
      board::SampleWork& work = batch.work.samples[tmu];
      work.footprint_counts = logs_[tmu].counts.data();
      work.levels = logs_[tmu].levels.data();
      work.addresses = logs_[tmu].addresses.data();
      work.stride = kStride;
    }
  }

  uint32_t rounds_of(const Group& group) const {
    uint32_t most = 1;
    for (const uint32_t* stage : stages_) {
      for (uint32_t i = group.first; stage != nullptr && i < group.end(); ++i)
        most = std::max(most, probes_of(whole_, *stage, i).row.probes);
    }
    return most;
  }

  void add_round(const Group& group, uint32_t probe, bool last) {
    rounds.push_back({batch.count, group.count, group.first_lane, !last});
    for (uint32_t fragment = group.first; fragment < group.end(); ++fragment, ++batch.count) {
      for (uint32_t tmu = 0; tmu < stages_.size(); ++tmu) {
        if (stages_[tmu] != nullptr) add_probe(tmu, fragment, probe);
      }
    }
  }

  board::FragmentBatch batch = {};
  std::vector<Group> rounds;

 private:
  static constexpr uint32_t kStride = board::kBatchFragments + board::kMaxLanes;

  struct Log {
    std::array<uint8_t, kStride> counts;
    std::array<uint8_t, kStride> levels;
    std::array<uint32_t, datapath::kMaxFootprints * datapath::kCorners * kStride> addresses;
  };

  // The probes of a fragment share a level of detail, so each has as many footprints.
  void add_probe(uint32_t tmu, uint32_t fragment, uint32_t probe) {
    const uint32_t stage = *stages_[tmu];
    const uint32_t place = batch.count;
    const datapath::AnisotropicRequest probes = probes_of(whole_, stage, fragment);
    board::StageLanes& lanes = batch.stage[stage];
    const datapath::SampleRequest request = probes.probe(probe);
    std::tie(lanes.s[place], lanes.t[place], lanes.r[place], lanes.rho_squared[place]) =
        std::tie(request.s, request.t, request.r, request.rho_squared);
    lanes.texel[place] = whole_.stage[stage].texel[fragment];

    const board::SampleWork& work = whole_.work.samples[tmu];
    const uint32_t footprints = work.footprint_counts[fragment] / probes.row.probes;
    Log& log = logs_[tmu];
    log.counts[place] = probe < probes.row.probes ? footprints : 0;
    log.levels[place] = work.levels[fragment];
    for (uint32_t index = 0; index < log.counts[place]; ++index) {
      for (uint32_t corner = 0; corner < datapath::kCorners; ++corner) {
        log.addresses[(index * datapath::kCorners + corner) * kStride + place] =
            work.corner(probe * footprints + index, corner)[fragment];
      }
    }
  }

  const board::FragmentBatch& whole_;
  std::span<const uint32_t* const> stages_;
  std::array<Log, board::kMaxTmus> logs_ = {};
};

}  // namespace

datapath::AnisotropicRequest probes_of(const board::FragmentBatch& batch, uint32_t stage,
                                       uint32_t fragment) {
  const board::StageLanes& lanes = batch.stage[stage];
  return {lanes.request(fragment),
          batch.draw.takes_probes(stage) ? lanes.probe_rows[fragment] : datapath::ProbeRow{}};
}

void for_each_probe_batch(
    const board::FragmentBatch& batch, std::span<const uint32_t* const> stages,
    std::span<const Group> groups,
    const std::function<void(const board::FragmentBatch&, std::span<const Group>)>& visit) {
  const bool anisotropic = std::ranges::any_of(stages, [&](const uint32_t* stage) {
    return stage != nullptr && batch.draw.takes_probes(*stage);
  });
  if (!anisotropic) return visit(batch, groups);

  const auto probes = std::make_unique<ProbeBatch>(batch, stages);
  for (const Group& group : groups) {
    const uint32_t rounds = probes->rounds_of(group);
    if (probes->batch.count + rounds * group.count > board::kBatchFragments) {
      visit(probes->batch, probes->rounds);
      probes->batch.count = 0;
      probes->rounds.clear();
    }
    for (uint32_t probe = 0; probe < rounds; ++probe)
      probes->add_round(group, probe, probe + 1 == rounds);
  }
  visit(probes->batch, probes->rounds);
}

}  // namespace texsim::cosim
