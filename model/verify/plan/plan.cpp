#include "texsim/verify/plan/plan.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "texsim/cosim/parameters.hpp"

#include "texsim/cosim/probe_rounds.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using cosim::Block;

enum Offer { kFragment, kMapEntry, kUpload };
enum Stall { kTexelsWait, kPipelineFull, kRequestWaits, kShortData };
enum Command { kPrecharge, kActivate, kRead, kWrite, kRefreshInRead, kRefreshInWrite };

Axis activities() { return {"unit", {"idle", "sampling", "uploading"}}; }

}  // namespace

Plan::Plan(const config::BoardConfig& board, ports::Sampling sampling)
    : board_(board),
      uploads_(coverage_, board),
      samples_(coverage_, board, sampling),
      misses_(coverage_.add(Block::kCache, "misses of a footprint",
                            {numbered("TMU", board.tmu.count), numbered("misses", 5)},
                            [&](Point::Place at) {
                              if (board.memory.interleaved) return at[1] == 1;
                              return at[1] != 0 || board.cache.size != 0;
                            })),
      address_bits_(
          coverage_.add(Block::kCache, "addresses",
                        {numbered("TMU", board.tmu.count),
                         numbered("bit that is set", std::bit_width(texture_room(board)) - 1)})),
      overwritten_(coverage_.add(Block::kCache, "a held line is overwritten and read again",
                                 {numbered("TMU", board.cache.size != 0 ? board.tmu.count : 0)})),
      commands_(coverage_.add(Block::kMemoryController, "commands",
                              {numbered("channel", cosim::channel_count(board)),
                               {"command",
                                {"precharge", "activate", "read", "write", "refresh while sampling",
                                 "refresh while uploading"}}},
                              [&](Point::Place at) {
                                if (cosim::pulls(board)) return at[1] > kWrite;
                                return at[1] != kPrecharge ||
                                       board.memory.size > board.memory.banks * board.memory.page;
                              })),
      enabled_(
          coverage_.add(Block::kTop, "enabled TMUs", {numbered("mask", 1U << board.tmu.count)})),
      offers_(coverage_.add(Block::kTop, "offers",
                            {{"offer", {"fragment", "map entry", "upload"}}, activities()})),
      contests_(coverage_.add(
          Block::kTop, "two offers in one cycle",
          {{"offers", {"fragment and map entry", "fragment and upload", "map entry and upload"}}})),
      stalls_(coverage_.add(Block::kTop, "stalls",
                            {{"stall",
                              {"texels wait", "texels wait until no fragment is taken",
                               "a bus request waits", "bus data comes in part"}}})),
      power_on_(coverage_.add(Block::kTop, "power-on",
                              {{"registers", power_on_names()},
                               yes_or_no("ready waits for valid"),
                               yes_or_no("noise")})),
      resets_(coverage_.add(Block::kTop, "resets", {activities()})),
      probes_(coverage_.add(Block::kFilter, "anisotropy",
                            {numbered("TMU", board.filter.max_anisotropy > 1 ? board.tmu.count : 0),
                             numbered("probes after the first", board.filter.max_anisotropy)})) {}

void Plan::powered_on(const Conditions& conditions) {
  power_on_.hit(conditions.power_on.bits, conditions.ready_waits, conditions.noise);
  tmus_ = {};
}

void Plan::was_reset(Activity activity) {
  resets_.hit(activity);
  tmus_ = {};
}

void Plan::sampled(Reference& reference, const board::FragmentBatch& batch) {
  uint32_t mask = 0;
  for (uint32_t tmu = 0; tmu < board_.tmu.count; ++tmu) {
    const datapath::Texture* texture = reference.texture(tmu);
    if (texture == nullptr) continue;
    mask |= 1U << tmu;
    const board::SampleWork& work = batch.work.samples[tmu];
    for (uint32_t index = 0; index < batch.count; ++index) {
      const uint8_t* element = reference.memory.element(work.footprint(index, 0)[0], 1);
      const datapath::AnisotropicRequest probes = cosim::probes_of(batch, tmu, index);
      probes_.hit(tmu, probes.row.probes - 1);
      samples_.sampled(tmu, *texture, probes.probe(0), element);
      for (uint32_t footprint = 0; footprint < work.footprint_counts[index]; ++footprint) {
        looked_up(tmu, work.footprint(index, footprint));
      }
    }
  }
  enabled_.hit(mask);
}

