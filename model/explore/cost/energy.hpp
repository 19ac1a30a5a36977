#pragma once

#include "texsim/explore/cost/cost.hpp"

namespace texsim::explore {

// In millijoules, for a mean frame. Each part is 0 if there is no frame.
Parts energy_by_part(const config::BoardConfig& board, const board::Counters& counters);

// With every unit and every link busy in every cycle, which the supply and the cooling must bear.
double peak_watts(const config::BoardConfig& board);

}  // namespace texsim::explore
