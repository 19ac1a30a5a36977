#include "texsim/cosim/fragment_driver.hpp"

#include <algorithm>

#include "texsim/cosim/parameters.hpp"

namespace texsim::cosim {

FragmentDriver::FragmentDriver(Harness& harness) : harness_(harness), ports_(harness) {
  if (harness.board.framebuffer.memory != config::FramebufferMemory::kShared) return;
  framebuffer_.emplace(harness, [this] { tick(); });
}

void FragmentDriver::load(const board::FragmentBatch& batch) {
  Held& held = held_.emplace_back(Held{batch, *batch.draw.registers});
  held.batch.draw.registers = &held.registers;
  Stages stages = {};
  for (uint32_t tmu = 0; tmu < harness_.board.tmu.count; ++tmu) stages[tmu] = stage_for(held, tmu);
  held.deal = ports_.expect(held.batch, stages);
  ports_.set_samplers();
  const PalettePorts& palettes = ports_.palettes();
  while (!palettes.loaded() && in_flight_ != 0) tick();
  harness_.rtl.untimed([&] {
    while (!palettes.loaded()) tick();
  });
}

const uint32_t* FragmentDriver::stage_for(const Held& held, uint32_t tmu) {
  const board::DrawState& draw = held.batch.draw;
  const uint32_t place = draw.pass * harness_.board.tmu.count + tmu;
  if (place >= draw.stage_count) return nullptr;
  const datapath::Sampler& sampler = held.registers.stage[draw.stages[place]].sampler;
  if (const std::string lacked(ports::rtl_lacks(harness_.rtl.pins.sampling(), sampler));
      !lacked.empty()) {
    harness_.findings.bypassed["samples of " + lacked] += held.batch.count;
    return nullptr;
  }
  if (!ports::rtl_filters(sampler)) {
    const std::string format(describe(datapath::StorageId{sampler.format}).name);
    harness_.findings.bypassed["filtering of " + format + " samples"] += held.batch.count;
  }
  return &draw.stages[place];
}

void FragmentDriver::send(uint32_t fragments) {
  Pin& valid = harness_.rtl.pins.fragment_valid_i;
  while (fragments > 0) {
    Held& held = held_.back();
    const Group group = held.deal.groups[held.sent++];
    fragments -= group.count;
    valid.set_flags(0);
    pause(bypassed_cycles(held, group));
    ports_.set_requests(held.batch, held.deal, group);
    valid.set_flags(1);
    ++in_flight_;
    for (bool taken = false; !taken;) taken = tick();
  }
  valid.set_flags(0);
}

// A sample that bypasses the RTL would still have taken a cycle for each of its footprints.
uint32_t FragmentDriver::bypassed_cycles(const Held& held, const Group& group) const {
  const board::FragmentWork& work = held.batch.work;
  uint32_t in_rtl = 1;
  uint32_t in_model = 1;
  for (uint32_t tmu = 0; tmu < work.tmus; ++tmu) {
    const uint8_t* const counts = work.samples[tmu].footprint_counts;
    const uint32_t footprints = *std::max_element(counts + group.first, counts + group.end());
    in_model = std::max(in_model, footprints);
    if (held.deal.stages[tmu] != nullptr) in_rtl = std::max(in_rtl, footprints);
  }
  return in_model - in_rtl;
}

// The rasteriser stalls with the RTL, so only the cycles in which the RTL is ready count.
void FragmentDriver::pause(uint32_t cycles) {
  while (cycles > 0) {
    if (tick()) --cycles;
  }
}

board::Cycle FragmentDriver::hold_until(board::Cycle cycle) {
  while (harness_.rtl.now() < cycle) tick();
  return harness_.rtl.now();
}

void FragmentDriver::drain() {
  while (in_flight_ != 0) tick();
  hold_until(back_end_free_);
  if (!framebuffer_) return;
  while (!framebuffer_->keeps_up(finished_)) tick();
  hold_until(framebuffer_->drain());
}

bool FragmentDriver::tick() {
  Rtl& rtl = harness_.rtl;
  const bool back_end_ready =
      rtl.now() >= back_end_free_ && (!framebuffer_ || framebuffer_->keeps_up(finished_));
  rtl.pins.texels_ready_i.set_flags(back_end_ready ? 1 : 0);
  ports_.palettes().drive(in_flight_ == 0);
  const bool pulling = pulls(harness_.board);
  if (pulling) {
    rtl.pins.bus_ready_i.set_flags(1);
    pulled_.deliver_lines(rtl);
  }
  rtl.settle();
  if (pulling && rtl.pins.bus_valid_o.high()) pulled_.ask_for_line(harness_, true);
  const bool ready = rtl.pins.fragment_ready_o.high();
  if (in_flight_ == 0 && ready) rtl.made_progress();
  ports_.observe();
  if (back_end_ready && rtl.pins.texels_valid_o.high()) retire();
  rtl.rise();
  return ready;
}

void FragmentDriver::retire() {
  if (in_flight_ == 0) throw RtlStopped(Block::kTop, "a texel that nobody asked for");
  Held& held = held_.front();
  Rtl& rtl = harness_.rtl;
  const SamplePorts::Deal& deal = held.deal;
  const Group& group = deal.groups[held.retired];
  const std::span texels = ports_.retire();
  for (uint32_t lane = group.first_lane; group.fills(lane); ++lane) {
    for (uint32_t tmu = 0; tmu < deal.units_in_a_lane; ++tmu) {
      if (deal.stages[tmu] == nullptr) continue;
      held.batch.stage[*deal.stages[tmu]].texel[group.fragment_in(lane)] =
          texels[lane * deal.units_in_a_lane + tmu];
    }
  }
  --in_flight_;
  ++finished_;
  rtl.made_progress();

  back_end_free_ = rtl.now() + harness_.back_end_pace.next_cycles(held.batch.work);

  if (++held.retired < deal.groups.size()) return;
  carry_between_passes(held.batch);
  harness_.model.write(held.batch);
  held_.pop_front();
}

// Every pass of a draw makes the same fragments, and only the last is shaded.
void FragmentDriver::carry_between_passes(board::FragmentBatch& batch) {
  const board::DrawState& draw = batch.draw;
  for (uint32_t place = 0; place < draw.stage_count; ++place) {
    const uint32_t pass = place / harness_.board.tmu.count;
    std::deque<datapath::Rgba8>& carried = carried_[draw.stages[place]];
    datapath::Rgba8* texels = batch.stage[draw.stages[place]].texel.data();
    if (!draw.last_pass && pass == draw.pass) {
      carried.insert(carried.end(), texels, texels + batch.count);
    } else if (draw.last_pass && pass < draw.pass && carried.size() >= batch.count) {
      std::copy_n(carried.begin(), batch.count, texels);
      carried.erase(carried.begin(), carried.begin() + batch.count);
    }
  }
}

void FragmentDriver::abandon() {
  for (; !held_.empty(); held_.pop_front()) harness_.model.write(held_.front().batch);
}

}  // namespace texsim::cosim
