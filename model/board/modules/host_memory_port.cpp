#include "texsim/board/modules/host_memory_port.hpp"

#include <algorithm>

#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {
namespace {

using sc_core::sc_time;

constexpr size_t kPostedWrites = 16;

void add(HostTiming::Wait& total, const HostTiming::Wait& wait) {
  total.held += wait.held;
  total.ready = std::max(total.ready, wait.ready);
}

}  // namespace

HostMemoryPort::HostMemoryPort(const config::BoardConfig& board, SocketTiming timing,
                               BoardTime& time)
    : port("host_port", time),
      wait([&time](const Answer& answer) { return time.wait_for(answer); }),
      timing_(timing),
      burst_bytes_(board.bus.burst),
      fifo_bursts_(board.dma.fifo_bursts),
      split_reads_(board.bus.kind == config::BusKind::kAgp),
      time_(time) {}

void HostMemoryPort::begin_packet(Cycle cycle, bool timed) {
  carried_until_ = time_.of(cycle);
  timed_ = timed;
}

bool HostMemoryPort::access(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes,
                            Requester requester) {
  AccessExtension origin;
  origin.requester = requester;
  origin.request_address = address;
  origin.request_bytes = bytes.size();
  access_.clear();
  while (!bytes.empty()) {
    const size_t count = std::min(burst_bytes_ - (address & (burst_bytes_ - 1)), bytes.size());
    access_.push_back({command, address, bytes.first(count), origin});
    address += count;
    bytes = bytes.subspan(count);
  }

  const auto by_debug = [&](const Burst& burst) {
    return debug(command, burst.address, burst.bytes);
  };
  if (timing_ == SocketTiming::kLoose) {
    for (Burst& burst : access_) {
      carry_blocking(burst);
      if (port.take_failure()) return false;
    }
  } else if (!std::all_of(access_.begin(), access_.end(), by_debug)) {
    carry_in_phases(access_);
    if (port.take_failure()) return false;
  }
  if (timed_) bursts_.insert(bursts_.end(), access_.begin(), access_.end());
  return true;
}

bool HostMemoryPort::debug(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes) {
  describe_access(debug_payload_, command, address, bytes.data(), bytes.size());
  return port.socket->transport_dbg(debug_payload_) == bytes.size();
}

void HostMemoryPort::carry_blocking(Burst& burst) {
  const sc_time& quantum = tlm::tlm_global_quantum::instance().get();
  const sc_time start = std::max(carried_until_, sc_core::sc_time_stamp());
  if (quantum != sc_core::SC_ZERO_TIME && BoardTime::delay_until(start) >= quantum) {
    BoardTime::wait_until(start);
  }
  carried_until_ = port.transport(port.prepare(burst.command, burst.address, burst.bytes.size(),
                                               burst.origin, burst.bytes.data()),
                                  start);
  burst.carried = true;
  burst.held = time_.cycles_in(carried_until_ - start);
}

void HostMemoryPort::carry_in_phases(std::span<Burst> bursts) {
  Cycle now = time_.edge_from(std::max(carried_until_, sc_core::sc_time_stamp()));
  size_t posted = 0;
  for (size_t oldest = 0; oldest < bursts.size(); ++oldest) {
    for (; posted < std::min<size_t>(bursts.size(), oldest + fifo_bursts_); ++posted) {
      Burst& next = bursts[posted];
      next.answer.expect();
      port.post(port.prepare(next.command, next.address, next.bytes.size(), next.origin,
                             next.bytes.data()),
                now, &next.answer);
    }
    Burst& burst = bursts[oldest];
    burst.carried = true;
    burst.held = std::max(time_.wait_for(burst.answer), now) - now;
    now += burst.held;
  }
  carried_until_ = time_.of(now);
}

// PCI has one read under way at a time.
void HostMemoryPort::ask_ahead(uint32_t bursts, Cycle at) {
  while (split_reads_ && asked_ < std::min<size_t>(bursts, bursts_.size())) ask_next(at);
}

HostTiming::Wait HostMemoryPort::read(uint32_t bytes, Cycle at) {
  Wait total;
  if (bursts_.empty()) return total;
  for (bytes_ahead_ -= bytes; bytes_ahead_ < 0 && !bursts_.empty();) {
    bytes_ahead_ += bursts_.front().bytes.size();
    add(total, take_oldest(at));
  }
  return total;
}

HostTiming::Wait HostMemoryPort::write(uint32_t bytes, Cycle at, bool last) {
  Wait total;
  for (bytes_ahead_ -= bytes; bytes_ahead_ < 0 && asked_ < bursts_.size(); ask_next(at)) {
    bytes_ahead_ += bursts_[asked_].bytes.size();
  }
  while (asked_ != 0 && (last || asked_ > kPostedWrites || bursts_.front().carried)) {
    add(total, take_oldest(at));
  }
  return total;
}

HostTiming::Wait HostMemoryPort::end_packet(Cycle at) {
  Wait total;
  while (!bursts_.empty()) {
    while (asked_ < std::min(kPostedWrites, bursts_.size())) ask_next(at);
    add(total, take_oldest(at));
  }
  bytes_ahead_ = 0;
  return total;
}

void HostMemoryPort::ask_next(Cycle at) {
  Burst& burst = bursts_[asked_++];
  if (burst.carried) return;
  MasterPort::Transaction& transaction =
      port.prepare(burst.command, burst.address, burst.bytes.size(), burst.origin);
  if (transaction.is_write() && !debug(tlm::TLM_READ_COMMAND, burst.address, transaction.data())) {
    transaction.set_command(tlm::TLM_IGNORE_COMMAND);
    port.fail(burst.address);
  }
  burst.due = std::max(at, answered_);
  burst.asked = std::max(burst.due, time_.now());
  burst.answer.expect();
  port.post(transaction, burst.asked, &burst.answer);
}

HostTiming::Wait HostMemoryPort::take_oldest(Cycle at) {
  if (asked_ == 0) ask_next(at);
  const Burst& burst = bursts_.front();
  Wait result{burst.held, 0};
  if (!burst.carried) {
    const Cycle taken = wait(burst.answer) - burst.asked;
    answered_ = std::max(answered_, burst.due + taken);
    const bool holds_bus = !split_reads_ && burst.command == tlm::TLM_READ_COMMAND;
    result = holds_bus ? Wait{taken, 0} : Wait{0, burst.due + taken};
  }
  bursts_.pop_front();
  --asked_;
  return result;
}

}  // namespace texsim::board
