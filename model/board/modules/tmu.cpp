#include "texsim/board/modules/tmu.hpp"

#include "texsim/board/kernels/probes.hpp"
#include "texsim/board/stored_levels.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

Tmu::Tmu(const sc_core::sc_module_name& name, uint32_t index, const config::BoardConfig& board,
         const Kernels& kernels, WorkLog& log)
    : sc_module(name), index_(index), board_(board), kernels_(kernels), log_(log) {}

void Tmu::run(FragmentBatch& batch) {
  memory.forget_lines();
  const DrawState& draw = batch.draw;
  // The enabled stages are dealt to the TMUs in turn, and each round of the deal is one pass.
  for (uint32_t pass = 0, n = index_; n < draw.stage_count; ++pass, n += board_.tmu.count) {
    if (pass == draw.pass) {
      batch.work.samples[index_] = sample(draw.stages[n], batch);
      batch.work.tmus = index_ + 1;
    } else if (draw.last_pass) {
      // Stands for the earlier pass's result, which a real board would blend from the framebuffer.
      sample(draw.stages[n], batch);
    }
  }
  out.send(batch);
}

SampleWork Tmu::sample(uint32_t stage, FragmentBatch& batch) {
  const packet::StageRegisters& registers = batch.draw.registers->stage[stage];
  const packet::StageExtension& extension = batch.draw.registers->extension[stage];
  require(extension.max_anisotropy <= board_.filter.max_anisotropy,
          "a stage asks for more anisotropy than the board has");
  datapath::Texture& bound = texture(stage, registers.sampler);
  bound.use_palette((*batch.draw.palettes)[stage], extension.palette_mask);

  StageLanes& lanes = batch.stage[stage];
  const uint32_t probes = batch.draw.takes_probes(stage) ? most_probes(lanes, batch.count) : 1;
  const uint32_t stride = (batch.count + kMaxLanes - 1) / kMaxLanes * kMaxLanes;
  const SampleRecord record = {
      log_.allocate<uint8_t>(stride).data(), log_.allocate<uint8_t>(stride).data(),
      log_.allocate<uint32_t>(probes * bound.max_footprints() * kCorners * stride).data(), stride};
  if (probes == 1) {
    kernels_.sample(bound, memory, batch.count, lanes, record);
  } else {
    sample_probes(kernels_, bound, memory, batch.count, lanes, record);
  }
  return {registers.texture_id,
          bound.format().bytes,
          bound.format().compressed(),
          record.footprint_counts,
          record.levels,
          record.addresses,
          stride,
          log_.copy<StoredLevel>(stored_[stage])};
}

datapath::Texture& Tmu::texture(uint32_t stage, const datapath::Sampler& sampler) {
  std::optional<datapath::Texture>& held = textures_[stage];
  if (held && std::memcmp(&held->sampler(), &sampler, sizeof(sampler)) == 0) return *held;
  const datapath::Texture fresh(sampler, packet::tiling(board_), board_.filter.fraction_bits);
  require(fresh.end_address() <= packet::texture_address_space(board_),
          "a texture passes the end of texture memory");
  stored_[stage] = stored_levels(fresh);
  return held.emplace(fresh);
}

}  // namespace texsim::board
