// SystemC time against the board's clock, and what a platform can watch.
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "packets.hpp"
#include "support/scratch_folder.hpp"
#include "texsim/board/dram_target.hpp"

namespace texsim::board {
namespace {

// A scene played by CaptureHost. An external memory is the board's own DRAM behind a socket.
struct Stage {
  explicit Stage(Scene& scene)
      : board("board", scene.board, scene.options),
        host("host", scene.board, stream::open(scene.path)) {
    host.commands.bind(board.commands);
    board.host_memory.bind(host.memory);
    if (scene.options.external_memory) {
      board.texture_memory().bind(dram.emplace("dram", scene.board).socket);
    }
  }

  Kernel kernel;
  Board board;
  sim::CaptureHost host;
  std::optional<DramTarget> dram;
};

void use_phases(BoardOptions& options) {
  options.external_memory = true;
  options.host_memory_timing = options.texture_memory_timing = SocketTiming::kApproximate;
}

class OwnDram : public testing::TestWithParam<std::string> {};

TEST_P(OwnDram, BehindASocketGivesTheBuiltInCycles) {
  std::istringstream words(GetParam());
  std::vector<std::string> settings(std::istream_iterator<std::string>(words), {});
  const std::string preset = settings.front();
  settings.erase(settings.begin());
  for (const char* path :
       {"testbench/unit/platform/traffic.gls", "testbench/cosim/scripts/misses.gls"}) {
    Scene scene(preset, settings, path);
    const Counters built_in = scene.replay();
    use_phases(scene.options);
    Stage stage(scene);
    sc_core::sc_start();
    EXPECT_EQ(stage.host.result().frames, built_in.frames);
    EXPECT_TRUE(scene.pictures == scene.expected) << path;
    const Counters& counters = stage.board.counters();
    EXPECT_NEAR(counters.cycles, built_in.cycles, 0.01 * built_in.cycles) << path;
    EXPECT_EQ(counters.memory.bytes_read, built_in.memory.bytes_read) << path;
    EXPECT_EQ(counters[Cause::kHost], 0) << path;
  }
}

INSTANTIATE_TEST_SUITE_P(Boards, OwnDram,
                         testing::Values("reference", "reference memory.width=4 memory.latency=40",
                                         "reference memory.organisation=second_level", "unified",
                                         "unified memory.width=4 memory.scheduler=in_order",
                                         "unified memory.width=4 memory.mhz=143",
                                         "unified memory.width=4 memory.channels=2", "tnt",
                                         "voodoo", "voodoo2", "impact", "n64"));

TEST(Time, APlatformCountsWhatAReplayDoes) {
  for (const char* preset : {"reference", "unified"}) {
    for (const int quantum : {0, 1, 1000}) {
      Scene scene(preset);
      const Counters alone = scene.replay();
      Stage stage(scene);
      tlm::tlm_global_quantum::instance().set(cycles(quantum));
      sc_core::sc_start();
      EXPECT_TRUE(stage.board.counters() == alone) << preset << ' ' << quantum;
      EXPECT_NEAR(sc_time_stamp() / cycles(1), alone.cycles, 2);
    }
  }
}

TEST(Time, ALooselyTimedMemoryMayHoldTheFramebuffer) {
  // It gives no back-pressure, so a first-ready arbiter would have no choices to make.
  Scene scene("unified", {"memory.scheduler=in_order"});
  const Counters alone = scene.replay();
  scene.options.external_memory = true;
  Stage stage(scene);
  sc_core::sc_start();
  EXPECT_TRUE(scene.pictures == scene.expected);
  EXPECT_EQ(stage.board.counters().memory.bytes_by_client.depth,
            alone.memory.bytes_by_client.depth);
  EXPECT_NEAR(stage.board.counters().cycles, alone.cycles, 0.01 * alone.cycles);
}

// A picture comes before the pipeline empties, which takes 8 cycles, and a packet or two.
TEST(Time, FollowsTheClockInAReplay) {
  for (const uint32_t threads : {1, 3}) {
    for (const int quantum : {0, 100}) {
      std::vector<sc_time> stamps;
      sim::Options options;
      options.threads = threads;
      options.on_picture = [&](const Picture&) { stamps.push_back(sc_time_stamp()); };
      const Kernel kernel;
      tlm::tlm_global_quantum::instance().set(cycles(quantum));
      sim::Simulator simulator({}, options);
      // Waiting for the counters lets a timing thread catch up.
      for (int play = 0; play < 2; ++play) {
        simulator.play(*stream::open("testbench/unit/platform/traffic.gls"));
      }
      const std::vector<Counters>& frames = simulator.frame_counters();
      const Cycle first_play = frames[0].cycles + frames[1].cycles + frames[2].cycles;
      EXPECT_GE(stamps.back(), cycles(first_play));
      EXPECT_LE(stamps.back(), cycles(simulator.counters().cycles));
      if (quantum != 0) {
        EXPECT_NEAR(stamps[2] / cycles(1), first_play, quantum);
      }
    }
  }
}

TEST(Time, EventsComeAsFramesAndUploadsEnd) {
  enum Mode { kLoose, kQuantum, kPhases };
  for (const Mode mode : {kLoose, kQuantum, kPhases}) {
    Scene scene("unified");
    if (mode == kPhases) use_phases(scene.options);
    Stage stage(scene);
    if (mode == kQuantum) tlm::tlm_global_quantum::instance().set(cycles(5000));
    std::vector<sc_time> frames, uploads;
    const auto note = [](const sc_core::sc_event& event, std::vector<sc_time>& stamps) {
      return [&event, &stamps](Thread&) {
        for (;;) {
          sc_core::wait(event);
          stamps.push_back(sc_time_stamp());
        }
      };
    };
    const Thread a("frames", note(stage.board.frame_done(), frames));
    const Thread b("uploads", note(stage.board.upload_done(), uploads));
    sc_core::sc_start();

    std::vector<sc_time> ends;
    for (const Counters& frame : stage.board.frame_counters()) {
      ends.push_back((ends.empty() ? sc_core::SC_ZERO_TIME : ends.back()) + cycles(frame.cycles));
    }
    EXPECT_EQ(frames, ends) << mode;
    ASSERT_EQ(uploads.size(), stage.board.counters().uploads.count) << mode;
    // The first converts 128 x 64 texels, and 64 x 64 fragments follow it, two at a time.
    EXPECT_GT(uploads[0], cycles(128 * 64));
    EXPECT_LT(uploads[0] + cycles(64 * 64 / 2.0), ends[0]);
  }
}

// Counts move an item of work at a time, and the longest here is a batch that misses throughout.
TEST(Time, CountersCanBeReadWhileTheBoardRuns) {
  for (const bool phases : {false, true}) {
    Scene scene("reference", {}, "testbench/cosim/scripts/misses.gls");
    const Counters alone = scene.replay();
    if (phases) use_phases(scene.options);
    Stage stage(scene);
    tlm::tlm_global_quantum::instance().set(cycles(100));
    const Thread monitor("monitor", [&](Thread&) {
      for (Cycle now = 0; now < alone.cycles; now += 997, sc_core::wait(cycles(997))) {
        EXPECT_NEAR(stage.board.counters_now().cycles, now, 10000);
        EXPECT_EQ(stage.board.counters().cycles, stage.board.counters_now().cycles);
      }
    });
    sc_core::sc_start();
    EXPECT_GT(alone.cycles, 200000);
    EXPECT_NEAR(stage.board.counters().cycles, alone.cycles, phases ? 0.01 * alone.cycles : 0);
  }
}

// A draw takes over 1,024 cycles. The host thinks for 900 after each, which must pass under it.
TEST(Time, TheHostWorksWhileTheBoardDraws) {
  constexpr int kDraws = 20;
  for (const SocketTiming timing : {SocketTiming::kLoose, SocketTiming::kApproximate}) {
    const auto run = [&](int thought) {
      Bench bench({.textures = RamStyle{cycles(10)}, .timing = timing}, [&](Thread& thread) {
        write(thread, configure() + upload() + draw());
        const Words all = draw();
        const Words triangle(all.begin() + 2 + packet::kRegisterCount, all.end());
        for (int i = 0; i < kDraws; ++i) {
          sc_core::wait(cycles(thought));
          write(thread, triangle);
        }
      });
      sc_core::sc_start();
      EXPECT_NEAR(sc_time_stamp() / cycles(1), bench.board.counters().cycles, 2);
      return bench.board.counters();
    };
    EXPECT_EQ(run(900).cycles, run(0).cycles);
    EXPECT_NEAR(run(5000)[Cause::kHost], kDraws * (5000 - 1024), 2000);
  }
}

TEST(Time, TotalsAreWholeForTheWriterAndAfterAStop) {
  for (const bool stops : {false, true}) {
    Board* board = nullptr;
    Bench bench({}, [&](Thread& thread) {
      write(thread, configure() + draw());
      if (stops) return sc_core::sc_stop();
      EXPECT_EQ(board->counters().fragments, kSide * kSide);
    });
    board = &bench.board;
    tlm::tlm_global_quantum::instance().set(cycles(10));
    sc_core::sc_start();
    EXPECT_EQ(board->counters().fragments, kSide * kSide);
  }
}

TEST(Time, TheDisplayReadsOnWhileTheHostIsIdle) {
  Bench bench({{"framebuffer.memory=shared", "display.hz=100", "memory.size=1M"},
               {},
               RamStyle{cycles(10)},
               SocketTiming::kApproximate},
              [](Thread& thread) {
                write(thread, configure() + draw());
                sc_core::wait(cycles(2e6));
                wait_until_idle(thread);
              });
  sc_core::sc_start();
  EXPECT_NEAR(bench.board.counters().memory.bytes_by_client.display, 2 * kImageBytes, 256);
  EXPECT_EQ(bench.board.counters().display.missed_bytes, 0);
}

// The time for which a signal of a VCD file is 1, in picoseconds.
double integral(const std::string& path, const std::string& signal) {
  std::ifstream file(path);
  std::string code;
  double total = 0, value = 0, time = 0;
  for (std::string line; std::getline(file, line);) {
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.size() > 4 && words[0] == "$var" && words[4] == signal) code = words[3];
    if (line.starts_with('r') && words[1] == code) value = std::stod(words[0].substr(1));
    if (!line.starts_with('#')) continue;
    const double now = std::stod(line.substr(1));
    total += value * (now - std::exchange(time, now));
  }
  return total;
}

TEST(Time, AWaveformAddsUpToTheCounters) {
  const test::ScratchFolder folder;
  Scene scene("reference", {"memory.latency=100", "memory.width=2"});
  const Counters alone = scene.replay();
  Stage stage(scene);
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((folder / "board").c_str());
  stage.board.trace(file);
  sc_core::sc_start();
  sc_core::sc_close_vcd_trace_file(file);
  EXPECT_TRUE(stage.board.counters() == alone);
  for (const auto& [signal, count] : {std::pair{"cache_miss", alone[Cause::kCacheMiss]},
                                      {"upload_memory", alone[Cause::kUploadMemory]},
                                      {"misses", alone.queued.misses}}) {
    EXPECT_GT(count, 1000);
    EXPECT_NEAR(integral(folder / "board.vcd", signal) / 1e4, count, 0.05 * count) << signal;
  }
}

}  // namespace
}  // namespace texsim::board
