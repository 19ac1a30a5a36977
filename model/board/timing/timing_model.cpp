#include "texsim/board/timing/timing_model.hpp"

#include <algorithm>
#include <utility>

namespace texsim::board {

TimingModel::TimingModel(const config::BoardConfig& board, const PortFactory& make_port)
    : board_(board),
      timeline_(counters_),
      bus_(board, counters_),
      memory_(make_port(board_, bus_, counters_)),
      fragments_(board, *memory_, counters_),
      uploads_(board, bus_, *memory_, counters_) {}

void TimingModel::consume(const SharedChunk& chunk) {
  for (const Work& work : chunk->records) step(work);
}

void TimingModel::step(const Work& work) {
  count_untimed(work, counters_);
  std::visit([this](const auto& record) { time(record); }, work);
}

void TimingModel::host_idle_until(Cycle cycle) {
  if (cycle <= host_free()) return;
  bus_.idle_until(cycle);
  timeline_.wait_until(cycle, Cause::kHost);
}

void TimingModel::time(const CommandWork& work) {
  processor_free_ = take_command(work.words) + 1;
  timeline_.wait_until(processor_free_, Cause::kCommand);
}

void TimingModel::time(const FragmentWork& work) {
  fragments_.load(work);
  pipeline_busy_ |= work.fragments != 0;
  std::span<const Span> spans = work.spans;
  for (const PrimitiveWork& primitive : work.primitives) {
    if (primitive.words != 0) set_up(primitive.words);
    if (board_.raster.span_cycles == 0) {
      fragments_.run(primitive.fragments);
      continue;
    }
    for (const Span& span : spans.first(primitive.spans)) {
      if (!span.continued) start_span();
      fragments_.run(span.fragments);
    }
    spans = spans.subspan(primitive.spans);
  }
}

void TimingModel::time(const UploadWork& work) {
  if (work.first) drain();
  uploads_.run(work);
  fragments_.invalidate(work);
  if (work.last) release_processor();
}

void TimingModel::time(const ClearWork& work) {
  drain();
  const uint32_t rate = board_.backend.clear_pixels_per_cycle;
  timeline_.spend((work.pixels + rate - 1) / rate, Cause::kClear);
  release_processor();
}

void TimingModel::time(const ReadWork& work) {
  drain();
  timeline_.spend(work.pixels * board_.backend.cycles_per_pixel, Cause::kReadBack);
  timeline_.wait_until(bus_.transfer(work.host_bytes, timeline_.now()), Cause::kReadBack);
  release_processor();
}

void TimingModel::time(const ImageWork& work) {
  processor_free_ = bus_.transfer(work.host_bytes, processor_free_);
  timeline_.wait_until(processor_free_, Cause::kBus);
  fragments_.hold_front_until(processor_free_);
}

void TimingModel::time(const FrameWork& /*work*/) {
  drain();
  release_processor();
}

Cycle TimingModel::take_command(uint32_t words) {
  const BusTiming::Delivery delivery = bus_.write_command(words, processor_free_);
  timeline_.wait_until(delivery.arrived, Cause::kBus);
  return delivery.taken;
}

// Set-up overlaps the previous primitive's fragments, and holds its result until they are issued.
void TimingModel::set_up(uint32_t words) {
  const Cycle ready = take_command(words) + board_.raster.setup_cycles;
  timeline_.wait_until(ready, Cause::kSetup);
  fragments_.hold_front_until(ready);
  processor_free_ = fragments_.front_free();
}

void TimingModel::start_span() {
  fragments_.hold_front_until(fragments_.front_free() + board_.raster.span_cycles);
  timeline_.wait_until(fragments_.front_free(), Cause::kRaster);
}

void TimingModel::drain() {
  if (std::exchange(pipeline_busy_, false)) timeline_.spend(kPipelineDepth, Cause::kDrain);
}

void TimingModel::release_processor() {
  processor_free_ = timeline_.now();
  fragments_.hold_front_until(processor_free_);
}

}  // namespace texsim::board
