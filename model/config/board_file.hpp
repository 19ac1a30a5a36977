#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/config/board_config.hpp"

// Presets and board files. Whatever reads one throws io::InputError with the line and column.
namespace texsim::config {

struct BoardFile {
  BoardConfig config;
  std::string description;
  std::set<std::string> estimates;      // keys whose values are not published figures
  std::vector<std::string> notes = {};  // its sources, and how it departs from the real part
};

std::vector<std::string> preset_names();

// A preset or a TOML file, then each KEY=VALUE of `settings`. The result is not yet validated, so
// that a sweep can still change keys that depend on each other.
BoardFile read_board(const std::string& name_or_path, std::span<const std::string> settings = {});

// The same, validated.
BoardConfig load_board(const std::string& name_or_path, std::span<const std::string> settings = {});

// A board file that sets every key, and reads back as the same board.
std::string to_toml(const BoardFile& board);

}  // namespace texsim::config
