#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/io/worker.hpp"

namespace texsim::explore {

// Takes sinks and other tasks off the board's thread. They run in the order that they come.
class SinkThread final : public board::WorkSink {
 public:
  // Unless it is `threaded`, each runs at once.
  SinkThread(std::vector<board::WorkSink*> sinks, bool threaded)
      : sinks_(std::move(sinks)),
        worker_(threaded ? kTasksQueued : 0, [](Task& task) { task(); }) {}

  void consume(const board::SharedChunk& chunk) override {
    worker_.push_lazily([this, chunk] {
      for (board::WorkSink* sink : sinks_) sink->consume(chunk);
    });
  }

  void warm(const board::SharedChunk& chunk, uint64_t frame) override {
    worker_.push_lazily([this, chunk, frame] {
      for (board::WorkSink* sink : sinks_) sink->warm(chunk, frame);
    });
  }

  // Both throw what an earlier task threw.
  void post(std::function<void()> task) { worker_.push(std::move(task)); }
  void drain() { worker_.drain(); }

 private:
  using Task = std::function<void()>;
  static constexpr size_t kTasksQueued = 16;

  std::vector<board::WorkSink*> sinks_;
  io::Worker<Task> worker_;
};

}  // namespace texsim::explore
