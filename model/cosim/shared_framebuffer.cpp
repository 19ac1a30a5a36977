#include "texsim/cosim/shared_framebuffer.hpp"

#include <utility>

#include "texsim/cosim/sdram_bench.hpp"
#include "texsim/packet/registers.hpp"

namespace texsim::cosim {
namespace {

// Takes each request as it falls due, so that the RTL alone chooses among them.
class RtlMemory final : public board::LateMemory {
 public:
  RtlMemory(Rtl& rtl, std::function<void()> tick) : rtl_(rtl), tick_(std::move(tick)) {}

  void start(const board::Request& request, board::Answer* answer) override {
    rtl_.sdram()->ask(request, answer);
  }

  bool reach(board::Cycle cycle) override {
    if (cycle <= rtl_.now() + 1) return true;
    tick_();
    return false;
  }

  board::Cycle picks_at() const override { return rtl_.now(); }

 private:
  Rtl& rtl_;
  std::function<void()> tick_;
};

}  // namespace

SharedFramebuffer::SharedFramebuffer(Harness& harness, std::function<void()> tick)
    : harness_(harness),
      planner_(harness.board),
      requests_(std::make_unique<RtlMemory>(harness.rtl, std::move(tick)), true, counters_),
      timing_(harness.board, requests_, counters_) {
  harness.rtl.before_cycle = [this] { requests_.serve_before(harness_.rtl.now() + 1); };
}

void SharedFramebuffer::load(const board::FragmentWork& work) {
  if (work.fragments == 0) return;
  use(work.surface);
  const board::stage::BatchPlan plan = planner_.plan(work);
  timing_.spans().load(work, plan, groups_);
  groups_ += plan.groups();
}

bool SharedFramebuffer::keeps_up(uint64_t finished_groups) {
  board::stage::SpanBuffer& spans = timing_.spans();
  while (spans.next_group() == finished_groups) {
    if (!spans.has_room(harness_.rtl.now())) return false;
    spans.send_next(harness_.rtl.now());
  }
  return true;
}

board::Cycle SharedFramebuffer::drain() { return timing_.spans().drain(); }

board::Cycle SharedFramebuffer::sweep(const board::PixelArea& area, board::Cycle cycles) {
  if (area.surface.width == 0) return harness_.rtl.now() + cycles;
  use(area.surface);
  return timing_.spans().sweep(area, harness_.rtl.now(), cycles);
}

void SharedFramebuffer::use(const board::SurfaceShape& surface) {
  if (!has_window_ && !packet::off_screen(surface.id)) show(surface);
}

void SharedFramebuffer::show(const board::SurfaceShape& window) {
  has_window_ = true;
  timing_.show(window, harness_.rtl.now());
}

}  // namespace texsim::cosim
