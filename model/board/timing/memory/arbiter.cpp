#include "texsim/board/timing/memory/arbiter.hpp"

#include <algorithm>
#include <bit>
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

void Arbiter::submit(const Request& request, Answer* answer, const Answer* after) {
  if (answer != nullptr) answer->expect();
  if (!contested_) return serve(request, answer);
  const Port port = port_of(request);
  queues_[port].push_back({request, answer, after});
  due_[port] = due(queues_[port]);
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
bool Arbiter::reach(Cycle limit) {
  for (const Port port : {kColourWrites, kDepthWrites}) due_[port] = due(queues_[port]);
  return late_->reach(std::min(next_due(), limit));
}

// Uploads share the TMUs' port, so that a texel is written before it is read.
Arbiter::Port Arbiter::port_of(const Request& request) {
  const bool reads = request.direction == Direction::kRead;
  switch (request.client) {
    case Client::kColour: return reads ? kColourReads : kColourWrites;
    case Client::kDepth: return reads ? kDepthReads : kDepthWrites;
    case Client::kDisplay: return kDisplay;
    default: return kTextures;
  }
}

// When a queue's first request can be served, as far as is known.
Cycle Arbiter::due(const Queue& queue) {
  if (queue.empty()) return kNever;
  const Waiting& first = queue.front();
  if (first.after == nullptr) return first.request.at;
  return first.after->known() ? std::max(first.request.at, first.after->time()) : kNever;
}

// A bit for each port. Which ports those are is too random for branches.
uint32_t Arbiter::ports_due_by(Cycle cycle) const {
  uint32_t ports = 0;
  for (size_t port = 0; port < kPorts; ++port) ports |= uint32_t{due_[port] <= cycle} << port;
  return ports;
}

// Of the requests that have come when the memory picks, the display's goes first and then the
// oldest. A first-ready scheduler prefers an open page, and then the direction of the last request.
size_t Arbiter::choose() const {
  const Cycle first_due = next_due();
  const size_t oldest = std::countr_zero(ports_due_by(first_due));
  const Cycle now = std::max(first_due, memory_->picks_at());
  if (due_[kDisplay] <= now) return kDisplay;
  if (!first_ready_) return oldest;
  uint32_t rivals = ports_due_by(now) & ~(1U << oldest);
  if (rivals == 0) return oldest;

  constexpr int kHighestRank = 3;
  const auto rank_of = [this](size_t port) {
    const Request& request = queues_[port].front().request;
    return (memory_->page_is_open(request) ? 2 : 0) +
           (request.direction == last_direction_ ? 1 : 0);
  };
  size_t best = oldest;
  int best_rank = rank_of(oldest);
  if (best_rank == kHighestRank) return oldest;
  for (; rivals != 0; rivals &= rivals - 1) {
    const size_t port = std::countr_zero(rivals);
    const int rank = rank_of(port);
    if (rank < best_rank || (rank == best_rank && due_[port] >= due_[best])) continue;
    best = port;
    best_rank = rank;
  }
  return best;
}

void Arbiter::serve_next() {
  if (late_ != nullptr && !reach(kNever)) return;
  const size_t port = choose();
  Waiting chosen = queues_[port].front();
  queues_[port].pop_front();
  chosen.request.at = due_[port];
  last_direction_ = chosen.request.direction;
  serve(chosen.request, chosen.answer);

  // A write may have been waiting for that answer.
  for (const size_t changed : {port, size_t{kColourWrites}, size_t{kDepthWrites}}) {
    due_[changed] = due(queues_[changed]);
  }
  if (port == kDisplay && on_display_served) on_display_served(memory_->picks_at());
}

void Arbiter::serve(const Request& request, Answer* answer) {
  if (request.client == Client::kTexture) counters_.bytes_read += request.bytes.count;
  if (request.client == Client::kUpload) counters_.bytes_written += request.bytes.count;
  share_of(counters_.bytes_by_client, request.client) +=
      request.bytes.count - request.depth_share.count;
  counters_.bytes_by_client.depth += request.depth_share.count;
  if (late_ != nullptr) return late_->start(request, answer);
  const Cycle complete = memory_->serve(request);
  if (answer != nullptr) answer->serve(complete);
}

}  // namespace texsim::board
