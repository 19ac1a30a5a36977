#include "texsim/board/modules/timekeeper.hpp"

namespace texsim::board {
namespace {

constexpr size_t kQueuedChunks = 16;

// Lets an external TLM target say how long each access takes.
class SocketMemory final : public Memory {
 public:
  SocketMemory(MemoryClient& memory, const sc_core::sc_time& period)
      : memory_(memory), period_(period) {}

  Cycle serve(const Request& request) override {
    const Cycle at = request.at;
    const auto command =
        request.direction == Direction::kRead ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND;
    const auto asked = sc_core::sc_time::from_value(at * period_.value());
    const sc_core::sc_time start = std::max(asked, sc_core::sc_time_stamp());
    sc_core::sc_time delay = start - sc_core::sc_time_stamp();
    memory_.timed_access(command, request.address.value, request.bytes.count, delay);
    const sc_core::sc_time taken = sc_core::sc_time_stamp() + delay - start;
    return at + (taken.value() + period_.value() - 1) / period_.value();
  }

 private:
  MemoryClient& memory_;
  sc_core::sc_time period_;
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
      worker_(in_step_ ? 0 : kQueuedChunks, [this](Job& job) { account(job); }) {
  log.attach(*this);
  if (!options.timed) return;
  if (!options.external_memory) {
    model_ = std::make_unique<TimingModel>(board);
    return;
  }
  config::BoardConfig pushed = board;
  pushed.memory.organisation = config::Organisation::kPush;
  model_ = std::make_unique<TimingModel>(pushed, std::make_unique<SocketMemory>(memory, period_));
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
  extend(delay, warm_up_.cycles + counters().cycles);
  return counters().cycles;
}

void Timekeeper::settle() {
  log_.flush();
  worker_.drain();
  if (!model_) return;
  model_->finish();
  measured_ = model_->counters() - warm_up_;
}

void Timekeeper::warm(const SharedChunk& chunk, uint64_t /*frame*/) {
  if (model_) worker_.push({chunk, false});
}

void Timekeeper::account(const Job& job) {
  const SharedChunk& chunk = job.chunk;
  if (model_) {
    model_->consume(chunk);
    if (!job.measured) warm_up_ = model_->counters();
    measured_ = model_->counters() - warm_up_;
  } else {
    for (const Work& work : chunk->records) count_untimed(work, measured_);
  }
  if (!job.measured) return;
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
