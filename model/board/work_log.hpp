#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "texsim/board/frame_schedule.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board {

class Probe;

// Collects the modules' records into chunks and hands each full chunk to every sink.
class WorkLog {
 public:
  // The work of a frame that is neither warm nor measured is dropped.
  explicit WorkLog(FrameSchedule schedule);
  ~WorkLog();

  void attach(WorkSink& sink) { sinks_.push_back(&sink); }
  void attach(Probe& probe) { probe_ = &probe; }

  // When false, nobody will read the records and their arrays need not be filled.
  bool recording() const { return role_ >= FrameRole::kWarm; }
  uint64_t frame() const { return frame_; }
  FrameRole role() const { return role_; }
  // Null unless there is one and the frame is measured.
  Probe* probe() const { return measuring() ? probe_ : nullptr; }

  // An array for the next record.
  template <class T>
  std::span<T> allocate(size_t count) {
    constexpr size_t kVectorAlignment = 64;
    used_bytes_ += (count * sizeof(T) + kVectorAlignment - 1) / kVectorAlignment * kVectorAlignment;
    return {static_cast<T*>(chunk_->arena.allocate(count * sizeof(T), kVectorAlignment)), count};
  }

  template <class T>
  std::span<const T> copy(std::span<const T> items) {
    const std::span kept = allocate<T>(items.size());
    std::copy(items.begin(), items.end(), kept.begin());
    return kept;
  }

  void add(const Work& work);
  void flush();

 private:
  class Pool;

  bool measuring() const { return role_ == FrameRole::kMeasured; }
  void prefetch_next_arrays();

  FrameSchedule schedule_;
  uint64_t frame_ = 0;
  FrameRole role_;
  std::vector<WorkSink*> sinks_;
  Probe* probe_ = nullptr;
  std::shared_ptr<Pool> pool_;
  std::shared_ptr<WorkChunk> chunk_;
  size_t used_bytes_ = 0;
};

}  // namespace texsim::board