void Plan::looked_up(uint32_t tmu, const datapath::Footprint& footprint) {
  for (uint32_t bits = footprint[0]; bits != 0; bits &= bits - 1) {
    address_bits_.hit(tmu, std::countr_zero(bits));
  }
  Tmu& state = tmus_[tmu];
  const uint32_t line = footprint[0] / board_.cache.line;
  if (std::erase(state.overwritten, line) != 0) overwritten_.hit(tmu);
  // Of several lines, a later one may have replaced an earlier.
  const bool one_line = std::all_of(footprint.begin(), footprint.end(), [&](uint32_t address) {
    return address / board_.cache.line == line;
  });
  state.held.assign(one_line ? 1 : 0, line);
  state.overwritten.clear();
}

void Plan::uploaded(const cosim::UploadJob& job) {
  uploads_.uploaded(job);
  for (Tmu& tmu : tmus_) {
    for (const uint32_t address : job.addresses) {
      const uint32_t line = address / board_.cache.line;
      if (std::erase(tmu.held, line) != 0) tmu.overwritten.push_back(line);
    }
  }
}

void Plan::clocked(const cosim::Pins& pins, Activity activity) {
  const auto high = [](const cosim::Pin& pin, uint32_t bit) {
    return (pin.flags() >> bit & 1) != 0;
  };
  for (uint32_t tmu = 0; tmu < board_.tmu.count; ++tmu) {
    if (high(pins.missed_o, tmu)) ++tmus_[tmu].misses;
    if (high(pins.footprint_taken_o, tmu)) misses_.hit(tmu, std::exchange(tmus_[tmu].misses, 0));
  }
  for (uint32_t channel = 0; channel < cosim::channel_count(board_); ++channel) {
    if (high(pins.dram_precharge_o, channel)) commands_.hit(channel, kPrecharge);
    if (high(pins.dram_activate_o, channel)) commands_.hit(channel, kActivate);
    if (high(pins.dram_read_o, channel)) commands_.hit(channel, kRead);
    if (high(pins.dram_write_o, channel)) commands_.hit(channel, kWrite);
    if (high(pins.dram_refresh_o, channel) && activity != Activity::kIdle) {
      commands_.hit(channel, activity == Activity::kSampling ? kRefreshInRead : kRefreshInWrite);
    }
  }
  watch_offers(pins, activity);
}

void Plan::watch_offers(const cosim::Pins& pins, Activity activity) {
  const bool fragment = pins.fragment_valid_i.high();
  const bool map = pins.map_valid_i.high();
  const bool upload = pins.upload_valid_i.high();
  if (fragment) offers_.hit(kFragment, activity);
  if (map) offers_.hit(kMapEntry, activity);
  if (upload) offers_.hit(kUpload, activity);
  if (activity == Activity::kIdle) {
    if (fragment && map) contests_.hit(0);
    if (fragment && upload) contests_.hit(1);
    if (map && upload) contests_.hit(2);
  }

  if (pins.texels_valid_o.high() && !pins.texels_ready_i.high()) {
    stalls_.hit(fragment && !pins.fragment_ready_o.high() ? kPipelineFull : kTexelsWait);
  }
  if (pins.bus_valid_o.high() && !pins.bus_ready_i.high()) stalls_.hit(kRequestWaits);
  if (pins.bus_data_bytes_i.flags() % 4 != 0) stalls_.hit(kShortData);
}

}  // namespace texsim::verify
