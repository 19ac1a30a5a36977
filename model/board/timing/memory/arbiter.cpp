#include "texsim/board/timing/memory/arbiter.hpp"

#include <algorithm>
#include <utility>

namespace texsim::board {

Arbiter::Arbiter(std::unique_ptr<Memory> memory, bool contested, Counters& counters,
                 config::Scheduler scheduler)
    : memory_(std::move(memory)),
      late_(dynamic_cast<LateMemory*>(memory_.get())),
      contested_(contested || late_ != nullptr),
      first_ready_(scheduler == config::Scheduler::kFirstReady),
      counters_(counters.memory) {
  due_.fill(kNever);
}

void Arbiter::serve_before(Cycle cycle) {
  for (;;) {
    if (late_ != nullptr && !reach(cycle)) continue;
    if (next_due() >= cycle) return;
    serve_next();
  }
}

// True if a late memory's time has come to the next request, or to the limit. Its answers come
// whenever time passes, and each may make a write due.
[[gnu::noinline]] bool Arbiter::reach(Cycle limit) {
  for (const Port port : {kColourWrites, kDepthWrites}) due_[port] = due(queues_[port]);
  return late_->reach(std::min(next_due(), limit));
}

// Of the requests that have come when the memory picks, the display's goes first and then the
// oldest. A first-ready scheduler prefers an open page, and then the direction of the last request.
inline size_t Arbiter::choose() const {
  const Cycle now = std::max(next_due(), memory_->picks_at());
  if (due_[kDisplay] <= now) return kDisplay;

  // The least of these keys wins. From the top: page closed, other direction, time, port.
  constexpr int kPortBits = 3;
  constexpr int kTurnBit = 61;
  constexpr int kClosedBit = 62;
  uint64_t least = kNever;
  for (size_t port = kTextures; port < kPorts; ++port) {
    uint64_t key = (due_[port] << kPortBits) | port;
    if (first_ready_) {
      const Waiting& first = queues_[port].front();
      key |= uint64_t{!first.page.is_open()} << kClosedBit;
      key |= uint64_t{first.request.direction != last_direction_} << kTurnBit;
    }
    least = std::min(least, key | ((due_[port] > now) * kNever));
  }
  return least % (1U << kPortBits);
}

[[gnu::flatten, gnu::noinline]] void Arbiter::serve_next() {
  if (late_ != nullptr && !reach(kNever)) return;
  const size_t port = choose();
  Waiting& chosen = queues_[port].front();
  chosen.request.at = due_[port];
  last_direction_ = chosen.request.direction;
  queues_[port].pop_front();
  serve(chosen.request, chosen.answer);

  // A write may have been waiting for that answer.
  for (const size_t changed : {port, size_t{kColourWrites}, size_t{kDepthWrites}}) {
    due_[changed] = due(queues_[changed]);
  }
  if (port == kDisplay && on_display_served) on_display_served(memory_->picks_at());
}

void Arbiter::serve(const Request& request, Answer* answer) {
  if (late_ != nullptr) {
    count_bytes(request);
    return late_->start(request, answer);
  }
  const Cycle complete = memory_->serve(request);
  if (answer != nullptr) answer->serve(complete);
  count_bytes(request);
}

inline void Arbiter::count_bytes(const Request& request) {
  counters_.bytes_read += request.client == Client::kTexture ? request.bytes.count : 0;
  counters_.bytes_written += request.client == Client::kUpload ? request.bytes.count : 0;
  share_of(counters_.bytes_by_client, request.client) +=
      request.bytes.count - request.depth_share.count;
  counters_.bytes_by_client.depth += request.depth_share.count;
}

}  // namespace texsim::board
