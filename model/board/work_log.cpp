#include "texsim/board/work_log.hpp"

#include <mutex>
#include <utility>

#include "texsim/board/probe.hpp"
#include "texsim/io/prefetch.hpp"
#include "texsim/io/zeroed_memory.hpp"

namespace texsim::board {

// Reuses chunks, whose last owner may be another thread, so that their pages stay mapped.
class WorkLog::Pool : public std::enable_shared_from_this<Pool> {
 public:
  std::shared_ptr<WorkChunk> take() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) add_chunks();
    WorkChunk* chunk = idle_.back().release();
    idle_.pop_back();
    return {chunk, [pool = shared_from_this()](WorkChunk* used) { pool->give_back(used); }};
  }

 private:
  // Their arrays share one mapping, which can then have large pages.
  void add_chunks() {
    constexpr size_t kChunks = 32;
    uint8_t* const arrays = mappings_.emplace_back(kChunks * WorkChunk::kArenaBytes).get();
    for (size_t chunk = kChunks; chunk-- > 0;) {
      idle_.emplace_back(new WorkChunk{
          {}, nullptr, {arrays + chunk * WorkChunk::kArenaBytes, WorkChunk::kArenaBytes}});
    }
  }

  void give_back(WorkChunk* chunk) {
    chunk->records.clear();
    chunk->arena.release();
    const std::lock_guard lock(mutex_);
    idle_.emplace_back(chunk);
  }

  std::mutex mutex_;
  std::vector<io::ZeroedMemory> mappings_;
  std::vector<std::unique_ptr<WorkChunk>> idle_;
};

WorkLog::WorkLog(FrameSchedule schedule)
    : schedule_(std::move(schedule)),
      role_(schedule_.role(0)),
      pool_(std::make_shared<Pool>()),
      chunk_(pool_->take()) {}

WorkLog::~WorkLog() = default;

void WorkLog::add(const Work& work) {
  // Leaves room for the largest batch's arrays.
  constexpr size_t kFullBytes = WorkChunk::kArenaBytes * 3 / 4;
  if (recording()) chunk_->records.push_back(work);
  if (probe() != nullptr) probe()->logged(work);
  used_bytes_ += sizeof(Work);
  const bool ends_frame = std::holds_alternative<FrameWork>(work);
  if (ends_frame || used_bytes_ >= kFullBytes) flush();
  if (std::holds_alternative<FragmentWork>(work)) prefetch_next_arrays();
  if (ends_frame) role_ = schedule_.role(++frame_);
}

// They come while the next batch is rasterised. A chunk that is not full has room for them.
void WorkLog::prefetch_next_arrays() {
  constexpr size_t kUsualBytes = 5 << 10;
  if (used_bytes_ == 0) return;
  io::prefetch_to_write(
      std::span(static_cast<const std::byte*>(chunk_->arena.allocate(1)), kUsualBytes));
}

void WorkLog::flush() {
  if (used_bytes_ == 0) return;
  used_bytes_ = 0;
  const SharedChunk full = std::exchange(chunk_, pool_->take());
  if (full->records.empty()) return;
  for (WorkSink* sink : sinks_) measuring() ? sink->consume(full) : sink->warm(full, frame_);
}

}  // namespace texsim::board
