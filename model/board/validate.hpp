#pragma once

#include "texsim/packet/registers.hpp"
#include "texsim/packet/upload.hpp"

// Packets may come from any initiator, so nothing in them is trusted. These throw PacketError.
namespace texsim::board {

void validate(const packet::Registers& registers);
void validate(const packet::Upload& upload);
void validate(const packet::LoadPixelMap& command);

}  // namespace texsim::board
