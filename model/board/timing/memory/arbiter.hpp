#pragma once

#include <array>
#include <functional>
#include <memory>

#include "texsim/board/timing/memory/request.hpp"
#include "texsim/board/timing/ring_queue.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Gives one memory the requests of its clients in order of time. Each client's reads stay in their
// order, as do its writes.
//
// Stages run ahead of each other, so requests are made out of order. They wait here until a stage
// can go no further without an answer. By then every request that could come before it has been
// made.
class Arbiter {
 public:
  // When the memory is not `contested`, it has one stream of requests, and each is served at once.
  // A LateMemory always counts as contested.
  Arbiter(std::unique_ptr<Memory> memory, bool contested, Counters& counters,
          config::Scheduler scheduler = config::Scheduler::kInOrder);

  bool contested() const { return contested_; }
  Cycle picks_at() const { return memory_->picks_at(); }

  // `answer` may be null. With `after`, the request also waits for that answer's time. Both must
  // stay in place until the request is served.
  void submit(const Request& request, Answer* answer, const Answer* after = nullptr) {
    if (contested_) return enqueue(request, answer, after);
    if (answer != nullptr) answer->expect();
    serve(request, answer);
  }
  // The same for a memory that is known to be contested.
  void enqueue(const Request& request, Answer* answer, const Answer* after) {
    if (answer != nullptr) answer->expect();
    const Port port = port_of(request);
    Waiting& waiting = queues_[port].push_back();
    waiting.request = request;
    waiting.answer = answer;
    waiting.after = after != nullptr ? after : &kNoWait;
    due_[port] = due(queues_[port]);
    if (first_ready_) waiting.page = memory_->first_page_of(waiting.request);
  }

  // Serves requests until the answer is known, and returns its time.
  Cycle wait(const Answer& answer) {
    while (!answer.known()) serve_next();
    return answer.time();
  }

  // Serves every request that is due before this cycle. No stage may make an earlier one later.
  void serve_before(Cycle cycle);
  // When the first of the waiting requests is due, as far as is known.
  Cycle next_due() const { return std::ranges::min(due_); }

  // The display never runs out of work, so it makes each request when the one before is served.
  std::function<void(Cycle memory_free)> on_display_served;

 private:
  static constexpr Answer kNoWait = {};

  struct Waiting {
    Request request;
    Answer* answer = nullptr;
    const Answer* after = &kNoWait;
    PageWatch page;
  };
  using Queue = RingQueue<Waiting>;

  // In order of priority, among requests of the same cycle.
  enum Port { kDisplay, kTextures, kColourReads, kDepthReads, kColourWrites, kDepthWrites, kPorts };

  // Uploads share the TMUs' port, so that a texel is written before it is read.
  static Port port_of(const Request& request) {
    const bool reads = request.direction == Direction::kRead;
    switch (request.client) {
      case Client::kColour: return reads ? kColourReads : kColourWrites;
      case Client::kDepth: return reads ? kDepthReads : kDepthWrites;
      case Client::kDisplay: return kDisplay;
      default: return kTextures;
    }
  }

  // When a queue's first request can be served, as far as is known. Which queues are waiting is too
  // random for branches, here and in choose().
  static Cycle due(const Queue& queue) {
    const Waiting& first = queue.front();
    const Cycle unknown = Cycle{queue.empty()} | Cycle{!first.after->known()};
    return std::max(first.request.at, first.after->time()) | (unknown * kNever);
  }

  bool reach(Cycle limit);
  void serve_next();
  size_t choose() const;
  void serve(const Request& request, Answer* answer);
  void count_bytes(const Request& request);

  std::unique_ptr<Memory> memory_;
  LateMemory* late_;  // the same, if it is one
  bool contested_;
  bool first_ready_;
  Direction last_direction_ = Direction::kRead;
  Counters::Memory& counters_;
  std::array<Queue, kPorts> queues_;
  std::array<Cycle, kPorts> due_;  // of each queue
};

}  // namespace texsim::board
