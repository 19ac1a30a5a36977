// Like gl_fuzzer, but on through the timed board, in a small window.
#include "play.hpp"
#include "texsim/sim/simulator.hpp"
#include "texsim/stream/script/script_player.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace texsim;
  stream::Options options = fuzz::keep_going();
  options.size = {24, 16};
  std::unique_ptr<stream::Player> player;
  config::BoardConfig board;
  try {
    player = stream::script::make_player(fuzz::parse_script(fuzz::as_text(data, size)), options);
    board = stream::board_for(*player, "reference", {{"memory.size=1M"}});
  } catch (const io::InputError&) {
    return 0;
  }
  // From here any error is a finding: the driver must never send what the board refuses.
  // SystemC gets a thread of its own, as it leaves the sanitizer with wrong bounds for its stack.
  sim::Options two_threads;
  two_threads.threads = 2;
  sim::Simulator(board, two_threads).play(*player);
  return 0;
}
