#pragma once

#include <cstdint>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board::stage {

// All that follows the rasteriser, as the front end sees it: the timing model's stages, or the RTL.
class FragmentPipeline {
 public:
  virtual ~FragmentPipeline() = default;

  // The front end has nothing new before this cycle. If the pipeline runs dry, that is the cause.
  virtual void starve_until(Cycle cycle, Cause cause) = 0;
  // No fragment is offered before this cycle. Returns when the pipeline can take the next one.
  virtual Cycle hold_until(Cycle cycle) = 0;
  // The rasteriser offers nothing for this long.
  virtual void pause(uint32_t cycles) = 0;
  // The rasteriser offers the batch's next fragments.
  virtual void send(uint32_t fragments) = 0;
};

// The command FIFO, the command processor, set-up and the rasteriser. The timing model and
// co-simulation both use it.
class FrontEnd {
 public:
  FrontEnd(const config::BoardConfig& board, BusTiming& bus, FragmentPipeline& pipeline);

  void run(const CommandWork& work);
  void run(const FragmentWork& work);
  void run(const ImageWork& work);

  // When the command processor can take its next command.
  Cycle processor_free() const { return processor_free_; }
  // The processor has waited for an upload, a clear, a read-back or a swap, which ended now.
  void resume_at(Cycle now);

 private:
  Cycle take_command(uint32_t words);
  void set_up(uint32_t words);

  config::BoardConfig::Raster raster_;
  BusTiming& bus_;
  FragmentPipeline& pipeline_;
  Cycle processor_free_ = 0;
};

}  // namespace texsim::board::stage
