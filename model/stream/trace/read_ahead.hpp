#pragma once

#include <exception>
#include <span>
#include <vector>

#include "texsim/io/worker.hpp"
#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/reader.hpp"

namespace texsim::stream::trace {

// Hands over a reader's calls in batches, optionally reading a few ahead on another thread.
// An error is thrown only after the calls before it, so the thread changes no result.
class ReadAhead {
 public:
  ReadAhead(Reader& reader, bool threaded);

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
  Batch& receive();

  Reader& reader_;
  std::vector<Batch> ring_;
  std::size_t received_ = 0;
  Batch* current_ = nullptr;
  bool ended_ = false;  // belongs to the filler's thread
  io::Worker<Batch*> filler_;
};

}  // namespace texsim::stream::trace
