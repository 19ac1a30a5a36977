#include "texsim/board/modules/timekeeper.hpp"

namespace texsim::board {
namespace {

constexpr size_t kQueuedChunks = 16;

// Lets an external TLM target say how long each access takes.
class SocketPort final : public MemoryPort {
 public:
  SocketPort(MemoryClient& memory, const sc_core::sc_time& period, Counters& counters)
      : memory_(memory), period_(period), counters_(counters.memory) {}

  Cycle read(uint32_t /*tmu*/, uint32_t address, uint32_t bytes, Cycle at) override {
    counters_.bytes_read += bytes;
    return access(tlm::TLM_READ_COMMAND, address, bytes, at);
  }
  Cycle write(uint32_t address, uint32_t bytes, Cycle at) override {
    counters_.bytes_written += bytes;
    return access(tlm::TLM_WRITE_COMMAND, address, bytes, at);
  }

 private:
  Cycle access(tlm::tlm_command command, uint32_t address, uint32_t bytes, Cycle at) {
    const auto asked = sc_core::sc_time::from_value(at * period_.value());
    const sc_core::sc_time start = std::max(asked, sc_core::sc_time_stamp());
    sc_core::sc_time delay = start - sc_core::sc_time_stamp();
    memory_.timed_access(command, address, bytes, delay);
    const sc_core::sc_time taken = sc_core::sc_time_stamp() + delay - start;
    return at + (taken.value() + period_.value() - 1) / period_.value();
  }

  MemoryClient& memory_;
  sc_core::sc_time period_;
  Counters::Memory& counters_;
};

}  // namespace

Timekeeper::Timekeeper(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                       const BoardOptions& options, WorkLog& log)
    : sc_module(name),
      log_(log),
      period_(1000.0 / board.clock.mhz, sc_core::SC_NS),
      // SystemC modules are not thread-safe, so an external memory keeps timing on the kernel's.
      // A probe moves SystemC time itself, which the model must not mistake for an idle host.
      in_step_(!(options.timing_thread || options.probe != nullptr) || !options.timed ||
               options.external_memory),
      worker_(in_step_ ? 0 : kQueuedChunks, [this](SharedChunk& chunk) { account(chunk); }) {
  log.attach(*this);
  if (!options.timed) return;
  TimingModel::PortFactory make_port = make_memory_port;
  if (options.external_memory) {
    make_port = [this](const config::BoardConfig&, BusTiming&, Counters& counters) {
      return std::make_unique<SocketPort>(memory, period_, counters);
    };
  }
  model_ = std::make_unique<TimingModel>(board, make_port);
}

void Timekeeper::begin_transaction(const sc_core::sc_time& delay) {
  if (!model_ || !in_step_) return;
  model_->host_idle_until((sc_core::sc_time_stamp() + delay).value() / period_.value());
}

void Timekeeper::end_write(sc_core::sc_time& delay) {
  if (!model_ || !in_step_) return;
  log_.flush();
  extend(delay, model_->host_free());
}

Cycle Timekeeper::end_read(sc_core::sc_time& delay) {
  settle();
  extend(delay, counters().cycles);
  return counters().cycles;
}

void Timekeeper::settle() {
  log_.flush();
  worker_.drain();
}

void Timekeeper::account(const SharedChunk& chunk) {
  if (model_) {
    model_->consume(chunk);
  } else {
    for (const Work& work : chunk->records) count_untimed(work, untimed_);
  }
  if (std::holds_alternative<FrameWork>(chunk->records.back())) {
    frames_.push_back(counters() - at_last_frame_);
    at_last_frame_ = counters();
  }
}

void Timekeeper::extend(sc_core::sc_time& delay, Cycle cycle) const {
  const auto end = sc_core::sc_time::from_value(cycle * period_.value());
  if (end > sc_core::sc_time_stamp() + delay) delay = end - sc_core::sc_time_stamp();
}

}  // namespace texsim::board
