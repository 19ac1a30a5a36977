#pragma once

#include <array>
#include <deque>
#include <optional>

#include "texsim/board/timing/stages/front_end.hpp"
#include "texsim/cosim/harness.hpp"
#include "texsim/cosim/host_reads.hpp"
#include "texsim/cosim/sample_ports.hpp"
#include "texsim/cosim/shared_framebuffer.hpp"

namespace texsim::cosim {

// Puts the RTL's TMUs between the front end and the back end, and clocks them. A batch
// waits here until its last fragment has left the RTL, and then goes to the model's back end.
class FragmentDriver final : public board::stage::FragmentPipeline {
 public:
  explicit FragmentDriver(Harness& harness);

  // Takes a copy of the batch whose fragments are to be sent next.
  void load(const board::FragmentBatch& batch);

  // The RTL's cycles are counted, and given no causes.
  void starve_until(board::Cycle /*cycle*/, board::Cause /*cause*/) override {}
  board::Cycle hold_until(board::Cycle cycle) override;
  void send(uint32_t fragments) override;
  // The rasteriser's pause, which is part of the pipeline and so stalls with it.
  void pause(uint32_t cycles) override;

  // Until the back end, and its memory, have finished with the last fragment.
  void drain();
  // Null unless framebuffer.memory is shared.
  SharedFramebuffer* framebuffer() { return framebuffer_ ? &*framebuffer_ : nullptr; }

  void invalidate(const board::UploadWork& written) { ports_.invalidate(written); }
  // After the RTL has stopped: hands on the waiting batches as the model made them.
  void abandon();

 private:
  struct Held {
    board::FragmentBatch batch;
    packet::Registers registers;
    SamplePorts::Deal deal = {};
    uint32_t sent = 0;  // these two count groups
    uint32_t retired = 0;
  };

  const uint32_t* stage_for(const Held& held, uint32_t tmu);
  uint32_t bypassed_cycles(const Held& held, const Group& group) const;
  // One cycle. Returns whether the RTL was ready for a fragment.
  bool tick();
  void retire();
  void carry_between_passes(board::FragmentBatch& batch);

  Harness& harness_;
  SamplePorts ports_;
  HostReads pulled_;
  std::optional<SharedFramebuffer> framebuffer_;
  std::deque<Held> held_;
  uint64_t in_flight_ = 0;  // groups
  uint64_t finished_ = 0;
  uint64_t back_end_free_ = 0;
  // The texels of a draw's earlier passes, which stand for what those left in the framebuffer.
  std::array<std::deque<datapath::Rgba8>, board::kTextureStages> carried_;
};

}  // namespace texsim::cosim
