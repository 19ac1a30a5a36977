#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/reader.hpp"

namespace texsim::stream::trace {

// Hands over a reader's calls in batches, optionally reading a few ahead on another thread.
// An error is thrown only after the calls before it, so the thread changes no result.
class ReadAhead {
 public:
  ReadAhead(Reader& reader, bool threaded);
  ~ReadAhead();

  // Valid until the next call. Empty at the end, after which the reader may be used again.
  std::span<const Call> next();

  // How far into the file the last batch ended.
  double fraction() const { return current_ == nullptr ? 0 : current_->fraction; }

 private:
  struct Batch {
    std::vector<Call> calls;
    std::size_t count = 0;
    double fraction = 0;
    bool last = false;
    std::exception_ptr error;
  };

  void fill(Batch& batch);
  void produce();
  Batch& receive();

  Reader& reader_;
  std::array<Batch, 4> ring_;
  const Batch* current_ = nullptr;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t filled_ = 0;
  std::size_t released_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace texsim::stream::trace
