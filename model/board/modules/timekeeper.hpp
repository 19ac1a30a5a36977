#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/board/modules/host_memory_port.hpp"
#include "texsim/board/modules/ledger.hpp"
#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/modules/pacer.hpp"
#include "texsim/board/work_log.hpp"
#include "texsim/io/worker.hpp"

namespace texsim::board {

// Hands the board's work to the timing model, and says how long the host's transactions last.
// A board in a platform is timed by the Pacer. One that stands alone has nothing to keep in step
// with, and is timed a chunk at a time, perhaps on another thread.
class Timekeeper : public sc_core::sc_module, public WorkSink {
 public:
  // Lasts as long as a read or a write of the command port.
  class Transaction {
   public:
    Transaction(Timekeeper& keeper, const sc_core::sc_time& arrival) : keeper_(keeper) {
      keeper.begin_transaction(arrival);
    }
    Transaction(const Transaction&) = delete;
    ~Transaction() { keeper_.end_transaction(); }

   private:
    Timekeeper& keeper_;
  };

  // Reads what the timed writes to an external memory carry.
  MemoryClient memory;

  Timekeeper(const sc_core::sc_module_name& name, const config::BoardConfig& board,
             const BoardOptions& options, WorkLog& log, BoardTime& time, HostMemoryPort& host,
             MasterPort& board_memory);

  // A write ends when the bus has taken its last word, and a read when the board is idle.
  sc_core::sc_time end_write();
  sc_core::sc_time end_read();
  void before_host_access();
  void before_picture();
  void end_packet() {
    if (accessed_host_ || !clock_started_) close_packet();
  }
  // Empty unless a memory has refused a timed access since the failure was last taken.
  std::string failure() const;
  std::string take_failure();

  // Brings the two readings below up to date, if the caller can wait for that.
  void settle();
  const Counters& counters() const { return ledger_.counters(); }
  const std::vector<Counters>& frames() const { return ledger_.frames(); }

  const sc_core::sc_event& frame_done() const { return pacer_.frame_done.default_event(); }
  const sc_core::sc_event& upload_done() const { return pacer_.upload_done.default_event(); }
  void trace_to(sc_core::sc_trace_file* file, const std::string& scope);

  void consume(const SharedChunk& chunk) override { take({chunk, true}); }
  void warm(const SharedChunk& chunk, uint64_t frame) override;

 private:
  struct Job {
    SharedChunk chunk;
    bool measured = false;
    const Lookahead::Findings* ahead = nullptr;
  };

  void begin_transaction(const sc_core::sc_time& arrival);
  void end_transaction();
  void close_packet();
  void take(Job job);
  void look_ahead(Job& job);
  void run(Job& job);
  void catch_up();
  void finish();

  WorkLog& log_;
  BoardTime& time_;
  HostMemoryPort& host_;
  MasterPort& board_memory_;
  uint32_t fifo_words_;
  bool alone_;
  bool probed_;
  bool threaded_;
  bool external_;
  bool counts_idle_host_;
  bool needs_process_;
  Ledger ledger_;
  Pacer pacer_;

  bool clock_started_;
  bool in_transaction_ = false;
  bool accessed_host_ = false;                  // in this packet
  const sc_core::sc_object* caller_ = nullptr;  // the process that made the latest transaction
  sc_core::sc_time arrival_;
  sc_core::sc_time write_ended_;
  uint64_t words_before_ = 0;  // these two are of the transaction
  size_t chunks_ = 0;
  sc_core::sc_event work_ends_;

  // For a board that stands alone. The findings are used in turn, and outnumber the worker's jobs.
  std::optional<Lookahead> lookahead_;
  std::vector<Lookahead::Findings> findings_;
  size_t jobs_ = 0;
  // On the board's thread, as a framebuffer's traffic is enough to keep the worker busy.
  bool looks_ahead_early_;

  std::atomic<Cycle> timed_until_ = 0;  // by the worker
  io::Worker<Job> worker_;
};

}  // namespace texsim::board
