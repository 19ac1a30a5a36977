#include "texsim/ports/dram.hpp"

#include <algorithm>
#include <new>

namespace texsim::ports {
namespace {

// The longest burst, which the last one may fill.
constexpr size_t kGranule = 4096;
constexpr uint32_t kLaneBytes = 16;

void insist(bool rule, const char* breach) {
  if (!rule) throw DramViolation(breach);
}

}  // namespace

Dram::Dram(const config::BoardConfig::Memory& memory)
    : memory_(memory),
      size_((memory.size + kGranule - 1) / kGranule * kGranule),
      // From calloc, so that only the pages in use are ever mapped.
      bytes_(static_cast<uint8_t*>(std::calloc(size_, 1)), std::free),
      banks_(memory.banks) {
  if (!bytes_) throw std::bad_alloc();
}

void Dram::forget_commands() {
  std::fill(banks_.begin(), banks_.end(), Bank{});
  next_beat_ = 0;
  beats_.clear();
}

void Dram::obey(const DramCommand& command, uint64_t cycle) {
  if (command.refresh) {
    insist(next_beat_ % (memory_.width * memory_.burst) == 0, "a refresh inside a burst");
    std::fill(banks_.begin(), banks_.end(), Bank{false, 0, cycle + memory_.refresh_cycles});
  }
  const uint32_t page = command.address / memory_.page;
  Bank& bank = banks_[page % memory_.banks];
  if (command.precharge) {
    insist(bank.open && cycle >= bank.ready, "a precharge of a bank that is closed or busy");
    bank = {false, 0, cycle + memory_.t_rp};
  }
  if (command.activate) {
    insist(!bank.open, "an activation of an open bank");
    insist(cycle >= bank.ready, "an activation before a precharge or refresh has ended");
    bank = {true, page, cycle + memory_.t_rcd};
  }
  if (command.read || command.write) {
    insist(bank.open && bank.page == page, "an access to a page that is not open");
    insist(cycle >= bank.ready, "an access sooner than memory.t_rcd after its activation");
    access(command, cycle);
  }
}

void Dram::access(const DramCommand& command, uint64_t cycle) {
  const uint32_t burst_bytes = memory_.width * memory_.burst;
  insist(command.read != command.write, "a read and a write in one cycle");
  insist(command.address < size_, "an access past the end of memory");
  insist(next_beat_ % burst_bytes == 0 ? command.address % burst_bytes == 0
                                       : command.address == next_beat_,
         "a burst that is not whole");
  next_beat_ = command.address + memory_.width;

  uint8_t* stored = bytes_.get() + command.address;
  if (command.write) {
    for (uint32_t lane = 0; lane < memory_.width; ++lane) {
      if ((command.strobes >> lane & 1) != 0) stored[lane] = command.data[lane];
    }
    return;
  }
  Beat& beat = beats_.emplace_back(Beat{cycle + memory_.cas + memory_.latency, command.id});
  if (!memory_.interleaved) {
    std::copy_n(stored, memory_.width, beat.data.begin());
    return;
  }
  for (size_t lane = 0; lane < command.lanes.size(); ++lane) {
    const size_t address = command.lanes[lane];
    insist(address < size_, "an access past the end of memory");
    std::copy_n(bytes_.get() + address, std::min<size_t>(kLaneBytes, size_ - address),
                &beat.data[lane * kLaneBytes]);
  }
}

}  // namespace texsim::ports
