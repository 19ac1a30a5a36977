#include "texsim/cosim/sample_ports.hpp"

#include <algorithm>
#include <bit>

#include "texsim/config/board_shape.hpp"
#include "texsim/cosim/probe_rounds.hpp"

namespace texsim::cosim {
namespace {

constexpr uint32_t kChoiceBits = 2;
constexpr uint32_t kProbeNumberBits = std::countr_zero(datapath::kMaxAnisotropy);

void set_probe_pins(Pins& pins, uint32_t unit, const datapath::ProbeRow& row) {
  pins.last_probes_i.set_bits(unit * kProbeNumberBits, kProbeNumberBits, row.probes - 1);
  pins.probe_steps_i.put(unit, std::array{2 * row.half_step_s, 2 * row.half_step_t});
}

}  // namespace

SamplePorts::SamplePorts(Harness& harness)
    : harness_(harness),
      palettes_(harness.rtl.pins, config::physical_tmus(harness.board)),
      texels_(config::physical_tmus(harness.board)) {
  forget();
}

void SamplePorts::forget() {
  units_.clear();
  caches_.clear();
  while (units_.size() < texels_.size())
    units_.emplace_back(harness_, units_.size(), palettes_.held(units_.size()));
  while (caches_.size() < harness_.board.tmu.count) caches_.emplace_back(harness_.board);
}

SamplePorts::Deal SamplePorts::expect(const board::FragmentBatch& batch, const Stages& stages) {
  const config::BoardConfig& board = harness_.board;
  uint32_t textures = std::max(batch.work.tmus, 1U);
  for (uint32_t tmu = textures; tmu < stages.size(); ++tmu) {
    if (stages[tmu] != nullptr) textures = tmu + 1;
  }
  const uint32_t lanes = config::lanes_for(board, textures);
  Deal deal = {groups_of(batch.work, lanes), stages, lanes,
               board.raster.pairing ? textures : board.tmu.count};

  std::vector<const datapath::Sampler*> samplers(units_.size());
  cache_choices_ = 0;
  for (uint32_t unit = 0; unit < units_.size(); ++unit) {
    const uint32_t lane = unit / deal.units_in_a_lane;
    const uint32_t tmu = unit % deal.units_in_a_lane;
    const uint32_t* const stage = lane < lanes ? stages[tmu] : nullptr;
    cache_choices_ |= tmu << (unit * kChoiceBits);
    if (stage != nullptr) samplers[unit] = &batch.draw.registers->stage[*stage].sampler;
    if (stage != nullptr && describe(datapath::StorageId{samplers[unit]->format}).indexed()) {
      palettes_.want(unit, (*batch.draw.palettes)[*stage],
                     batch.draw.registers->extension[*stage].palette_mask);
    }
  }
  for_each_probe_batch(batch, stages, deal.groups,
                       [&](const board::FragmentBatch& probes, std::span<const Group> rounds) {
                         expect_rounds(probes, deal, rounds);
                       });
  sampler_bits_ = ports::encode_samplers(samplers);
  return deal;
}

void SamplePorts::expect_rounds(const board::FragmentBatch& batch, const Deal& deal,
                                std::span<const Group> rounds) {
  std::array<std::span<const board::Miss>, board::kMaxTmus> misses;
  for (uint32_t unit = 0; unit < units_.size(); ++unit) {
    const uint32_t lane = unit / deal.units_in_a_lane;
    const uint32_t tmu = unit % deal.units_in_a_lane;
    const uint32_t* const stage = lane < deal.lanes ? deal.stages[tmu] : nullptr;
    if (stage != nullptr && lane == 0) {
      misses[tmu] =
          caches_[tmu].look_up(batch.work.samples[tmu], batch.draw.registers->stage[*stage].sampler,
                               batch.stage[*stage], rounds);
      Findings::Compared& compared = harness_.findings.compared;
      compared.footprints += caches_[tmu].counters().footprints;
      compared.lookups += caches_[tmu].counters().lookups;
      compared.misses += caches_[tmu].counters().misses;
    }
    units_[unit].expect(batch, {stage, tmu, lane, rounds, misses[tmu]});
  }
}

void SamplePorts::invalidate(const board::UploadWork& written) {
  for (ExpectedMisses& cache : caches_) cache.invalidate(written);
}

void SamplePorts::set_samplers() {
  set_sampler_pins(harness_.rtl.pins, sampler_bits_);
  harness_.rtl.pins.caches_i.set(cache_choices_);
}

void SamplePorts::set_requests(const board::FragmentBatch& batch, const Deal& deal,
                               const Group& group) {
  Pins& pins = harness_.rtl.pins;
  for (uint32_t lane = 0, unit = 0; lane < deal.lanes; ++lane) {
    for (uint32_t tmu = 0; tmu < deal.units_in_a_lane; ++tmu, ++unit) {
      const uint32_t* const stage = deal.stages[tmu];
      if (stage == nullptr) continue;
      pins.shading_i.set_bit((unit + 1) * ports::kShadingBits - 1, group.fills(lane));
      if (!group.fills(lane)) continue;
      const datapath::AnisotropicRequest probes = probes_of(batch, *stage, group.fragment_in(lane));
      const datapath::SampleRequest request = probes.probe(0);
      if (harness_.board.filter.max_anisotropy > 1) set_probe_pins(pins, unit, probes.row);
      pins.requests_i.put(unit, ports::encode_request(request));
      // The rasteriser has chosen a cube's face, which the RTL then takes as a 2D texture.
      const datapath::Sampler& sampler = batch.draw.registers->stage[*stage].sampler;
      if (sampler.kind == datapath::TextureKind::kCube) {
        pins.level_addresses_i.put(unit, sampler.address[request.r]);
      }
      if (!pins.volumes_i.exists()) continue;
      pins.volumes_i.set_bits(unit * rtl_types::kVolumeBits, rtl_types::kVolumeBits,
                              ports::encode_volume(sampler, request));
    }
  }
}

void SamplePorts::observe() {
  for (SampleScoreboard& unit : units_) unit.observe();
}

std::span<const datapath::Rgba8> SamplePorts::retire() {
  for (uint32_t unit = 0; unit < units_.size(); ++unit) {
    texels_[unit] = units_[unit].retire(harness_.rtl.pins.texels_o.get<datapath::Rgba8>(unit));
  }
  return texels_;
}

Block SamplePorts::waiting_block() const {
  Block block = Block::kTop;
  for (const SampleScoreboard& unit : units_) block = std::min(block, unit.waiting_block());
  return block;
}

}  // namespace texsim::cosim
