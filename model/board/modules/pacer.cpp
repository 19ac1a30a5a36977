#include "texsim/board/modules/pacer.hpp"

#include <algorithm>
#include <utility>

#include "texsim/board/modules/command_port.hpp"

namespace texsim::board {
namespace {

// A pipeline with no more work runs this far at a time. New work takes longer to reach a memory.
constexpr Cycle kCoastCycles = 4;
// An idle board with a display looks this often whether anything else is still going on.
constexpr Cycle kIdleCycles = 64;

uint64_t words_of(const Work& work) {
  if (const auto* command = std::get_if<CommandWork>(&work)) return command->words;
  uint64_t words = 0;
  if (const auto* batch = std::get_if<FragmentWork>(&work)) {
    for (const PrimitiveWork& primitive : batch->primitives) words += primitive.words;
  }
  return words;
}

}  // namespace

Pacer::Pacer(const sc_core::sc_module_name& name, Ledger& ledger, BoardTime& time,
             const MasterPort* external, bool memory_answers_later)
    : sc_module(name),
      ledger_(ledger),
      model_(ledger.model()),
      time_(time),
      external_(external),
      memory_answers_later_(memory_answers_later) {
  SC_THREAD(run_process);
  set_stack_size(CommandPort::kStackBytes);
}

void Pacer::push(const SharedChunk& chunk, bool measured) {
  for (const Work& work : chunk->records) words_pushed_ += words_of(work);
  push(Job{{}, chunk, measured});
}

void Pacer::push(std::function<void(TimingModel&)> action) {
  if (model_ != nullptr) push(Job{std::move(action), nullptr});
}

void Pacer::push(Job job) {
  jobs_.push_back(std::move(job));
  if (!has_process_) return run_jobs();
  pushed_.notify(sc_core::SC_ZERO_TIME);
  time_.announce_change();
}

void Pacer::wait_for_words(uint64_t words) const {
  while (words_pushed_ - words_run_ > words) sc_core::wait(ran_);
}

void Pacer::wait_for_jobs(size_t jobs) const {
  while (jobs_.size() > jobs) sc_core::wait(ran_);
}

void Pacer::abandon_process() {
  has_process_ = false;
  run_jobs();
}

void Pacer::expect_host_until(Cycle cycle) {
  host_expected_until_ = cycle;
  if (has_process_) time_.announce_change();
}

void Pacer::run_process() {
  for (;;) {
    while (!has_process_ || jobs_.empty()) wait(pushed_);
    run_jobs();
    coast();
  }
}

void Pacer::run_jobs() {
  while (!jobs_.empty()) {
    Job& job = jobs_.front();
    if (job.action) {
      job.action(*model_);
      job.action = nullptr;
      if (has_process_) keep_pace(false);
    }
    while (job.chunk && job.stepped < job.chunk->records.size()) {
      run(job.chunk->records[job.stepped++], job.measured);
    }
    jobs_.pop_front();
    if (has_process_) ran_.notify(sc_core::SC_ZERO_TIME);
  }
}

void Pacer::run(const Work& work, bool measured) {
  const auto* row = std::get_if<UploadWork>(&work);
  sc_core::sc_event_queue* done = row != nullptr && row->last ? &upload_done : nullptr;
  if (std::holds_alternative<FrameWork>(work)) done = &frame_done;

  ledger_.step(work);
  words_run_ += words_of(work);
  if (has_process_) {
    ran_.notify(sc_core::SC_ZERO_TIME);
    keep_pace(done != nullptr);
  }
  const bool last = jobs_.front().stepped == jobs_.front().chunk->records.size();
  if (has_process_ || last) ledger_.post(work, measured);
  if (done != nullptr) done->notify(BoardTime::delay_until(time_.of(ledger_.cycles())));
}

void Pacer::keep_pace(bool exactly) {
  const Cycle present = model_->present();
  const sc_core::sc_time& quantum = tlm::tlm_global_quantum::instance().get();
  if (!exactly && BoardTime::delay_until(time_.of(present)) < quantum) return;
  waveform.show(model_->counters());
  if (external_ != nullptr) model_->memory().serve_before(present);
  BoardTime::wait_until(time_.of(present));
}

// The model times the end of its work only when more follows, and a memory in SystemC time cannot
// wait for that. So the pipeline is run until it is empty or a job comes.
void Pacer::coast() {
  if (!sleep_until(time_.now() + 1)) return;
  while (memory_answers_later_ && !model_->run_before(time_.now() + kCoastCycles)) {
    model_->memory().serve_before(time_.now() + kCoastCycles);
    if (busy()) return;
  }

  for (bool finished = false; !busy();) {
    const Cycle next_request = send_due_requests();
    if (busy()) return;
    const Cycle end = std::max(ledger_.cycles(), finished ? 0 : host_expected_until_);
    if (time_.now() < end) {
      waveform.show(model_->counters());
      time_.wait_for_change(std::min(end, next_request));
    } else if (!std::exchange(finished, true)) {
      model_->finish();
    } else {
      ledger_.post();
      waveform.show(model_->counters());
      waveform.show_idle();
      // The display never ends, but it must not be all that keeps the simulation going.
      const bool quiet = external_ == nullptr || external_->in_flight() == 0;
      if (quiet && (next_request == kNever || !sc_core::sc_pending_activity_at_future_time()))
        return;
      time_.wait_for_change(std::min(next_request, time_.now() + kIdleCycles));
    }
  }
}

// Returns when the next is due.
Cycle Pacer::send_due_requests() {
  if (external_ == nullptr) return kNever;
  Arbiter& memory = model_->memory();
  memory.serve_before(time_.now());
  if (memory.next_due() <= time_.now()) memory.serve_before(time_.now() + 1);
  return memory.next_due();
}

// False if a job comes first.
bool Pacer::sleep_until(Cycle cycle) {
  while (!busy() && time_.now() < cycle) time_.wait_for_change(cycle);
  return !busy();
}

}  // namespace texsim::board
