#pragma once

#include <deque>
#include <functional>
#include <systemc>

#include "texsim/board/modules/ledger.hpp"
#include "texsim/board/modules/master_port.hpp"
#include "texsim/board/modules/waveform.hpp"

namespace texsim::board {

// Takes the timing model through the board's work in a platform, and says when frames and uploads
// are done. At first it does so inside its caller, ahead of SystemC time. After start_process(), a
// process of its own does, in step with SystemC time, while the host goes on.
class Pacer : public sc_core::sc_module {
 public:
  sc_core::sc_event_queue frame_done{"frame_done"};
  sc_core::sc_event_queue upload_done{"upload_done"};
  Waveform waveform;

  // `external` is null when the board has its own memory.
  Pacer(const sc_core::sc_module_name& name, Ledger& ledger, BoardTime& time,
        const MasterPort* external, bool memory_answers_later);

  void start_process() { has_process_ = true; }
  bool has_process() const { return has_process_; }
  // The model is in the middle of something, or has something queued.
  bool busy() const { return !jobs_.empty(); }

  // These are done in order.
  void push(const SharedChunk& chunk, bool measured);
  void push(std::function<void(TimingModel&)> action);

  uint64_t words_pushed() const { return words_pushed_; }
  // These return when at most this many words of commands, or this many jobs, are left.
  void wait_for_words(uint64_t words) const;
  void wait_for_jobs(size_t jobs = 0) const;
  // Does what is left once the simulation has stopped, and no time can pass.
  void abandon_process();

  // More work may follow on from the last until this cycle, so the pipeline is not emptied before.
  void expect_host_until(Cycle cycle);

 private:
  SC_HAS_PROCESS(Pacer);

  struct Job {
    std::function<void(TimingModel&)> action;
    SharedChunk chunk;
    bool measured = false;
    size_t stepped = 0;  // records
  };

  void push(Job job);
  void run_process();
  void run_jobs();
  void run(const Work& work, bool measured);
  void keep_pace(bool exactly);
  void coast();
  Cycle send_due_requests();
  bool sleep_until(Cycle cycle);

  Ledger& ledger_;
  TimingModel* model_;
  BoardTime& time_;
  const MasterPort* external_;
  bool memory_answers_later_;
  bool has_process_ = false;
  std::deque<Job> jobs_;
  uint64_t words_pushed_ = 0;
  uint64_t words_run_ = 0;
  Cycle host_expected_until_ = 0;
  sc_core::sc_event pushed_;
  sc_core::sc_event ran_;
};

}  // namespace texsim::board
