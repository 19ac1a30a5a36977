#pragma once

#include "texsim/explore/cost/cost.hpp"
#include "texsim/explore/cost/sram_model.hpp"

// The silicon of a board.
namespace texsim::explore {

// The area of one of each unit of logic, in square millimetres, at the board's clock and process.
struct LogicAreas {
  double tmu = 0;
  double upload = 0;
  double memory_controller = 0;
  // There is no RTL for the rest.
  double set_up = 0;
  double pipeline = 0;  // its rasteriser and back end
  double interfaces = 0;
};

LogicAreas logic_areas(const config::BoardConfig& board);
double all_logic_mm2(const config::BoardConfig& board);

// One cache's lines and tags, with the ports and banks that its lines have.
Sram cache_sram(const config::BoardConfig& board);

Parts area_by_part(const config::BoardConfig& board);

}  // namespace texsim::explore
