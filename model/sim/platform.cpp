#include "texsim/sim/platform.hpp"

#include <mutex>
#include <optional>
#include <utility>

#include "texsim/board/board.hpp"
#include "texsim/io/error.hpp"
#include "texsim/sim/host.hpp"

namespace texsim::sim {
namespace {

constexpr size_t kQueuedBuffers = 8;

// SystemC elaborates each context once, and finds the current one through two globals.
class CurrentContext {
 public:
  explicit CurrentContext(sc_core::sc_simcontext* context)
      : lock_(mutex()),
        current_(std::exchange(sc_core::sc_curr_simcontext, context)),
        default_(std::exchange(sc_core::sc_default_global_context, context)) {}
  ~CurrentContext() {
    sc_core::sc_curr_simcontext = current_;
    sc_core::sc_default_global_context = default_;
  }

 private:
  static std::recursive_mutex& mutex() {
    static std::recursive_mutex one;
    return one;
  }

  std::lock_guard<std::recursive_mutex> lock_;
  sc_core::sc_simcontext* current_;
  sc_core::sc_simcontext* default_;
};

}  // namespace

class Platform::Simulation {
 public:
  Simulation(const config::BoardConfig& board, board::BoardOptions options) {
    if (options.external_memory || options.host_memory_timing != board::SocketTiming::kLoose) {
      throw io::InputError("a simulator has its own memories; bind a board::Board to yours");
    }
    options.stands_alone = true;
    const CurrentContext none(nullptr);
    context_ = sc_core::sc_get_curr_simcontext();
    board_.emplace("board", board, options);
    host_.emplace("host");
    host_->commands.bind(board_->commands);
    board_->host_memory.bind(host_->memory.socket);
  }

  ~Simulation() {
    const CurrentContext current(context_);
    host_.reset();
    board_.reset();
    delete context_;
  }

  void run(packet::CommandBuffer& buffer) {
    const CurrentContext current(context_);
    if (!host_->run(buffer))
      throw io::InputError("the board refused a packet: " + board_->last_error());
  }

  board::Board& board() { return *board_; }

 private:
  sc_core::sc_simcontext* context_;
  std::optional<board::Board> board_;
  std::optional<Host> host_;
};

Platform::Platform(const config::BoardConfig& board, const board::BoardOptions& options,
                   bool threaded)
    : simulation_(std::make_unique<Simulation>(board, options)),
      worker_(threaded ? kQueuedBuffers : 0,
              [this](packet::CommandBuffer& buffer) { simulation_->run(buffer); }) {}

Platform::~Platform() = default;

const board::Counters& Platform::counters() {
  finish();
  return simulation_->board().counters();
}

const std::vector<board::Counters>& Platform::frame_counters() {
  finish();
  return simulation_->board().frame_counters();
}

}  // namespace texsim::sim
