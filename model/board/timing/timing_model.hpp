#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/board/timing/fragment_timing.hpp"
#include "texsim/board/timing/memory_port.hpp"
#include "texsim/board/timing/upload_timing.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board {

// Turns work into cycles and counters, by the recurrences of docs/timing.md.
// It uses no SystemC, so many can run side by side, each on any thread.
class TimingModel final : public WorkSink {
 public:
  // The cycles from the tag stage to the framebuffer, paid whenever the pipeline must empty.
  static constexpr Cycle kPipelineDepth = 8;

  using PortFactory =
      std::function<std::unique_ptr<MemoryPort>(const config::BoardConfig&, BusTiming&, Counters&)>;

  explicit TimingModel(const config::BoardConfig& board,
                       const PortFactory& make_port = make_memory_port);
  TimingModel(const TimingModel&) = delete;
  TimingModel& operator=(const TimingModel&) = delete;

  void consume(const SharedChunk& chunk) override;
  void step(const Work& work);

  // The host has nothing to send before this cycle.
  void host_idle_until(Cycle cycle);
  // The cycle at which the bus took the host's last word.
  Cycle host_free() const { return bus_.free_at(); }

  const Counters& counters() const { return counters_; }
  // The memory reads of the FragmentWork that was stepped last.
  std::span<const Miss> misses(uint32_t tmu) const { return fragments_.misses(tmu); }

 private:
  void time(const CommandWork& work);
  void time(const FragmentWork& work);
  void time(const UploadWork& work);
  void time(const ClearWork& work);
  void time(const ReadWork& work);
  void time(const ImageWork& work);
  void time(const ResidencyWork& /*work*/) {}
  void time(const FrameWork& work);

  Cycle take_command(uint32_t words);
  void set_up(uint32_t words);
  void start_span();
  void drain();
  void release_processor();

  config::BoardConfig board_;
  Counters counters_;
  Timeline timeline_;
  BusTiming bus_;
  std::unique_ptr<MemoryPort> memory_;
  FragmentTiming fragments_;
  UploadTiming uploads_;
  Cycle processor_free_ = 0;
  bool pipeline_busy_ = false;
};

}  // namespace texsim::board
