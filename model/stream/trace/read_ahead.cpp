#include "texsim/stream/trace/read_ahead.hpp"

#include "texsim/io/prefetch.hpp"

namespace texsim::stream::trace {
namespace {

constexpr std::size_t kBatches = 4;
constexpr std::size_t kBatchCalls = 1024;
constexpr std::size_t kBatchBytes = std::size_t{1} << 20;
// A slot gives up a larger buffer, or in time each would hold one the size of a texture.
constexpr std::size_t kKeptBytes = 2048;

std::size_t footprint(const Call& call) {
  return call.bytes.capacity() + call.elements.capacity() * sizeof(Value);
}

}  // namespace

ReadAhead::ReadAhead(Reader& reader, bool threaded)
    : reader_(reader),
      ring_(threaded ? kBatches : 1),
      filler_(threaded ? 2 * kBatches : 0, [this](Batch* batch) { fill(*batch); }) {
  for (Batch& batch : std::span(ring_).first(ring_.size() - 1)) filler_.push(&batch);
}

std::span<const Call> ReadAhead::next() {
  while (current_ == nullptr || !current_->last) {
    current_ = &receive();
    if (current_->count > 0) return std::span(current_->calls).first(current_->count);
  }
  if (current_->error) std::rethrow_exception(current_->error);
  return {};
}

// Hands the used batch back to be filled, and takes the oldest of the ring.
ReadAhead::Batch& ReadAhead::receive() {
  filler_.push(current_ != nullptr ? current_ : &ring_.back());
  filler_.drain(ring_.size() - 1);
  return ring_[received_++ % ring_.size()];
}

void ReadAhead::fill(Batch& batch) {
  if (ended_) return;
  for (Call& call : std::span(batch.calls).first(batch.count)) {
    if (footprint(call) > kKeptBytes) call = {};
    io::prefetch_to_write(std::span(call.arguments));
  }
  batch.count = 0;
  try {
    for (std::size_t bytes = 0; batch.count < kBatchCalls && bytes < kBatchBytes; ++batch.count) {
      if (batch.count == batch.calls.size()) batch.calls.emplace_back();
      Call& call = batch.calls[batch.count];
      batch.last = !reader_.next(call);
      if (batch.last) break;
      bytes += call.bytes.size() + call.elements.size() * sizeof(Value);
    }
  } catch (...) {
    batch.error = std::current_exception();
    batch.last = true;
  }
  ended_ = batch.last;
  batch.fraction = reader_.fraction();
}

}  // namespace texsim::stream::trace
