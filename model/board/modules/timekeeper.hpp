#pragma once

#include <memory>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/timing/timing_model.hpp"
#include "texsim/board/work_log.hpp"
#include "texsim/io/worker.hpp"

namespace texsim::board {

// Runs the timing model on the board's work, and turns its cycles into SystemC time.
class Timekeeper : public sc_core::sc_module, public WorkSink {
 public:
  // Carries the timed accesses to an external memory.
  MemoryClient memory;

  Timekeeper(const sc_core::sc_module_name& name, const config::BoardConfig& board,
             const BoardOptions& options, WorkLog& log);

  // These move a transaction's delay on: a write's until the bus has taken its last word, and a
  // read's until the board is idle. A timing thread lags, so with one a write takes no time.
  void begin_transaction(const sc_core::sc_time& delay);
  void end_write(sc_core::sc_time& delay);
  Cycle end_read(sc_core::sc_time& delay);

  // Brings the two readings below up to date.
  void settle();
  const Counters& counters() const { return measured_; }
  const std::vector<Counters>& frames() const { return frames_; }

  void consume(const SharedChunk& chunk) override { worker_.push({chunk, true}); }
  void warm(const SharedChunk& chunk, uint64_t frame) override;

 private:
  struct Job {
    SharedChunk chunk;
    bool measured = false;
  };

  void account(const Job& job);
  void extend(sc_core::sc_time& delay, Cycle cycle) const;

  WorkLog& log_;
  sc_core::sc_time period_;
  bool in_step_;
  std::unique_ptr<TimingModel> model_;
  Counters warm_up_;  // what the model had counted when the measured frames began
  Counters measured_;
  Counters at_last_frame_;
  std::vector<Counters> frames_;
  io::Worker<Job> worker_;
};

}  // namespace texsim::board
