#include "texsim/verify/bench/bench.hpp"

#include "texsim/board/timing/timing_model.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/ports/upload_encoding.hpp"
#include "texsim/verify/bench/rig.hpp"
#include "texsim/verify/case/case_text.hpp"

namespace texsim::verify {
namespace {

// After the last step, long enough for anything left in a pipeline to come out.
constexpr uint32_t kQuietCycles = 32;

// The rig's neighbours cost nothing, so neither may the timing model's.
config::BoardConfig with_ideal_neighbours(config::BoardConfig board) {
  board.backend = {};
  board.raster = {.pipelines = board.raster.pipelines, .pairing = board.raster.pairing};
  board.framebuffer.memory = config::FramebufferMemory::kIdeal;
  board.display = {};
  return board;
}

struct NoBoard final : board::ProbeAccess {
  std::span<uint8_t> texture_memory() override { return {}; }
  void write(board::FragmentBatch& /*batch*/) override {}
  void wait_until(uint64_t /*cycle*/) override {}
};

// Offers a case's steps to the rig in order, and gives them to the timing model.
class Player {
 public:
  Player(const Bench& bench, const Case& work, Plan* plan, const std::string& waves)
      : work_(work),
        board_(with_ideal_neighbours(board_of(work, bench.board))),
        rtl_(bench.library, board_, {waves}, work.conditions.power_on),
        reference_(board_, rtl_.channels()),
        bus_(board_, bus_counters_),
        harness_{board_, {}, rtl_, no_board_, reference_.memory.bytes(), bus_, outcome_.findings},
        rig_(harness_, reference_, work.conditions, plan) {
    rtl_.on_interval = io::throw_if_interrupted;
    if (work.conditions.timed != 0) timing_.emplace(board_);
    if (plan != nullptr) plan->powered_on(work.conditions);
  }

  Outcome run() {
    try {
      play_all();
    } catch (const Mismatched&) {
      outcome_.findings.rtl_cycles = rtl_.cycle();
    } catch (const cosim::RtlStopped& stop) {
      outcome_.findings.rtl_cycles = rtl_.cycle();
      outcome_.findings.add_mismatch(stop.block, [&] {
        outcome_.findings.stopped = stop.what();
        const std::string step = text_of(work_.steps[harness_.call]);
        return cosim::Mismatch{stop.block, "the RTL stopped", step,        "goes on", stop.what(),
                               0,          harness_.call,     rtl_.cycle()};
      });
    }
    return outcome_;
  }

 private:
  void play_all() {
    for (uint32_t step = 0; step < work_.steps.size(); ++step) {
      harness_.call = step;
      std::visit([this](const auto& kind) { play(kind); }, work_.steps[step]);
    }
    while (!rig_.idle()) rig_.tick();
    outcome_.findings.rtl_cycles = rtl_.cycle();
    if (timing_) {
      timing_->step(board::FrameWork{});
      outcome_.model_cycles = timing_->counters().cycles;
    }
    for (uint32_t cycle = 0; cycle < kQuietCycles; ++cycle) rig_.tick();
  }

  void play(const Bind& bind) {
    const std::string lacked(ports::rtl_lacks(rtl_.pins.sampling(), bind.sampler));
    if (!lacked.empty()) throw io::InputError("this copy of the RTL does not sample " + lacked);
    reference_.bind(bind);
  }

  void play(const SetTransfer& transfer) { reference_.transfer.state = transfer.state; }

  // The model samples only once the upload before has been taken, and so is in its memory.
  void play(const Fragments& run) {
    while (rig_.map_offered() || rig_.upload_offered()) rig_.tick();
    while (run.when == When::kIdle && rig_.uploading()) rig_.tick();
    for (uint32_t first = 0; first < run.count;) {
      board::FragmentBatch& batch = reference_.sample(run, first);
      batch.draw.call = harness_.call;
      const std::span groups = rig_.expect(batch);
      time(batch.work);
      while (!rig_.palettes_loaded()) rig_.tick();
      for (const cosim::Group& group : groups) {
        while (rig_.fragment_offered() || rig_.rasteriser_stalled()) rig_.tick();
        rig_.offer_fragments(batch, group);
      }
      first += batch.count;
    }
  }

  void play(const LoadMap& load) {
    for (const uint64_t entry : ports::encode_map(load.id, load.map)) {
      while (rig_.map_offered() || rig_.upload_offered() || too_soon(load.when)) rig_.tick();
      rig_.offer_map_entry(entry);
    }
    reference_.transfer.map(load.id) = load.map;
  }

  void play(const Upload& upload) {
    while (rig_.upload_offered() || too_soon(upload.when)) rig_.tick();
    cosim::UploadJob job = reference_.convert(upload);
    if (timing_) {
      for (const board::UploadWork& row : rows_of(job)) timing_->step(row);
    }
    rig_.offer_upload(std::move(job));
  }

  void play(const Reset& reset) {
    while (rig_.anything_offered()) rig_.tick();
    for (uint32_t cycle = 0; cycle < reset.after_cycles; ++cycle) rig_.tick();
    rig_.reset();
  }

  bool too_soon(When when) const {
    return when == When::kIdle ? !rig_.idle() : when == When::kBusy && rig_.anything_offered();
  }

  void time(const board::FragmentWork& work) {
    if (!timing_) return;
    for (uint32_t tmu = work.tmus; tmu < board_.tmu.count; ++tmu) {
      if (reference_.texture(tmu) == nullptr) continue;
      throw io::InputError("in a timed case, the TMUs that are enabled must be the first ones");
    }
    timing_->step(work);
  }

  const Case& work_;
  config::BoardConfig board_;
  cosim::Rtl rtl_;
  Reference reference_;
  board::Counters bus_counters_;
  board::BusTiming bus_;
  Outcome outcome_;
  NoBoard no_board_;
  cosim::Harness harness_;
  Rig rig_;
  std::optional<board::TimingModel> timing_;
};

}  // namespace

ports::Sampling Bench::sampling() const { return cosim::Rtl(library, board, {}).pins.sampling(); }

Outcome Bench::run(const Case& work, Plan* plan, const std::string& waves) const {
  io::throw_if_interrupted();
  return Player(*this, work, plan, waves).run();
}

}  // namespace texsim::verify
