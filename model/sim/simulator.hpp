#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::sim {

class Platform;

struct Options : board::BoardOptions {
  // 1 runs everything on the caller's thread; 2 gives the board its own; 3 gives timing another.
  // 0 chooses by the machine. The results are the same.
  uint32_t threads = 0;
};

// A board with its driver, ready for a GL context or a player.
class Simulator {
 public:
  static constexpr uint64_t kAllFrames = std::numeric_limits<uint64_t>::max();

  explicit Simulator(const config::BoardConfig& board, const Options& options = {});
  ~Simulator();

  driver::Driver& driver() { return *driver_; }

  // Plays up to the end of `last_frame` and waits for the board.
  stream::Result play(stream::Player& player, uint64_t last_frame = kAllFrames,
                      const std::function<void(const stream::Progress&)>& on_progress = {});

  // These wait until the board, its sinks and its timing have seen every command so far.
  // The totals include work after the last swap, which belongs to no frame.
  const board::Counters& counters();
  const std::vector<board::Counters>& frame_counters();  // from Options::first_frame on

 private:
  std::unique_ptr<Platform> platform_;
  std::unique_ptr<driver::Driver> driver_;
};

}  // namespace texsim::sim
