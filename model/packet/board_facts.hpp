#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"
#include "texsim/datapath/layout.hpp"
#include "texsim/packet/registers.hpp"

// What the driver and the board must both derive from the board description.
namespace texsim::packet {

datapath::Tiling tiling(const config::BoardConfig& board);

// The bytes that texture addresses span: the board's memory, or else the AGP aperture.
uint32_t texture_address_space(const config::BoardConfig& board);

// How many times each primitive is sent under these registers.
uint32_t pass_count(const Registers& registers, uint32_t tmu_count);

}  // namespace texsim::packet
