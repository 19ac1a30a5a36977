#include "texsim/cosim/rtl.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <utility>

#include "texsim/cosim/parameters.hpp"
#include "texsim/io/error.hpp"

namespace texsim::cosim {
namespace {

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

// Far longer than the misses of one fragment can take.
uint64_t patience_for(const config::BoardConfig::Memory& memory) {
  return 100'000 + 64 * uint64_t{memory.cas + memory.latency + memory.refresh_cycles};
}

}  // namespace

uint64_t Pin::bits(size_t first, size_t count) const {
  uint64_t value = 0;
  const std::span bytes = slice(first / 8, (first % 8 + count + 7) / 8);
  for (size_t index = bytes.size(); index-- > 0;) value = value << 8 | bytes[index];
  return value >> first % 8 & ~uint64_t{0} >> (64 - count);
}

Rtl::Rtl(const std::string& library, const config::BoardConfig& board, Waves waves)
    : memory_(board.memory),
      waves_(std::move(waves)),
      library_(::dlopen(library.c_str(), RTLD_NOW | RTLD_NODELETE), ::dlclose),
      shim_(shim_of(library_.get(), library)),
      top_(shim_->create(), shim_->destroy),
      patience_(patience_for(board.memory)) {
  size_t size = 0;
  void* data = nullptr;
#define PIN(name)                              \
  data = shim_->pin(top_.get(), #name, &size); \
  pins.name = {data, size};
  TEXSIM_PINS(PIN)
#undef PIN
  for (uint32_t channel = 0; channel < channel_count(board); ++channel) {
    channels_.emplace_back(board.memory);
  }
  if (!waves_.path.empty()) shim_->open_waves(top_.get(), waves_.path.c_str());

  pins.t_rcd_i.set(memory_.t_rcd);
  pins.t_rp_i.set(memory_.t_rp);
  pins.refresh_cycles_i.set(memory_.refresh_cycles);
  pins.refresh_interval_i.set(memory_.refresh_interval);
  for (const uint8_t level : {1, 0, 1}) {
    pins.rst_ni.set_flags(level);
    if (const char* stop = shim_->set_clock(top_.get(), 0)) {
      throw io::InputError(fmt::format("the RTL stopped during reset: {}", stop));
    }
  }
}

void Rtl::settle() {
  serve_memory();
  set_clock(0);
}

void Rtl::rise() {
  ++cycle_;
  untimed_cycles_ += timed_ ? 0 : 1;
  set_clock(1);
  if (cycle_ % kInterval != 0) return;
  if (cycle_ - last_progress_ > patience_) {
    throw RtlStopped(Block::kTop, fmt::format("no progress since cycle {}", last_progress_));
  }
  on_interval();
}

void Rtl::set_clock(int level) {
  const char* stop = shim_->set_clock(top_.get(), level);
  if (!waves_.path.empty() && cycle_ >= waves_.first_cycle && cycle_ <= waves_.last_cycle) {
    shim_->dump_waves(top_.get(), cycle_ * kWavePeriod + (level != 0 ? 0 : kWavePeriod / 2));
  }
  if (stop != nullptr) throw RtlStopped(Block::kTop, stop);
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
    if (const ports::Dram::Beat* beat = channels_[channel].answer(cycle_)) {
      const size_t size = memory_.interleaved ? beat->data.size() : memory_.width;
      std::memcpy(pins.dram_data_i.slice(channel * size, size).data(), beat->data.data(), size);
      ids |= beat->id;
    }
  }
  pins.dram_id_i.set_flags(ids);
}

void Rtl::command_channel(uint32_t channel) {
  const auto high = [&](const Pin& pin) { return (pin.flags() >> channel & 1) != 0; };
  ports::DramCommand command = {
      high(pins.dram_refresh_o),  high(pins.dram_precharge_o),
      high(pins.dram_activate_o), high(pins.dram_read_o),
      high(pins.dram_write_o),    pins.dram_address_o.get<uint32_t>(channel)};
  command.id = pins.dram_id_o.flags() & (channels_.size() == 1 ? ~0U : 1U << channel);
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
