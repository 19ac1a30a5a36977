// DRAMSys as the board's memory. It plays some frames of a capture twice, first with the board's
// own DRAM timing, and fails if any picture differs.
#include <DRAMSys/simulation/DRAMSys.h>

#include <texsim/board/board.hpp>
#include <texsim/sim/capture_host.hpp>
#include <texsim/sim/simulator.hpp>
#include <texsim/stream/board.hpp>

#include <algorithm>
#include <iostream>

using namespace texsim;

class Stopper : public sc_core::sc_module {
 public:
  // DRAMSys refreshes for ever, so the simulation would not end by itself.
  Stopper(const sc_core::sc_module_name& name, const sc_core::sc_event& done) : sc_module(name) {
    SC_METHOD(stop);
    sensitive << done;
    dont_initialize();
  }

 private:
  SC_HAS_PROCESS(Stopper);
  void stop() { sc_core::sc_stop(); }
};

board::Counters play_into_dramsys(const std::string& capture, const config::BoardConfig& keys,
                                  board::BoardOptions options, uint64_t last_frame,
                                  const std::string& dramsys_file) {
  options.external_memory = true;
  options.texture_memory_timing = board::SocketTiming::kApproximate;
  board::Board board("board", keys, options);
  sim::CaptureHost host("host", keys, stream::open(capture), last_frame);
  DRAMSys::DRAMSys memory("memory", DRAMSys::Config::from_path(dramsys_file));
  host.commands.bind(board.commands);
  board.host_memory.bind(host.memory);
  board.texture_memory().bind(memory.tSocket);

  const Stopper stopper("stopper", host.done());
  sc_core::sc_start();
  if (!board.last_error().empty()) throw std::runtime_error(board.last_error());
  host.result();
  return board.counters();
}

int sc_main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() < 5) {
    std::cerr
        << "usage: dramsys CAPTURE FIRST_FRAME LAST_FRAME DRAMSYS.json BOARD [KEY=VALUE...]\n";
    return 2;
  }
  const std::string& capture = arguments[0];
  const uint64_t last_frame = std::stoull(arguments[2]);
  const config::BoardConfig keys =
      stream::board_for(*stream::open(capture), arguments[4], std::span(arguments).subspan(5));

  std::vector<std::vector<datapath::Rgba8>> pictures;
  sim::Options options;
  options.first_frame = std::stoull(arguments[1]);
  options.on_picture = [&](const board::Picture& picture) {
    if (picture.frame < options.first_frame) return;
    pictures.emplace_back(picture.pixels.begin(), picture.pixels.end());
  };
  sim::Simulator simulator(keys, options);
  simulator.play(*stream::open(capture), last_frame);
  const board::Counters own = simulator.counters();
  const auto own_pictures = std::exchange(pictures, {});

  const board::Counters theirs =
      play_into_dramsys(capture, keys, options, last_frame, arguments[3]);
  const bool same = !pictures.empty() && pictures == own_pictures;
  std::cout << "pictures: " << pictures.size() << (same ? ", the same" : ", not the same")
            << "\ncycles with DRAMSys: " << theirs.cycles
            << "\ncycles with the board's own timing: " << own.cycles
            << "\nof which its memory was busy: " << own.memory.busy_cycles << '\n';
  return same ? 0 : 1;
}
