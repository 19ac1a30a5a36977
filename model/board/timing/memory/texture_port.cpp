#include "texsim/board/timing/memory/texture_port.hpp"

#include "texsim/board/timing/memory/host_port.hpp"
#include "texsim/board/timing/memory/second_level_port.hpp"

namespace texsim::board {
namespace {

// The push organisation: whole textures are copied to board memory.
class BoardPort final : public TexturePort {
 public:
  explicit BoardPort(Arbiter& memory) : memory_(memory) {}
  void submit(const Request& request, Answer& answer) override { memory_.submit(request, &answer); }
  Cycle picks_at() const override {
    return memory_.contested() ? TexturePort::picks_at() : memory_.picks_at();
  }

 private:
  Arbiter& memory_;
};

}  // namespace

std::unique_ptr<TexturePort> make_texture_port(const config::BoardConfig& board, BusTiming& bus,
                                               Arbiter& board_memory, Counters& counters) {
  switch (board.memory.organisation) {
    case config::Organisation::kPull: return std::make_unique<HostPort>(board, bus, counters);
    case config::Organisation::kSecondLevel:
      return std::make_unique<SecondLevelPort>(board, bus, board_memory, counters);
    case config::Organisation::kPush: break;
  }
  return std::make_unique<BoardPort>(board_memory);
}

}  // namespace texsim::board
