#include "texsim/board/kernels/probes.hpp"

#include <algorithm>
#include <numeric>

namespace texsim::board {
namespace {

// One probe each of some of a batch's fragments, packed together.
class ProbeBatch {
 public:
  void set(uint32_t slot, const datapath::SampleRequest& request) {
    lanes_.s[slot] = request.s;
    lanes_.t[slot] = request.t;
    lanes_.r[slot] = request.r;
    lanes_.rho_squared[slot] = request.rho_squared;
  }

  void sample(const Kernels& kernels, const datapath::Texture& texture, TexelSource& memory,
              uint32_t count) {
    kernels.sample(texture, memory, count, lanes_, record_);
  }

  Rgba8 texel(uint32_t slot) const { return lanes_.texel[slot]; }

  void append_footprints(uint32_t slot, const SampleRecord& to, uint32_t fragment) const {
    to.levels[fragment] = levels_[slot];
    for (uint32_t index = 0; index < counts_[slot]; ++index) {
      const uint32_t place = to.footprint_counts[fragment]++;
      for (uint32_t corner = 0; corner < kCorners; ++corner) {
        to.corner(place, corner)[fragment] = record_.corner(index, corner)[slot];
      }
    }
  }

 private:
  static constexpr uint32_t kTrilinearFootprints = 2;

  StageLanes lanes_ = {};
  Lanes<uint8_t> counts_;
  Lanes<uint8_t> levels_;
  std::array<uint32_t, kTrilinearFootprints * kCorners * kBatchFragments> addresses_;
  SampleRecord record_ = {counts_.data(), levels_.data(), addresses_.data(), kBatchFragments};
};

}  // namespace

void spread_probes(const Interpolants& planes, uint32_t stage, uint32_t first,
                   FragmentBatch& batch) {
  const datapath::Sampler& sampler = batch.draw.registers->stage[stage].sampler;
  const uint32_t max_anisotropy = batch.draw.registers->extension[stage].max_anisotropy;
  StageLanes& lanes = batch.stage[stage];
  lanes.probe_rows.resize(kBatchFragments);
  for (uint32_t i = first; i < batch.count; ++i) {
    const datapath::Slopes slopes =
        slopes_at(sampler, planes.texture[stage], batch.x[i], batch.y[i]);
    const auto [centre, row] =
        datapath::spread_probes(sampler, max_anisotropy, lanes.request(i), slopes);
    lanes.rho_squared[i] = centre.rho_squared;
    lanes.probe_rows[i] = row;
  }
}

uint32_t most_probes(const StageLanes& lanes, uint32_t count) {
  uint32_t most = 1;
  for (uint32_t i = 0; i < count; ++i) most = std::max(most, lanes.probe_rows[i].probes);
  return most;
}

void sample_probes(const Kernels& kernels, const datapath::Texture& texture, TexelSource& memory,
                   uint32_t count, StageLanes& lanes, const SampleRecord& record) {
  std::array<datapath::ProbeSum, kBatchFragments> sums;
  std::array<uint32_t, kBatchFragments> unfinished;
  std::iota(unfinished.begin(), unfinished.end(), 0);
  std::fill_n(record.footprint_counts, record.stride, 0);

  ProbeBatch probes;
  for (uint32_t probe = 0, left = count; left != 0; ++probe) {
    for (uint32_t slot = 0; slot < left; ++slot) {
      const uint32_t i = unfinished[slot];
      probes.set(slot,
                 datapath::AnisotropicRequest{lanes.request(i), lanes.probe_rows[i]}.probe(probe));
    }
    probes.sample(kernels, texture, memory, left);

    uint32_t kept = 0;
    for (uint32_t slot = 0; slot < left; ++slot) {
      const uint32_t i = unfinished[slot];
      sums[i].add(probes.texel(slot));
      probes.append_footprints(slot, record, i);
      if (probe + 1 < lanes.probe_rows[i].probes) {
        unfinished[kept++] = i;
      } else {
        lanes.texel[i] = sums[i].mean(probe + 1);
      }
    }
    left = kept;
  }
}

}  // namespace texsim::board
