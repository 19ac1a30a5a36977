#pragma once

#include <memory>
#include <optional>
#include <span>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/cache/miss_log.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/board/timing/framebuffer_timing.hpp"
#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/memory/texture_port.hpp"
#include "texsim/board/timing/stages/back_end.hpp"
#include "texsim/board/timing/stages/data_stage.hpp"
#include "texsim/board/timing/stages/front_end.hpp"
#include "texsim/board/timing/stages/planner.hpp"
#include "texsim/board/timing/stages/tag_stage.hpp"
#include "texsim/board/timing/stages/upload.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board {

// Turns work into cycles and counters, by the recurrences of docs/timing.md.
// It uses no SystemC, so many can run side by side, each on any thread.
//
//   FrontEnd ─▶ TagStage ─▶ PrefetchFifo ─▶ DataStage ─▶ BackEnd
//      │           │                                        │
//   Upload ─▶ TexturePort ─▶ Arbiter ◀───────────────── SpanBuffer, Display
//                               │
//                             Memory
class TimingModel final : public WorkSink {
 public:
  // The cycles from the tag stage to the framebuffer, paid whenever the pipeline must empty.
  static constexpr Cycle kPipelineDepth = 8;

  // `memory` stands in for the board's DRAM.
  explicit TimingModel(const config::BoardConfig& board, std::unique_ptr<Memory> memory = nullptr);
  TimingModel(const TimingModel&) = delete;
  TimingModel& operator=(const TimingModel&) = delete;

  void consume(const SharedChunk& chunk) override;
  void step(const Work& work);
  // Takes the chunk's plans and misses as found already, so the counters of the model's own tags
  // stay 0. A model takes all of its work this way, or none.
  void consume(const WorkChunk& chunk, const stage::Plans& plans, const MissLog& misses);
  // No more work follows for now. With a shared memory, the last fragments' stalls depend on the
  // work after them, and are counted only after this call or at the end of a frame.
  void finish();

  // The host has nothing to send before this cycle.
  void host_idle_until(Cycle cycle);
  // The cycle at which the bus took the host's last word.
  Cycle host_free() const { return bus_.free_at(); }

  // These serve a caller that keeps the model in step with simulated time.
  BusTiming& bus() { return bus_; }
  Arbiter& memory() { return memory_; }
  // The work that is still to come asks nothing of a memory before this cycle.
  Cycle present();
  // No more work comes before this cycle. True if the last fragment has left the pipeline.
  bool run_before(Cycle cycle) { return data_.run_before(cycle); }

  const Counters& counters() const { return counters_; }
  // The memory reads of the FragmentWork that was stepped last.
  std::span<const Miss> misses(uint32_t tmu) const { return tags_.misses(tmu); }

 private:
  void time(const CommandWork& work) { front_end_.run(work); }
  void time(const ImageWork& work) { front_end_.run(work); }
  void time(const FragmentWork& work);
  void time(const UploadWork& work);
  void time(const ClearWork& work);
  void time(const ReadWork& work);
  void time(const ResidencyWork& /*work*/) {}
  void time(const FrameWork& work);

  void time(const FragmentWork& work, const stage::BatchPlan& plan,
            const stage::TagStage::Misses& misses);
  void drain();
  void use(const SurfaceShape& surface);
  void leave_room_for(const SurfaceShape& window);
  Cycle sweep(const PixelArea& area, Cycle cycles);

  config::BoardConfig board_;
  Counters counters_;
  Timeline timeline_;
  BusTiming bus_;
  Arbiter memory_;
  std::unique_ptr<TexturePort> textures_;
  std::optional<FramebufferTiming> framebuffer_;  // none when it is ideal
  stage::BackEnd back_end_;
  stage::DataStage data_;
  stage::TagStage tags_;
  stage::FrontEnd front_end_;
  stage::Upload upload_;
  stage::Planner planner_;
  TagPass own_tags_;
  bool has_window_ = false;
  bool pipeline_busy_ = false;
};

}  // namespace texsim::board
