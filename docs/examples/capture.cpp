// A capture drives a platform, in which the board's memory is an approximately timed target:
//
//   CaptureHost <--> Board --> DramTarget
//
// usage: capture FILE [WAVEFORM]
#include <texsim/board/board.hpp>
#include <texsim/board/dram_target.hpp>
#include <texsim/sim/capture_host.hpp>
#include <texsim/stream/board.hpp>

#include <iostream>

using namespace sc_core;
using namespace texsim;

class Monitor : public sc_module {
 public:
  uint64_t frames = 0;

  Monitor(const sc_module_name& name, const board::Board& board) : sc_module(name), board_(board) {
    SC_METHOD(report);
    sensitive << board.frame_done();
    dont_initialize();
  }

 private:
  SC_HAS_PROCESS(Monitor);

  void report() {
    std::cout << "frame " << frames++ << " ends at " << sc_time_stamp() << ", after "
              << board_.counters_now().fragments << " fragments in all\n";
  }

  const board::Board& board_;
};

int sc_main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: capture FILE [WAVEFORM]\n";
    return 2;
  }
  std::unique_ptr<stream::Player> player = stream::open(argv[1]);
  const config::BoardConfig keys = stream::board_for(*player, "unified");
  board::BoardOptions options;
  options.external_memory = true;
  options.texture_memory_timing = board::SocketTiming::kApproximate;

  board::Board board("board", keys, options);
  sim::CaptureHost host("host", keys, std::move(player));
  board::DramTarget memory("memory", keys);
  host.commands.bind(board.commands);
  board.host_memory.bind(host.memory);
  board.texture_memory().bind(memory.socket);

  const Monitor monitor("monitor", board);
  sc_trace_file* waveform = argc > 2 ? sc_create_vcd_trace_file(argv[2]) : nullptr;
  if (waveform != nullptr) board.trace(waveform);
  sc_start();
  if (waveform != nullptr) sc_close_vcd_trace_file(waveform);

  return host.result().failures.empty() && monitor.frames == host.result().frames ? 0 : 1;
}
