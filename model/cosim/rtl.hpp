#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/cosim/pins.hpp"
#include "texsim/ports/dram.hpp"

namespace texsim::cosim {

class SdramBench;

struct Waves {
  std::string path;  // empty for none
  uint64_t first_cycle = 0;
  uint64_t last_cycle = std::numeric_limits<uint64_t>::max();
};

// What the RTL's registers hold before its reset.
struct PowerOn {
  enum class Bits : uint32_t { kZeros, kOnes, kRandom };
  Bits bits = Bits::kZeros;
  uint32_t seed = 1;
};

// The Verilated texture unit with its memory chips, just out of reset. One cycle is: set the
// inputs, settle(), read the outputs, rise(). Both throw RtlStopped.
class Rtl {
 public:
  Pins pins;
  // Called every few thousand cycles.
  std::function<void()> on_interval;
  std::function<void()> before_cycle;  // if set
  std::function<void(const ports::DramCommand&)> on_write;
  // Which block a hang is laid to.
  std::function<Block()> stuck_block = [] { return Block::kTop; };

  Rtl(const std::string& library, const config::BoardConfig& board, Waves waves,
      PowerOn power_on = {});
  ~Rtl();

  // Drops every offer and whatever memory has yet to answer, pulses rst_ni, and waits for the
  // unit to wake, which counts as no cycle.
  void reset();
  void settle();
  void rise();
  // The RTL did something useful, or had nothing to do. Too long without this is a hang.
  void made_progress() { last_progress_ = cycle_; }

  // Cycles since reset, and those of them that count as the board's time.
  uint64_t cycle() const { return cycle_; }
  uint64_t now() const { return cycle_ - untimed_cycles_; }

  // Clocks the RTL for work that the model gives no time.
  template <class Work>
  void untimed(Work&& work) {
    timed_ = false;
    work();
    timed_ = true;
  }

  // Where textures are. Under pull, the one channel's bytes stand for host memory.
  std::span<ports::Dram> channels() { return channels_; }
  // Null unless memory.kind is sdram. Its bytes are those of the one channel.
  SdramBench* sdram() { return sdram_.get(); }

 private:
  void set_clock(int level);
  void wake();
  void clock_own_memory();
  void evaluate(int level);
  void serve_memory();
  void store_in_host();
  void command_channel(uint32_t channel);
  void watch_refresh(uint32_t channel, bool refreshes);

  config::BoardConfig::Memory memory_;
  Waves waves_;
  std::unique_ptr<void, int (*)(void*)> library_;
  const TexsimShim* shim_;
  std::unique_ptr<void, void (*)(void*)> top_;
  std::vector<ports::Dram> channels_;
  std::unique_ptr<SdramBench> sdram_;
  uint32_t core_mhz_;
  uint32_t memory_mhz_;
  uint32_t memory_phase_ = 0;  // how far its own clock is to the next rise, out of core_mhz_
  bool synchronises_reset_;
  uint64_t cycle_ = 0;
  uint64_t untimed_cycles_ = 0;
  bool timed_ = true;
  uint64_t last_progress_ = 0;
  uint64_t longest_request_;
  uint64_t patience_;
  uint64_t reset_at_ = 0;
  std::vector<uint64_t> refresh_due_;  // of each channel
};

}  // namespace texsim::cosim
