#include "texsim/cosim/rtl.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "texsim/config/board_shape.hpp"
#include "texsim/cosim/parameters.hpp"
#include "texsim/cosim/sdram_bench.hpp"
#include "texsim/io/error.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::cosim {
namespace {

// The cycles between looks for a hang or an interrupt.
constexpr uint64_t kInterval = 4096;
// The waves show each cycle as 10 ns, whatever the board's clock.
constexpr uint64_t kWavePeriod = 10;

const TexsimShim* shim_of(void* library, const std::string& path) {
  void* entry = library != nullptr ? ::dlsym(library, "texsim_shim") : nullptr;
  if (entry == nullptr) {
    throw io::InputError(fmt::format("{}; remove {} to have it built again", ::dlerror(), path));
  }
  return reinterpret_cast<decltype(&texsim_shim)>(entry)();
}

// The most cycles for which a request, and a refresh before it, can keep memory busy.
uint64_t longest_request(const config::BoardConfig& board) {
  constexpr uint32_t kLargestFootprint = 64;
  const config::BoardConfig::Memory& memory = board.memory;
  const uint32_t bytes =
      std::max({board.cache.line, memory.width * memory.burst, kLargestFootprint});
  const uint32_t pages = bytes / memory.page + 1;
  return bytes / memory.width + pages * (memory.t_rp + memory.t_rcd) + memory.refresh_cycles;
}

// Far longer than the misses of one fragment can take, behind all that memory has been asked for.
uint64_t patience_for(const config::BoardConfig& board) {
  constexpr uint64_t kMissesOfAFragment = 8;
  constexpr uint64_t kLatenciesInARow = 64;
  constexpr uint64_t kMargin = 4;
  const uint64_t reads = board.tmu.count * (board.cache.miss_queue + kMissesOfAFragment);
  const uint64_t bus_read = board.host.latency + board.memory.latency +
                            uint64_t{board.bus.burst_overhead + board.cache.line} *
                                (1 + board.clock.mhz * 1000 / board.bus.khz);
  const uint64_t slowness = 1 + board.clock.mhz / config::memory_mhz(board);
  const uint64_t one_read = pulls(board) ? bus_read : longest_request(board) * slowness;
  return 2 * kInterval + kLatenciesInARow * (board.memory.cas + board.memory.latency) +
         kMargin * reads * one_read;
}

// An assertion's message holds the path of its instance.
Block block_that_says(std::string_view message) {
  constexpr std::array<std::string_view, kBlockNames.size() - 1> kInstances = {
      ".u_dma_unpack", ".u_converter", ".u_texel_writer", ".u_controller",
      ".u_address",    ".u_cache",     ".u_filter"};
  const auto* found = std::find_if(kInstances.begin(), kInstances.end(), [&](auto instance) {
    return message.find(instance) != std::string_view::npos;
  });
  return static_cast<Block>(found - kInstances.begin());
}

}  // namespace

