#pragma once

#include <array>
#include <cstdint>
#include <variant>
#include <vector>

#include "texsim/board/timing/extra_stages.hpp"
#include "texsim/board/timing/memory/address_map.hpp"
#include "texsim/board/timing/memory/data_sheet_channel.hpp"
#include "texsim/board/timing/memory/ideal_channel.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// A DRAM on its own clock. It cuts each request into transfers, one for each page and channel.
class Dram final : public Memory {
 public:
  Dram(const config::BoardConfig& board, Counters& counters);

  Cycle serve(const Request& request) override;
  Cycle picks_at() const override;
  PageWatch first_page_of(const Request& request) const override;

 private:
  // Not a virtual class, so that the whole of serve() can be compiled as one.
  using AnyChannel = std::variant<IdealChannel, DataSheetChannel>;

  const Channel& channel(uint32_t index) const;
  Cycle write_to_every_channel(const Request& request);
  Cycle answered(MemoryCycle end) const;
  // The channel that `place.channel` counts from. Where each TMU has a channel, that is the one.
  uint32_t home_of(const Request& request) const;
  MemoryCycle serve_from(uint32_t home, const Request& request);
  MemoryCycle serve_across_pages(uint32_t channel, const Request& request);
  MemoryCycle cross_to_core(uint32_t channel, MemoryCycle end, uint32_t beats);
  MemoryCycle transfer(uint32_t channel, const Transfer& transfer, Client client, MemoryCycle at);
  void count_busy(Client client, MemoryCycle cycles);

  // A time crosses to the other clock at that clock's next edge.
  MemoryCycle to_memory(Cycle cycle) const;
  Cycle to_core(MemoryCycle cycle) const;

  config::BoardConfig::Memory memory_;
  AddressMap map_;
  uint64_t core_mhz_;
  uint64_t memory_mhz_;
  ExtraStages controller_;
  uint32_t width_log2_;
  uint32_t burst_bytes_;
  Counters::Memory& counters_;
  std::vector<AnyChannel> channels_;
  std::vector<Cycle> crossed_;  // each channel's latest beat, if the memory outruns the core
  std::array<uint64_t, kClients> busy_remainder_ = {};  // in core cycles times memory_mhz_
};

}  // namespace texsim::board
