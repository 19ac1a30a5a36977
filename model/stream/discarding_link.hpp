#pragma once

#include "texsim/packet/command_buffer.hpp"

namespace texsim::stream {

// No board at all, to run the GL front end alone. What is read back is zero.
class DiscardingLink final : public packet::BoardLink {
 public:
  void submit(packet::CommandBuffer) override {}
  void finish() override {}
};

}  // namespace texsim::stream
