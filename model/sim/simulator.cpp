#include "texsim/sim/simulator.hpp"

#include <thread>

#include "texsim/board/frame_schedule.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/sim/platform.hpp"

namespace texsim::sim {
namespace {

std::unique_ptr<Platform> make_platform(const config::BoardConfig& board, const Options& options) {
  constexpr uint32_t kEveryStage = 3;
  uint32_t threads = options.threads;
  if (threads == 0) threads = std::thread::hardware_concurrency() > 1 ? kEveryStage : 1;
  board::BoardOptions for_board = options;
  for_board.timing_thread = threads >= kEveryStage;
  return std::make_unique<Platform>(board, for_board, threads > 1);
}

class FrameLimit final : public stream::Listener {
 public:
  FrameLimit(uint64_t last_frame, const std::function<void(const stream::Progress&)>& on_progress)
      : last_frame_(last_frame), on_progress_(on_progress) {}

  bool frame_ended(const stream::Progress& progress) override {
    progressed(progress);
    return progress.frames <= last_frame_;
  }
  bool progressed(const stream::Progress& progress) override {
    if (on_progress_) on_progress_(progress);
    return true;
  }

 private:
  uint64_t last_frame_;
  const std::function<void(const stream::Progress&)>& on_progress_;
};

}  // namespace

Simulator::Simulator(const config::BoardConfig& board, const Options& options)
    : platform_(make_platform(board, options)),
      driver_(std::make_unique<driver::Driver>(board, *platform_)) {
  driver_->commands().set_skipped_frames(
      [schedule = board::FrameSchedule(board, options)](uint64_t frame) {
        return schedule.role(frame) == board::FrameRole::kSkipped;
      });
}

Simulator::~Simulator() = default;

stream::Result Simulator::play(stream::Player& player, uint64_t last_frame,
                               const std::function<void(const stream::Progress&)>& on_progress) {
  FrameLimit limit(last_frame, on_progress);
  stream::Result result;
  try {
    result = player.play(*driver_, limit);
  } catch (...) {
    // Frames that ended before the fault are still queued, and their pictures are owed.
    platform_->finish();
    throw;
  }
  counters();
  return result;
}

const board::Counters& Simulator::counters() {
  driver_->commands().flush();
  return platform_->counters();
}

const std::vector<board::Counters>& Simulator::frame_counters() {
  driver_->commands().flush();
  return platform_->frame_counters();
}

}  // namespace texsim::sim
