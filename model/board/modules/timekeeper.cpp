#include "texsim/board/modules/timekeeper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/board/modules/socket_memory.hpp"

namespace texsim::board {
namespace {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

constexpr size_t kQueuedChunks = 32;
// A long write is drawn this far ahead of the pacer's process.
constexpr size_t kChunksAhead = 4;

bool has_quantum() { return tlm::tlm_global_quantum::instance().get() != sc_core::SC_ZERO_TIME; }

bool answers_later(const BoardOptions& options) {
  return options.external_memory && options.texture_memory_timing == SocketTiming::kApproximate;
}

// Requests that wait in the arbiter must be sent whether or not the host writes again.
bool needs_process(const config::BoardConfig& board, const BoardOptions& options) {
  const bool shared = board.framebuffer.memory == config::FramebufferMemory::kShared;
  return (options.external_memory && shared) || answers_later(options) ||
         options.host_memory_timing == SocketTiming::kApproximate;
}

}  // namespace

Timekeeper::Timekeeper(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                       const BoardOptions& options, WorkLog& log, BoardTime& time,
                       HostMemoryPort& host, MasterPort& board_memory)
    : sc_module(name),
      log_(log),
      time_(time),
      host_(host),
      board_memory_(board_memory),
      fifo_words_(board.command.fifo_depth),
      alone_(options.stands_alone || options.probe != nullptr),
      probed_(options.probe != nullptr),
      threaded_(alone_ && options.timed && (options.timing_thread || probed_)),
      external_(options.external_memory),
      counts_idle_host_(!options.timing_thread || external_),
      needs_process_(needs_process(board, options)),
      ledger_(!options.timed
                  ? nullptr
                  : std::make_unique<TimingModel>(
                        board, external_ ? make_socket_memory(board, options.texture_memory_timing,
                                                              board_memory, memory, time)
                                         : nullptr)),
      pacer_("pacer", ledger_, time, external_ ? &board_memory : nullptr, answers_later(options)),
      clock_started_(alone_ || log.recording()),
      looks_ahead_early_(threaded_ &&
                         board.framebuffer.memory != config::FramebufferMemory::kIdeal),
      worker_(threaded_ ? kQueuedChunks : 0, [this](Job& job) { run(job); }) {
  log.attach(*this);
  TimingModel* const model = ledger_.model();
  if (model == nullptr) return;
  if (alone_) {
    lookahead_.emplace(board);
    findings_.resize(looks_ahead_early_ ? kQueuedChunks + 1 : 1);
    return;
  }
  model->bus().attach(host);
  if (answers_later(options)) {
    host.wait = [model](const Answer& answer) { return model->memory().wait(answer); };
  }
}

// The host is idle only if it could have come sooner. The board may have kept it in a call.
void Timekeeper::begin_transaction(const sc_time& arrival) {
  in_transaction_ = true;
  caller_ = sc_core::sc_get_current_process_b();
  arrival_ = arrival;
  if (alone_ || ledger_.model() == nullptr) return;
  if (needs_process_ || has_quantum() || board_memory_.target_waits()) pacer_.start_process();
  pacer_.expect_host_until(kNever);
  words_before_ = pacer_.words_pushed();
  chunks_ = 0;
  if (clock_started_ && counts_idle_host_ && arrival > write_ended_) {
    pacer_.push(
        [cycle = time_.cycle_at(arrival)](TimingModel& model) { model.host_idle_until(cycle); });
  }
}

void Timekeeper::end_transaction() {
  in_transaction_ = false;
  if (!alone_) pacer_.expect_host_until(time_.edge_from(write_ended_) + 1);
}

sc_time Timekeeper::end_write() {
  TimingModel* const model = ledger_.model();
  // A probe moves SystemC time itself.
  if (probed_ || (alone_ && model == nullptr)) return arrival_;
  if (!threaded_) log_.flush();
  if (alone_) return std::max(arrival_, time_.of(timed_until_));
  if (model == nullptr) return arrival_;

  sc_time end = time_.of(model->host_free());
  if (pacer_.has_process()) {
    // The model has not come to these words yet. They stream in once the FIFO has room for them.
    pacer_.wait_for_words(fifo_words_);
    end = std::max(arrival_, write_ended_) +
          time_.period() * model->bus().command_cycles(pacer_.words_pushed() - words_before_);
  } else {
    // Keeps the simulation going until the board has done.
    work_ends_.cancel();
    work_ends_.notify(BoardTime::delay_until(time_.of(ledger_.cycles())));
  }
  return write_ended_ = std::max({end, arrival_, sc_time_stamp()});
}

sc_time Timekeeper::end_read() {
  finish();
  return std::max(arrival_, time_.of(ledger_.cycles()));
}

// Host memory is asked at the time that the board has come to, so earlier work is timed first.
void Timekeeper::before_host_access() {
  if (std::exchange(accessed_host_, true)) return;
  const bool timed = !alone_ && ledger_.model() != nullptr && log_.recording();
  if (timed) catch_up();
  host_.begin_packet(timed ? ledger_.model()->present() : time_.cycle_at(arrival_), timed);
}

void Timekeeper::before_picture() {
  if (pacer_.has_process() || (alone_ && has_quantum())) catch_up();
}

void Timekeeper::close_packet() {
  if (!clock_started_) {
    // The frames before the first take none of the board's time, whatever the memories took.
    time_.start_at(std::max(arrival_, sc_time_stamp()));
    clock_started_ = log_.recording();
  }
  if (!std::exchange(accessed_host_, false) || alone_ || ledger_.model() == nullptr) return;
  const bool owes_transactions = host_.owes_transactions();
  log_.flush();
  // The model gives an eviction no time, but what host memory takes over it holds the bus.
  pacer_.push([this](TimingModel& model) {
    const Cycle from = std::max(model.host_free(), model.present());
    const HostTiming::Wait wait = host_.end_packet(from);
    if (wait.held != 0 || wait.ready > from) {
      model.bus().idle_until(std::max(from + wait.held, wait.ready));
    }
  });
  // Once the write has returned, the host may use that memory for something else.
  if (owes_transactions) pacer_.wait_for_jobs();
}

std::string Timekeeper::take_failure() {
  std::string text = failure();
  host_.port.take_failure();
  board_memory_.take_failure();
  return text;
}

std::string Timekeeper::failure() const {
  if (const auto address = host_.port.failure()) {
    return fmt::format("host memory refused an access at {:#x}", *address);
  }
  if (const auto address = board_memory_.failure()) {
    return fmt::format("texture memory refused an access at {:#x}", *address);
  }
  return {};
}

void Timekeeper::settle() {
  if (!in_transaction_ && !pacer_.has_process()) return finish();
  const sc_core::sc_status status = sc_core::sc_get_status();
  if (status == sc_core::SC_RUNNING && sc_core::sc_get_current_process_b() == caller_) {
    // An external memory's own callback finds the model in the middle of a request.
    if (pacer_.has_process() || !pacer_.busy()) finish();
  } else if (status == sc_core::SC_STOPPED && !in_transaction_ && !external_ && !needs_process_) {
    pacer_.abandon_process();
    finish();
  }
}

void Timekeeper::trace_to(sc_core::sc_trace_file* file, const std::string& scope) {
  pacer_.waveform.trace(file, scope);
  sc_core::sc_trace(file, host_.port.in_flight(), scope + ".in_flight.host_memory");
  sc_core::sc_trace(file, board_memory_.in_flight(), scope + ".in_flight.texture_memory");
  if (!alone_ && ledger_.model() != nullptr) pacer_.start_process();
}

void Timekeeper::warm(const SharedChunk& chunk, uint64_t /*frame*/) {
  if (ledger_.model() != nullptr) take({chunk, false});
}

void Timekeeper::take(Job job) {
  if (!alone_) {
    pacer_.push(job.chunk, job.measured);
    if (++chunks_ > kChunksAhead) pacer_.wait_for_jobs(kChunksAhead);
    return;
  }
  if (looks_ahead_early_) look_ahead(job);
  worker_.push_lazily(std::move(job));
  if (probed_ || !in_transaction_ || !has_quantum()) return;
  worker_.drain();
  BoardTime::wait_until(time_.of(timed_until_));
}

void Timekeeper::look_ahead(Job& job) {
  Lookahead::Findings& findings = findings_[jobs_++ % findings_.size()];
  lookahead_->read(*job.chunk, findings);
  job.ahead = &findings;
}

void Timekeeper::run(Job& job) {
  if (looks_ahead_early_) {
    job.ahead->prefetch_with(*job.chunk);
  } else if (lookahead_) {
    look_ahead(job);
  }
  ledger_.account(job.chunk, job.measured, job.ahead);
  timed_until_ = ledger_.cycles();
}

void Timekeeper::catch_up() {
  log_.flush();
  pacer_.wait_for_jobs();
}

void Timekeeper::finish() {
  log_.flush();
  if (!alone_) {
    pacer_.push([this](TimingModel& model) {
      model.finish();
      ledger_.post();
    });
    return pacer_.wait_for_jobs();
  }
  worker_.drain();
  if (ledger_.model() != nullptr) ledger_.model()->finish();
  ledger_.post();
}

}  // namespace texsim::board
