#include "texsim/cosim/sdram_bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "texsim/board/timing/extra_stages.hpp"
#include "texsim/config/board_shape.hpp"

namespace texsim::cosim {
namespace {

using board::Client;
using board::Direction;

// A real part wants 100 microseconds, which every case of a verification would have to clock.
constexpr uint16_t kPowerUpClocks = 40;

size_t port_of(const board::Request& request) {
  if (request.client == Client::kDisplay) return 0;
  return (request.direction == Direction::kRead ? 1 : 3) +
         (request.client == Client::kDepth ? 1 : 0);
}

ports::SdramSheet quick_to_wake(ports::SdramSheet sheet) {
  sheet.power_up = kPowerUpClocks * sheet.clock;
  return sheet;
}

[[noreturn]] void stop(const std::string& cause) {
  throw RtlStopped(Block::kMemoryController, cause);
}

}  // namespace

SdramBench::SdramBench(const config::BoardConfig& board, Pins& pins, std::span<uint8_t> bytes,
                       const std::function<void(const ports::DramCommand&)>& on_upload_write)
    : board_(board),
      pins_(pins),
      bytes_(bytes),
      on_upload_write_(on_upload_write),
      sheet_(quick_to_wake(ports::sheet_of(board))),
      chips_(board.memory, sheet_),
      read_latency_(board.memory.cas +
                    uint64_t{board.memory.latency} * config::memory_mhz(board) / board.clock.mhz) {
  const config::BoardConfig::Memory& memory = board.memory;
  const std::array<uint32_t, 7> times = {memory.t_ras,      memory.t_rc, memory.t_rrd,  memory.t_wr,
                                         memory.turnaround, memory.cas,  kPowerUpClocks};
  std::array<uint16_t, times.size() + 1> timing = {};
  std::copy(times.begin(), times.end(), timing.begin());
  pins.sdram_timing_i.set(timing);
}

void SdramBench::ask(const board::Request& request, board::Answer* answer) {
  ports_[port_of(request)].waiting.push_back({request, answer});
  ++unfinished_;
}

void SdramBench::reset() {
  chips_ = ports::Sdram(board_.memory, sheet_);
  returning_.clear();
  ports_ = {};
  unfinished_ = 0;
  port_beat_.reset();
  pins_.port_valid_i.set_flags(0);
}

void SdramBench::offer(board::Cycle now) {
  uint8_t valid = 0;
  for (size_t number = 0; number < kPorts; ++number) {
    const std::deque<Asked>& waiting = ports_[number].waiting;
    if (waiting.empty() || waiting.front().request.at > now) continue;
    valid |= 1U << number;
    pins_.port_address_i.put<uint32_t>(number, waiting.front().request.address.value);
    pins_.port_bytes_i.put<uint16_t>(number, waiting.front().request.bytes.count);
  }
  pins_.port_valid_i.set_flags(valid);
}

void SdramBench::note_taken() {
  for (uint32_t taken = pins_.port_valid_i.flags() & pins_.port_ready_o.flags(); taken != 0;
       taken &= taken - 1) {
    Port& port = ports_[std::countr_zero(taken)];
    port.taken.push_back(port.waiting.front());
    port.waiting.pop_front();
  }
}

// A port's data is a pattern that differs in every clock.
void SdramBench::drive() {
  const uint32_t width = board_.memory.width;
  std::ranges::fill(pins_.port_data_i.slice(0, width), static_cast<uint8_t>(clocks_));
  pins_.port_strobes_i.set(clocks_ & ~uint64_t{0} >> (64 - width));

  const bool returns = !returning_.empty() && returning_.front().clock <= clocks_;
  pins_.dram_id_i.set_flags(returns ? returning_.front().id : 0);
  if (!returns) return;
  std::copy_n(returning_.front().data.begin(), width, pins_.dram_data_i.slice(0, width).begin());
  returning_.pop_front();
}

void SdramBench::observe(board::Cycle now) {
  const uint32_t active = pins_.port_moves_o.flags() | pins_.port_ends_o.flags();
  if (std::popcount(active) > 1) stop("beats of two ports in one cycle");
  if (active != 0) observe_port(std::countr_zero(active), now);
  if (!board_.clock.pipelined) clock_chips();
}

// Registered pins show a beat in the next cycle, and are known as soon as that begins.
void SdramBench::after_rise() {
  ++clocks_;
  if (board_.clock.pipelined) clock_chips();
}

void SdramBench::observe_port(size_t number, board::Cycle now) {
  Port& port = ports_[number];
  if (port.taken.empty()) stop(fmt::format("a beat for port {}, which has asked for none", number));
  const auto [request, answer] = port.taken.front();
  const uint32_t width = board_.memory.width;
  const uint32_t first = request.address.value / width;
  const bool writes = request.direction == Direction::kWrite;
  if (pins_.port_moves_o.high()) {
    const uint32_t address = (first + port.beats_moved++) * width;
    port_beat_ = {writes, address % std::bit_ceil(board_.memory.size)};
  }
  if (!pins_.port_ends_o.high()) return;

  const uint32_t beats = (request.address.value + request.bytes.count - 1) / width - first + 1;
  if (std::exchange(port.beats_moved, 0) != beats) {
    stop(fmt::format("port {} did not get the {} beats that it asked for", number, beats));
  }
  // The beat has yet to pass the pins, and its answer to reach the core's clock.
  const uint64_t clocks = (board_.clock.pipelined ? 2 : 1) + (writes ? 0 : board_.memory.cas);
  const board::Cycle complete = now + clocks * board_.clock.mhz / config::memory_mhz(board_) +
                                (writes ? 0 : board_.memory.latency) +
                                board::extra_stages(board_).from_memory;
  if (answer != nullptr) answer->serve(complete);
  port.taken.pop_front();
  --unfinished_;
  progressed_ |= answer != nullptr;
}

void SdramBench::clock_chips() {
  std::optional<ports::Sdram::Beat> beat;
  try {
    beat = chips_.clock({pins_.sdram_command_no.flags(), pins_.sdram_bank_o.flags(),
                         pins_.sdram_address_o.get<uint32_t>()});
  } catch (const ports::DramViolation& violation) {
    stop(violation.what());
  }
  const uint32_t width = board_.memory.width;
  ports::DramCommand write = {.write = true, .address = beat ? beat->address : 0};
  write.data = pins_.dram_data_o.slice(0, width).data();
  write.strobes = beat && beat->writes ? pins_.dram_strobes_o.bits(0, width) : 0;
  const uint8_t id = pins_.dram_id_o.flags();

  if (const auto wanted = std::exchange(port_beat_, {})) {
    if (!beat || beat->writes != wanted->writes || beat->address != wanted->address) {
      stop(fmt::format("a port's beat at {:#x} did not reach the pins", wanted->address));
    }
    const std::span given = pins_.port_data_i.slice(0, width);
    if (beat->writes && (write.strobes != pins_.port_strobes_i.bits(0, width) ||
                         !std::equal(given.begin(), given.end(), write.data))) {
      stop(fmt::format("a port's data for {:#x} changed on its way to the pins", wanted->address));
    }
    write.strobes = 0;
  }
  if (id == 0 && write.strobes == 0) return;
  if (!beat || (id != 0 && beat->writes)) stop("a texture beat with no read");
  if (beat->address + width > bytes_.size()) stop("an access past the end of memory");

  uint8_t* const stored = &bytes_[beat->address];
  if (id != 0) {
    Returning& read = returning_.emplace_back(Returning{clocks_ + read_latency_, id, {}});
    std::copy_n(stored, width, read.data.begin());
    return;
  }
  for (uint32_t lane = 0; lane < width; ++lane) {
    if ((write.strobes >> lane & 1) != 0) stored[lane] = write.data[lane];
  }
  on_upload_write_(write);
}

}  // namespace texsim::cosim
