#include "texsim/board/modules/socket_memory.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "texsim/board/timing/memory/dram.hpp"

namespace texsim::board {
namespace {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

static_assert(static_cast<int>(Requester::kDisplay) == static_cast<int>(Client::kDisplay));

// The bytes that one request reads or writes. Those of a combined write may have gaps.
class Extent {
 public:
  Extent(const Request& request, const config::BoardConfig::Memory& memory)
      : base_(request.address.value),
        parts_(request.parts),
        part_bytes_(part_bytes(Bytes(memory.width * memory.burst))) {
    uint32_t bytes = request.bytes.count;
    if (parts_ != 0) bytes = std::bit_width(parts_) * part_bytes_;
    // Surfaces that come and go may wrap round the memory.
    if (request.client >= Client::kColour) {
      base_ %= memory.size;
      bytes = std::min(bytes, memory.size - base_);
    }
    first = base_ + (parts_ == 0 ? 0 : std::countr_zero(parts_) * part_bytes_);
    end = base_ + bytes;
    command =
        request.direction == Direction::kRead ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND;
    origin.requester = static_cast<Requester>(request.client);
    origin.tmu = request.tmu;
    origin.request_address = first;
    origin.request_bytes = end - first;
  }

  bool holds(uint32_t address) const {
    if (address < first || address >= end) return false;
    return parts_ == 0 || ((parts_ >> ((address - base_) / part_bytes_)) & 1) != 0;
  }
  // The first address after this one that differs from it in being held.
  uint32_t run_end(uint32_t address) const {
    if (parts_ == 0) return end;
    const bool held = holds(address);
    while (address < end && holds(address) == held) address += part_bytes_;
    return address;
  }

  uint32_t first;
  uint32_t end;
  tlm::tlm_command command;
  AccessExtension origin;

 private:
  uint32_t base_;
  uint64_t parts_;
  uint32_t part_bytes_;
};

struct Link {
  MasterPort::Transaction& prepare(const Extent& extent, uint32_t address, uint32_t bytes) const {
    MasterPort::Transaction& transaction =
        port.prepare(extent.command, address, bytes, extent.origin);
    if (transaction.is_write() && !contents.try_read(address, transaction.data())) {
      // Any other bytes would spoil the memory.
      transaction.set_command(tlm::TLM_IGNORE_COMMAND);
      port.fail(address);
    }
    return transaction;
  }

  config::BoardConfig::Memory keys;
  MasterPort& port;
  MemoryClient& contents;
  BoardTime& time;
};

// A b_transport for each run of bytes. Annotated delays overlap, and calls to wait() cannot.
class LooseMemory final : public Memory {
 public:
  explicit LooseMemory(const Link& link) : link_(link) {}

  Cycle serve(const Request& request) override {
    const Cycle at = std::max(request.at, blocked_until_);
    const sc_time& quantum = tlm::tlm_global_quantum::instance().get();
    if (quantum != sc_core::SC_ZERO_TIME && link_.time.of(at) >= sc_time_stamp() + quantum) {
      BoardTime::wait_until(link_.time.of(at));
    }

    const uint64_t called = sc_time_stamp().value();
    const sc_time start = std::max(link_.time.of(at), sc_time_stamp());
    sc_time end = start;
    const Extent extent(request, link_.keys);
    for (uint32_t first = extent.first, next = 0; first < extent.end; first = next) {
      next = extent.run_end(first);
      if (!extent.holds(first)) continue;
      end = std::max(end, link_.port.transport(link_.prepare(extent, first, next - first), start));
    }
    if (sc_time_stamp().value() == called) return at + link_.time.cycles_in(end - start);
    blocked_until_ = link_.time.now();
    return link_.time.edge_from(end);
  }

 private:
  Link link_;
  Cycle blocked_until_ = 0;
};

// A four-phase transaction for each aligned burst, which is what a DRAM simulator expects.
class ApproximateMemory final : public LateMemory {
 public:
  ApproximateMemory(const config::BoardConfig& board, const Link& link) : link_(link) {
    if (board.memory.scheduler == config::Scheduler::kFirstReady) pages_.emplace(board, uncounted_);
  }

  void start(const Request& request, Answer* answer) override {
    if (pages_) pages_->serve(request);
    const Extent extent(request, link_.keys);
    const uint32_t burst = link_.keys.width * link_.keys.burst;
    for (uint32_t first = extent.first & ~(burst - 1); first < extent.end; first += burst) {
      if (answer != nullptr && first > extent.first) answer->expect();
      MasterPort::Transaction& transaction = link_.prepare(extent, first, burst);
      if (transaction.is_write() && link_.port.takes_byte_enables()) mask(transaction, extent);
      link_.port.post(transaction, request.at, answer);
    }
    while (!link_.port.ready()) link_.time.wait_for_change();
  }

  bool reach(Cycle cycle) override {
    if (cycle <= link_.time.now()) return true;
    link_.time.wait_for_change(cycle);
    return false;
  }

  Cycle picks_at() const override { return link_.time.now(); }
  PageWatch first_page_of(const Request& request) const override {
    return pages_ ? pages_->first_page_of(request) : PageWatch{};
  }

 private:
  static void mask(MasterPort::Transaction& write, const Extent& extent) {
    std::vector<uint8_t>& enables = write.enables;
    enables.resize(write.get_data_length());
    for (uint32_t i = 0; i < enables.size(); ++i) {
      enables[i] = extent.holds(write.first + i) ? TLM_BYTE_ENABLED : TLM_BYTE_DISABLED;
    }
    if (std::ranges::count(enables, TLM_BYTE_DISABLED) == 0) return;
    write.set_byte_enable_ptr(enables.data());
    write.set_byte_enable_length(enables.size());
  }

  Link link_;
  Counters uncounted_;
  // A target does not say which pages are open, so the arbiter goes by the board's own keys.
  std::optional<Dram> pages_;
};

}  // namespace

std::unique_ptr<Memory> make_socket_memory(const config::BoardConfig& board, SocketTiming timing,
                                           MasterPort& port, MemoryClient& contents,
                                           BoardTime& time) {
  const Link link{board.memory, port, contents, time};
  if (timing == SocketTiming::kLoose) return std::make_unique<LooseMemory>(link);
  return std::make_unique<ApproximateMemory>(board, link);
}

}  // namespace texsim::board
