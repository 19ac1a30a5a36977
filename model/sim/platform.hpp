#pragma once

#include <memory>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/io/worker.hpp"
#include "texsim/packet/command_buffer.hpp"

namespace texsim::sim {

// A host and a board in a SystemC simulation of their own, so a process can hold any number.
class Platform final : public packet::BoardLink {
 public:
  // With `threaded`, the kernel runs on a thread of its own, behind a queue of buffers.
  Platform(const config::BoardConfig& board, const board::BoardOptions& options, bool threaded);
  ~Platform() override;

  // Both throw what the board or a callback threw; a refused packet is an io::InputError.
  void submit(packet::CommandBuffer buffer) override { worker_.push(std::move(buffer)); }
  void finish() override { worker_.drain(); }

  // These finish first.
  const board::Counters& counters();
  const std::vector<board::Counters>& frame_counters();

 private:
  class Simulation;
  std::unique_ptr<Simulation> simulation_;
  io::Worker<packet::CommandBuffer> worker_;
};

}  // namespace texsim::sim
