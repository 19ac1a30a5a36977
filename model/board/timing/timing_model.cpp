#include "texsim/board/timing/timing_model.hpp"

#include <utility>

#include "texsim/board/timing/extra_stages.hpp"
#include "texsim/board/timing/memory/dram.hpp"
#include "texsim/board/zero_fill.hpp"
#include "texsim/config/board_shape.hpp"
#include "texsim/packet/registers.hpp"

namespace texsim::board {

using config::FramebufferMemory;

TimingModel::TimingModel(const config::BoardConfig& board, std::unique_ptr<Memory> memory)
    : board_(board),
      timeline_(counters_),
      bus_(board, counters_),
      memory_(memory ? std::move(memory) : std::make_unique<Dram>(board, counters_),
              board.framebuffer.memory == FramebufferMemory::kShared, counters_,
              board.memory.scheduler),
      textures_(make_texture_port(board, bus_, memory_, counters_)),
      back_end_(board, bus_),
      data_(board, memory_,
            board.framebuffer.memory == FramebufferMemory::kIdeal
                ? nullptr
                : &framebuffer_.emplace(board, memory_, counters_).spans(),
            timeline_, counters_),
      tags_(board, *textures_, data_),
      front_end_(board, bus_, tags_),
      upload_(board, bus_, *textures_, memory_, timeline_),
      planner_(board),
      own_tags_(board, counters_) {}

void TimingModel::consume(const SharedChunk& chunk) {
  for (const Work& work : chunk->records) step(work);
}

void TimingModel::consume(const WorkChunk& chunk, const stage::Plans& plans,
                          const MissLog& misses) {
  auto plan = plans.batches.begin();
  size_t lookups = 0;
  for (const Work& work : chunk.records) {
    count_untimed(work, counters_);
    if (const auto* batch = std::get_if<FragmentWork>(&work)) {
      stage::TagStage::Misses found = {};
      for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) found[tmu] = misses[lookups++];
      time(*batch, *plan++, found);
    } else {
      std::visit([this](const auto& record) { time(record); }, work);
    }
  }
}

void TimingModel::step(const Work& work) {
  count_untimed(work, counters_);
  if (const auto* row = std::get_if<UploadWork>(&work)) own_tags_.invalidate(*row);
  std::visit([this](const auto& record) { time(record); }, work);
}

void TimingModel::finish() {
  data_.catch_up();
  if (!framebuffer_) return;
  timeline_.wait_until(framebuffer_->spans().drain(), Cause::kFramebuffer);
  framebuffer_->scan_until(timeline_.now());
}

void TimingModel::host_idle_until(Cycle cycle) {
  if (cycle <= host_free()) return;
  bus_.idle_until(cycle);
  data_.starve_until(cycle, Cause::kHost);
}

Cycle TimingModel::present() {
  return std::min(timeline_.now(), std::max(tags_.hold_until(0), front_end_.processor_free()));
}

void TimingModel::time(const FragmentWork& work) {
  stage::TagStage::Misses misses = {};
  for (uint32_t tmu = 0; tmu < work.tmus; ++tmu) misses[tmu] = own_tags_.look_up(work, tmu);
  time(work, planner_.plan(work), misses);
}

void TimingModel::time(const FragmentWork& work, const stage::BatchPlan& plan,
                       const stage::TagStage::Misses& misses) {
  plan.book(timeline_);
  tags_.load(work, plan, misses);
  if (framebuffer_ && work.fragments != 0) {
    use(work.surface);
    framebuffer_->spans().load(work, plan, data_.fifo().tagged);
  }
  front_end_.run(work);
  pipeline_busy_ |= work.fragments != 0;
  if (!memory_.contested()) data_.catch_up();
}

void TimingModel::time(const UploadWork& work) {
  if (is_zero_fill(work)) {
    return textures_->forget(Address(work.addresses[0]), Bytes(work.element_bytes));
  }
  if (work.first) drain();
  timeline_.wait_until(sweep(work.copied, 0), Cause::kFramebuffer);
  upload_.run(work);
  front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const ClearWork& work) {
  drain();
  timeline_.wait_until(sweep(work.area, back_end_.visiting_cycles(work)), Cause::kClear);
  front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const ReadWork& work) {
  drain();
  const Cycle visited = sweep(work.area, back_end_.visiting_cycles(work));
  timeline_.wait_until(back_end_.send_to_host(work, visited), Cause::kReadBack);
  front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const FrameWork& work) {
  drain();
  if (board_.display.vsync && board_.display.hz != 0) {
    timeline_.wait_until(stage::next_retrace(board_, timeline_.now()), Cause::kRetrace);
  }
  if (framebuffer_) {
    const SurfaceShape window{work.surface, work.width, work.height};
    framebuffer_->scan_until(timeline_.now());
    framebuffer_->show(window, timeline_.now());
    leave_room_for(window);
  }
  front_end_.resume_at(timeline_.now());
}

// Times are counted as if the pipeline had no depth. So its depth comes on top of the wait for the
// last spans, which cannot reach memory before their fragments have passed through.
void TimingModel::drain() {
  data_.catch_up();
  if (framebuffer_) timeline_.wait_until(framebuffer_->spans().drain(), Cause::kFramebuffer);
  if (std::exchange(pipeline_busy_, false)) {
    timeline_.spend(kPipelineDepth + extra_stages(board_).of_fragment(), Cause::kDrain);
  }
}

// Until a swap names the window, the first that is used stands for it.
void TimingModel::use(const SurfaceShape& surface) {
  if (packet::off_screen(surface.id) || std::exchange(has_window_, true)) return;
  framebuffer_->show(surface, timeline_.now());
  leave_room_for(surface);
}

void TimingModel::leave_room_for(const SurfaceShape& window) {
  if (board_.framebuffer.memory != FramebufferMemory::kShared) return;
  textures_->leave_room(config::window_bytes(board_, window.width, window.height));
}

// When a command that starts now has visited an area, if it takes `cycles` with an ideal memory.
Cycle TimingModel::sweep(const PixelArea& area, Cycle cycles) {
  if (!framebuffer_ || area.surface.width == 0) return timeline_.now() + cycles;
  use(area.surface);
  return framebuffer_->spans().sweep(area, timeline_.now(), cycles);
}

}  // namespace texsim::board
