// The whole unit, on boards with the blocks that `reference` lacks, under the stimulus and the
// scoreboards of `texsim verify`.
#include <Vboard_ideal.h>
#include <Vboard_paired.h>
#include <Vboard_tiled.h>
#include <gtest/gtest.h>

#include <string_view>

#include "bench.hpp"
#include "texsim/config/values.hpp"
#include "texsim/verify/bench/bench.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/stimulus/phases.hpp"
#include "texsim/verify/stimulus/scenarios.hpp"

namespace texsim::bench {
namespace {

template <typename Model>
Bench<Model>& bench_of(void* top) {
  return *static_cast<Bench<Model>*>(top);
}

template <typename Model>
void* find_pin(void* top, const char* name, size_t* bytes) {
  Model& model = *bench_of<Model>(top);
#define PIN(port) \
  if (std::string_view(name) == #port) return *bytes = sizeof(model.port), &model.port;
  TEXSIM_PINS(PIN)
  TEXSIM_LATER_PINS(PIN)
#undef PIN
  return nullptr;
}

template <typename Model>
constexpr TexsimShim kShim = {[](int /*start*/, int /*seed*/) -> void* {
                                auto* top = new Bench<Model>();
                                (*top)->contextp()->assertOn(false);
                                return top;
                              },
                              [](void* top) { delete &bench_of<Model>(top); },
                              find_pin<Model>,
                              [](void* top, int level) -> const char* {
                                bench_of<Model>(top)->clk_i = level;
                                bench_of<Model>(top)->eval();
                                return nullptr;
                              },
                              [](void* top) { bench_of<Model>(top)->contextp()->assertOn(true); },
                              nullptr,
                              nullptr};

const TexsimShim* shim_in_use = nullptr;

// Four footprints fill one cache's FIFO while the other still has room.
constexpr const char* kUnevenSamples = R"(board memory.latency=30
texture kind=3d width=8 height=8 depth=8 levels=2 mip=linear addresses=0,0x4000
texture tmu=1 width=8 height=8 levels=2 mip=linear addresses=0x8000,0x9000
fragments count=60 s_step=0x80000,0x80000 rho_squared=0x40000000,0x40000000
)";

// The settings must give the parameters that CMakeLists.txt has for the model.
template <typename Model>
void verify_board(std::initializer_list<const char*> settings) {
  shim_in_use = &kShim<Model>;
  verify::Bench bench;
  for (const char* setting :
       {"memory.size=1M", "memory.page=256", "cache.prefetch_depth=16", "cache.miss_queue=4",
        "cache.line=32", "cache.size=512", "cache.bank_unit=word"}) {
    config::apply_setting(bench.board, setting);
  }
  for (const char* setting : settings) config::apply_setting(bench.board, setting);

  const auto run = [&](const verify::Case& work) {
    verify::Outcome outcome = bench.run(work);
    if (const auto& mismatch = outcome.findings.first_mismatch) {
      ADD_FAILURE() << mismatch->what << ": " << mismatch->model << " against " << mismatch->rtl;
    }
    return outcome;
  };
  if (bench.board.tmu.count > 1) run(verify::parse_case(kUnevenSamples, "uneven", bench.board));
  const uint32_t seed = Random().word();
  for (const verify::Scenario& scenario : verify::scenarios()) {
    run(random_case(scenario, bench.board, seed, 0));
  }
  for (const verify::Phase& phase : verify::timed_phases(bench.board, seed)) {
    if (phase.name != "hits in two levels" && phase.name != "uploads between draws") continue;
    EXPECT_LT(std::abs(run(phase.work).cycle_error_percent()), 2) << phase.name;
  }
}

TEST(RtlBoard, PairedPipelinesWithAMemoryClockOfTheirOwn) {
  verify_board<Vboard_paired>({"clock.pipelined=true", "raster.pipelines=2", "raster.pairing=true",
                               "cache.banks=8", "cache.index=xor", "memory.kind=sdram",
                               "memory.mhz=110", "memory.scheduler=first_ready",
                               "filter.max_anisotropy=16"});
}

TEST(RtlBoard, TwoBanksWithATiledIndexAndSplitLevels) {
  verify_board<Vboard_tiled>({"tmu.count=1", "cache.banks=2", "cache.index=tiled", "cache.ways=2",
                              "cache.split=levels", "cache.policy=srrip", "layout.order=morton",
                              "memory.kind=sdram", "memory.mapping=xor", "memory.width=4"});
}

TEST(RtlBoard, AnIdealCacheThatPulls) {
  verify_board<Vboard_ideal>(
      {"tmu.count=1", "cache.index=tiled", "cache.policy=plru", "memory.organisation=pull"});
}

}  // namespace
}  // namespace texsim::bench

// A bench with no library looks for this in its own program.
extern "C" const TexsimShim* texsim_shim() { return texsim::bench::shim_in_use; }
