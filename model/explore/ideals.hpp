#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/config/board_config.hpp"

namespace texsim::explore {

// A setting that leaves a limit of real boards out, and that no price can stand for.
struct IdealSetting {
  std::string_view key;
  std::string_view value;
  std::string_view what_is_free;
  // False where the board lacks the part, or another ideal already covers it.
  bool (*is_worth_naming)(const config::BoardConfig&);

  bool is_set_on(const config::BoardConfig& board) const;
};

std::span<const IdealSetting> ideal_settings();

// What this board gets for nothing that a real one would pay for, each with the key that says so.
std::vector<std::string> ideals_of(const config::BoardConfig& board);

}  // namespace texsim::explore