Rtl::Rtl(const std::string& library, const config::BoardConfig& board, Waves waves,
         PowerOn power_on)
    : memory_(board.memory),
      waves_(std::move(waves)),
      library_(::dlopen(library.c_str(), RTLD_NOW | RTLD_NODELETE), ::dlclose),
      shim_(shim_of(library_.get(), library)),
      top_(shim_->create(static_cast<int>(power_on.bits),
                         static_cast<int>(power_on.seed % INT32_MAX) + 1),
           shim_->destroy),
      core_mhz_(board.clock.mhz),
      memory_mhz_(config::memory_mhz(board)),
      synchronises_reset_(board.clock.pipelined),
      longest_request_(longest_request(board)),
      patience_(patience_for(board)) {
  size_t size = 0;
  void* data = nullptr;
#define PIN(name)                              \
  size = 0;                                    \
  data = shim_->pin(top_.get(), #name, &size); \
  pins.name = {data, size};
  TEXSIM_PINS(PIN)
  TEXSIM_LATER_PINS(PIN)
#undef PIN
  config::BoardConfig::Memory store = board.memory;
  store.size = packet::texture_address_space(board);
  for (uint32_t channel = 0; channel < channel_count(board); ++channel) {
    channels_.emplace_back(store);
  }
  if (memory_.kind == config::MemoryKind::kSdram) {
    sdram_ = std::make_unique<SdramBench>(board, pins, channels_[0].bytes(), on_write);
  }
  if (!waves_.path.empty()) shim_->open_waves(top_.get(), waves_.path.c_str());

  for (Pin* pin :
       {&pins.test_enable_i, &pins.port_valid_i, &pins.memory_clk_i, &pins.palette_valid_i})
    pin->set(0);
  pins.host_write_ready_i.set(1);
  pins.t_rcd_i.set(memory_.t_rcd);
  pins.t_rp_i.set(memory_.t_rp);
  pins.refresh_cycles_i.set(memory_.refresh_cycles);
  pins.refresh_interval_i.set(memory_.refresh_interval);
  reset();
  shim_->check_assertions(top_.get());
}

Rtl::~Rtl() = default;

void Rtl::reset() {
  for (Pin* pin : {&pins.fragment_valid_i, &pins.upload_valid_i, &pins.map_valid_i,
                   &pins.bus_data_bytes_i, &pins.dram_id_i}) {
    pin->set_flags(0);
  }
  for (ports::Dram& channel : channels_) channel.forget_commands();
  if (sdram_) sdram_->reset();
  reset_at_ = last_progress_ = cycle_;
  refresh_due_.assign(channels_.size(), cycle_ + memory_.refresh_interval);
  for (const uint8_t level : {1, 0, 1}) {
    pins.rst_ni.set_flags(level);
    if (const char* stop = shim_->set_clock(top_.get(), 0)) {
      throw io::InputError(fmt::format("the RTL stopped during reset: {}", stop));
    }
  }
  wake();
}

// A synchroniser holds the reset for two clocks, and an SDRAM's power-up takes more. The chips are
// clocked once the controller's pins have been reset.
void Rtl::wake() {
  constexpr uint32_t kSynchroniserClocks = 2;
  constexpr uint32_t kLongestPowerUp = 100'000;
  const bool own_clock = memory_mhz_ != core_mhz_;
  for (uint32_t clock = 0; synchronises_reset_ && clock < kSynchroniserClocks; ++clock) {
    for (const int level : {1, 0}) {
      pins.memory_clk_i.set(own_clock ? level : 0);
      evaluate(level);
    }
  }
  for (uint32_t clock = 0; sdram_ && !pins.sdram_awake_o.high(); ++clock) {
    if (clock == kLongestPowerUp) throw RtlStopped(Block::kMemoryController, "it never wakes");
    sdram_->drive();
    evaluate(0);
    sdram_->observe(0);
    if (own_clock) {
      pins.memory_clk_i.set(1);
      evaluate(0);
      pins.memory_clk_i.set(0);
    } else {
      evaluate(1);
    }
    sdram_->after_rise();
  }
}

void Rtl::settle() {
  if (before_cycle) before_cycle();
  if (!sdram_) {
    serve_memory();
    return set_clock(0);
  }
  if (sdram_->progressed()) made_progress();
  sdram_->offer(now());
  const bool one_clock = memory_mhz_ == core_mhz_;
  if (one_clock) {
    sdram_->drive();
  } else {
    clock_own_memory();
  }
  set_clock(0);
  sdram_->note_taken();
  if (one_clock) sdram_->observe(now());
}

// The rises of the memory's clock that fall in this cycle of the core's. The waves leave them out.
void Rtl::clock_own_memory() {
  for (memory_phase_ += memory_mhz_; memory_phase_ >= core_mhz_; memory_phase_ -= core_mhz_) {
    sdram_->drive();
    evaluate(0);
    sdram_->observe(now());
    pins.memory_clk_i.set_flags(1);
    evaluate(0);
    pins.memory_clk_i.set_flags(0);
    sdram_->after_rise();
  }
}

void Rtl::rise() {
  if (pins.host_write_valid_o.exists() && pins.host_write_valid_o.high()) store_in_host();
  ++cycle_;
  untimed_cycles_ += timed_ ? 0 : 1;
  set_clock(1);
  if (sdram_ && memory_mhz_ == core_mhz_) sdram_->after_rise();
  if (cycle_ % kInterval != 0) return;
  if (cycle_ - last_progress_ > patience_) {
    throw RtlStopped(stuck_block(), fmt::format("no progress since cycle {}", last_progress_));
  }
  on_interval();
}

void Rtl::evaluate(int level) {
  if (const char* stop = shim_->set_clock(top_.get(), level)) {
    throw RtlStopped(block_that_says(stop), stop);
  }
}

void Rtl::set_clock(int level) {
  const char* stop = shim_->set_clock(top_.get(), level);
  if (!waves_.path.empty() && cycle_ >= waves_.first_cycle && cycle_ <= waves_.last_cycle) {
    shim_->dump_waves(top_.get(), cycle_ * kWavePeriod + (level != 0 ? 0 : kWavePeriod / 2));
  }
  if (stop != nullptr) throw RtlStopped(block_that_says(stop), stop);
}

// The controller's commands depend on its registers alone, so they are known before the inputs, and
// a read with no latency can be answered in its own cycle.
void Rtl::serve_memory() {
  const uint8_t commanded = pins.dram_refresh_o.flags() | pins.dram_precharge_o.flags() |
                            pins.dram_activate_o.flags() | pins.dram_read_o.flags() |
                            pins.dram_write_o.flags();
  uint8_t ids = 0;
  for (uint32_t channel = 0; channel < channels_.size(); ++channel) {
    if ((commanded >> channel & 1) != 0) command_channel(channel);
    watch_refresh(channel, (pins.dram_refresh_o.flags() >> channel & 1) != 0);
    if (const ports::Dram::Beat* beat = channels_[channel].answer(cycle_)) {
      const size_t size = memory_.interleaved ? beat->data.size() : memory_.width;
      std::memcpy(pins.dram_data_i.slice(channel * size, size).data(), beat->data.data(), size);
      ids |= beat->id;
    }
  }
  pins.dram_id_i.set_flags(ids);
}

void Rtl::store_in_host() {
  const std::span data = pins.host_write_data_o.bytes();
  const std::span host = channels_[0].bytes();
  const size_t address = pins.host_write_address_o.get<uint32_t>();
  if (address + data.size() > host.size()) {
    throw RtlStopped(Block::kTexelWriter, "a write past the end of host memory");
  }
  constexpr size_t kPiece = 8;  // bytes
  for (size_t first = 0; first < data.size(); first += kPiece) {
    ports::DramCommand write = {.write = true, .address = static_cast<uint32_t>(address + first)};
    write.data = &data[first];
    write.strobes = pins.host_write_strobes_o.bits(first, kPiece);
    for (size_t lane = 0; lane < kPiece; ++lane) {
      if ((write.strobes >> lane & 1) != 0) host[write.address + lane] = write.data[lane];
    }
    on_write(write);
  }
}

// A refresh falls due at each multiple of its interval, and waits only for the request under way.
void Rtl::watch_refresh(uint32_t channel, bool refreshes) {
  // Room for a controller with a pipeline of its own.
  constexpr uint64_t kGrace = 16;
  const uint64_t interval = memory_.refresh_interval;
  if (interval == 0) return;
  uint64_t& due = refresh_due_[channel];
  if (refreshes) due = cycle_ - (cycle_ - reset_at_) % interval + interval;
  if (cycle_ <= due + longest_request_ + kGrace) return;
  throw RtlStopped(Block::kMemoryController,
                   fmt::format("the refresh that fell due in cycle {} has not come", due));
}

void Rtl::command_channel(uint32_t channel) {
  const auto high = [&](const Pin& pin) { return (pin.flags() >> channel & 1) != 0; };
  ports::DramCommand command = {
      high(pins.dram_refresh_o),  high(pins.dram_precharge_o),
      high(pins.dram_activate_o), high(pins.dram_read_o),
      high(pins.dram_write_o),    pins.dram_address_o.get<uint32_t>(channel)};
  // An id has a bit for each TMU. With several channels, channel n serves TMU n alone.
  const uint32_t own_ids = channels_.size() == 1 ? ~0U : 1U << channel;
  command.id = pins.dram_id_o.flags() & own_ids;
  if (memory_.interleaved) command.lanes = pins.dram_lanes_o.get<decltype(command.lanes)>(channel);
  if (command.write) {
    const size_t first = size_t{channel} * memory_.width;
    command.data = pins.dram_data_o.slice(first, memory_.width).data();
    command.strobes = pins.dram_strobes_o.bits(first, memory_.width);
  }
  try {
    channels_[channel].obey(command, cycle_);
  } catch (const ports::DramViolation& violation) {
    throw RtlStopped(Block::kMemoryController,
                     fmt::format("{}, at address {:#x}", violation.what(), command.address));
  }
  if (command.write) on_write(command);
}

}  // namespace texsim::cosim
