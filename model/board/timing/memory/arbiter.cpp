#include "texsim/board/timing/memory/arbiter.hpp"

#include <algorithm>
#include <utility>

namespace texsim::board {

Arbiter::Arbiter(std::unique_ptr<Memory> memory, bool contested, Counters& counters)
    : memory_(std::move(memory)), contested_(contested), counters_(counters.memory) {}

void Arbiter::submit(const Request& request, Answer* answer, const Answer* after) {
  if (answer != nullptr) answer->expect();
  if (!contested_) return serve(request, answer);
  queues_[port_of(request)].push_back({request, answer, after});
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

void Arbiter::serve_next() {
  std::array<Cycle, kPorts> times = {};
  std::transform(queues_.begin(), queues_.end(), times.begin(), due);
  size_t port = std::min_element(times.begin(), times.end()) - times.begin();
  if (times[kDisplay] <= memory_->picks_at()) port = kDisplay;

  Waiting chosen = queues_[port].front();
  queues_[port].pop_front();
  chosen.request.at = times[port];
  serve(chosen.request, chosen.answer);
}

void Arbiter::serve(const Request& request, Answer* answer) {
  if (request.client == Client::kTexture) counters_.bytes_read += request.bytes.count;
  if (request.client == Client::kUpload) counters_.bytes_written += request.bytes.count;
  const Cycle complete = memory_->serve(request);
  if (answer != nullptr) answer->serve(complete);
}

}  // namespace texsim::board
