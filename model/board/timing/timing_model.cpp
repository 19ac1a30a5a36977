#include "texsim/board/timing/timing_model.hpp"

#include <utility>

#include "texsim/board/timing/memory/dram.hpp"

namespace texsim::board {

TimingModel::TimingModel(const config::BoardConfig& board, std::unique_ptr<Memory> memory)
    : timeline_(counters_),
      bus_(board, counters_),
      memory_(memory ? std::move(memory) : std::make_unique<Dram>(board, counters_), false,
              counters_),
      textures_(make_texture_port(board, bus_, memory_, counters_)),
      back_end_(board, bus_),
      data_(board, memory_, timeline_, counters_),
      tags_(board, *textures_, data_, counters_),
      front_end_(board, bus_, tags_),
      upload_(board, bus_, *textures_, memory_, timeline_),
      plan_(board) {}

void TimingModel::consume(const SharedChunk& chunk) {
  for (const Work& work : chunk->records) step(work);
}

void TimingModel::step(const Work& work) {
  count_untimed(work, counters_);
  std::visit([this](const auto& record) { time(record); }, work);
}

void TimingModel::finish() { data_.catch_up(); }

void TimingModel::host_idle_until(Cycle cycle) {
  if (cycle <= host_free()) return;
  bus_.idle_until(cycle);
  data_.starve_until(cycle, Cause::kHost);
}

void TimingModel::time(const FragmentWork& work) {
  plan_.take(work, back_end_, timeline_);
  tags_.load(work, plan_);
  front_end_.run(work);
  pipeline_busy_ |= work.fragments != 0;
  if (!memory_.contested()) data_.catch_up();
}

void TimingModel::time(const UploadWork& work) {
  if (work.first) drain();
  upload_.run(work);
  tags_.invalidate(work);
  if (work.last) front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const ClearWork& work) {
  drain();
  timeline_.wait_until(back_end_.run(work, timeline_.now()), Cause::kClear);
  front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const ReadWork& work) {
  drain();
  timeline_.wait_until(back_end_.run(work, timeline_.now()), Cause::kReadBack);
  front_end_.resume_at(timeline_.now());
}

void TimingModel::time(const FrameWork& /*work*/) {
  drain();
  front_end_.resume_at(timeline_.now());
}

void TimingModel::drain() {
  data_.catch_up();
  if (std::exchange(pipeline_busy_, false)) timeline_.spend(kPipelineDepth, Cause::kDrain);
}

}  // namespace texsim::board
