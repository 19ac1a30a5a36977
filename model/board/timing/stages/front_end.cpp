#include "texsim/board/timing/stages/front_end.hpp"

namespace texsim::board::stage {

FrontEnd::FrontEnd(const config::BoardConfig& board, BusTiming& bus, FragmentPipeline& pipeline)
    : raster_(board.raster), bus_(bus), pipeline_(pipeline) {}

void FrontEnd::run(const CommandWork& work) {
  processor_free_ = take_command(work.words) + 1;
  pipeline_.starve_until(processor_free_, Cause::kCommand);
}

void FrontEnd::run(const FragmentWork& work) {
  std::span<const Span> spans = work.spans;
  for (const PrimitiveWork& primitive : work.primitives) {
    if (primitive.words != 0) set_up(primitive.words);
    if (raster_.span_cycles == 0) {
      pipeline_.send(primitive.fragments);
      continue;
    }
    for (const Span& span : spans.first(primitive.spans)) {
      if (!span.continued) pipeline_.pause(raster_.span_cycles);
      pipeline_.send(span.fragments);
    }
    spans = spans.subspan(primitive.spans);
  }
}

void FrontEnd::run(const ImageWork& work) {
  processor_free_ = bus_.read(work.host_bytes, processor_free_);
  pipeline_.starve_until(processor_free_, Cause::kBus);
  pipeline_.hold_until(processor_free_);
}

void FrontEnd::resume_at(Cycle now) {
  processor_free_ = now;
  pipeline_.hold_until(now);
}

Cycle FrontEnd::take_command(uint32_t words) {
  const BusTiming::Delivery delivery = bus_.write_command(words, processor_free_);
  pipeline_.starve_until(delivery.arrived, Cause::kBus);
  return delivery.taken;
}

// Set-up overlaps the previous primitive's fragments, and holds its result until they are issued.
void FrontEnd::set_up(uint32_t words) {
  const Cycle ready = take_command(words) + raster_.setup_cycles;
  pipeline_.starve_until(ready, Cause::kSetup);
  processor_free_ = pipeline_.hold_until(ready);
  if (raster_.primitive_cycles != 0) pipeline_.pause(raster_.primitive_cycles);
}

}  // namespace texsim::board::stage
