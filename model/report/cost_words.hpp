#pragma once

#include <string>

#include "texsim/explore/cost/cost.hpp"
#include "texsim/explore/goal.hpp"
#include "texsim/report/html/markup.hpp"

// Costs and frame times for people.
namespace texsim::report {

// "$52.10", "61.2 mm²", "140 mJ" or "83.2 kbit".
std::string amount_of(explore::Measure measure, double amount);

// "61.2 mm² of silicon, 330 pins and 8 MiB of memory"
std::string hardware_of(const explore::Cost& cost);

// "best 10.1 ms, median 12.0, 95% within 14.2, worst 30.5"
std::string spread_of(const explore::FrameTimes& times);

// Price, area and energy, part by part.
Markup cost_section(const explore::Cost& cost, uint32_t process_nm);

}  // namespace texsim::report
