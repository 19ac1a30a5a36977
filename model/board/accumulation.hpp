#pragma once

#include <array>

#include "texsim/board/framebuffer.hpp"

namespace texsim::board {

void clear_accumulation(Surface& surface, const Box& box, const std::array<float, 4>& value);
void accumulate(Surface& surface, const packet::Registers& registers,
                const packet::Accumulate& command);

}  // namespace texsim::board
