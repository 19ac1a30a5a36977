#pragma once

#include <memory>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Takes the TMUs' reads and the upload's writes to where the textures are.
class TexturePort {
 public:
  virtual ~TexturePort() = default;
  // An answer that is not known on return comes from the board memory's arbiter.
  virtual void submit(const Request& request, Answer& answer) = 0;
  // When it next picks a read, among those asked for by then. If it cannot tell, all count as
  // asked.
  virtual Cycle picks_at() const { return kNever; }
  // These bytes have changed without a write.
  virtual void forget(Address /*first*/, Bytes /*bytes*/) {}
  // The framebuffer takes this much of board memory.
  virtual void leave_room(uint64_t /*bytes*/) {}
};

// The port of the board's memory.organisation.
std::unique_ptr<TexturePort> make_texture_port(const config::BoardConfig& board, BusTiming& bus,
                                               Arbiter& board_memory, Counters& counters);

}  // namespace texsim::board
