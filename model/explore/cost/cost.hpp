#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

// What a board takes to make and to run. docs/cost.md gives the method and the sources.
namespace texsim::explore {

struct Part {
  std::string_view name;
  double amount = 0;
  bool estimated = false;  // an area that neither the RTL nor the SRAM model gives
};
using Parts = std::vector<Part>;

double total(const Parts& parts);

// What a study can minimise.
enum class Measure { kPrice, kArea, kEnergy, kSram };

// Throws io::InputError.
Measure parse_measure(std::string_view text);
std::string_view name_of(Measure measure);

struct Cost {
  Parts area_mm2;
  Parts energy_mj;  // of a mean frame
  Parts price;      // in dollars
  uint64_t sram_bits = 0;
  uint32_t pins = 0;
  uint64_t memory_bytes = 0;
  uint64_t texture_memory_bytes = 0;  // the part of that which can hold textures
  double peak_watts = 0;

  double of(Measure measure) const;
};

// Without counters, a board costs all but its energy.
Cost cost_of(const config::BoardConfig& board, const board::Counters& counters = {});

// Why the board could not be made, as in "its clock is beyond..."; empty if it could.
std::string reason_unbuildable(const config::BoardConfig& board);

}  // namespace texsim::explore
