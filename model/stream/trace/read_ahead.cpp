#include "texsim/stream/trace/read_ahead.hpp"

namespace texsim::stream::trace {
namespace {

constexpr std::size_t kBatchCalls = 1024;
constexpr std::size_t kBatchBytes = std::size_t{1} << 20;
// A slot gives up a larger buffer, or in time each would hold one the size of a texture.
constexpr std::size_t kKeptBytes = 2048;

std::size_t footprint(const Call& call) {
  return call.bytes.capacity() + call.elements.capacity() * sizeof(Value);
}

}  // namespace

ReadAhead::ReadAhead(Reader& reader, bool threaded) : reader_(reader) {
  if (threaded) thread_ = std::thread([this] { produce(); });
}

ReadAhead::~ReadAhead() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

std::span<const Call> ReadAhead::next() {
  while (current_ == nullptr || !current_->last) {
    current_ = &receive();
    if (current_->count > 0) return std::span(current_->calls).first(current_->count);
  }
  if (current_->error) std::rethrow_exception(current_->error);
  return {};
}

ReadAhead::Batch& ReadAhead::receive() {
  if (!thread_.joinable()) {
    fill(ring_[0]);
    return ring_[0];
  }
  std::unique_lock lock(mutex_);
  if (current_ != nullptr) ++released_;
  changed_.notify_one();
  changed_.wait(lock, [&] { return filled_ > released_; });
  return ring_[released_ % ring_.size()];
}

void ReadAhead::produce() {
  for (bool last = false; !last;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return stopping_ || filled_ - released_ < ring_.size(); });
    if (stopping_) return;
    Batch& batch = ring_[filled_ % ring_.size()];
    lock.unlock();
    fill(batch);
    last = batch.last;
    lock.lock();
    ++filled_;
    changed_.notify_one();
  }
}

void ReadAhead::fill(Batch& batch) {
  for (Call& call : std::span(batch.calls).first(batch.count)) {
    if (footprint(call) > kKeptBytes) call = {};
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
  batch.fraction = reader_.fraction();
}

}  // namespace texsim::stream::trace
