#include "texsim/stream/board.hpp"

#include <fmt/core.h>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"

namespace texsim::stream {

config::BoardConfig board_for(const Player& player, const std::string& board,
                              std::span<const std::string> settings) {
  std::vector<std::string> all;
  for (const BoardSetting& setting : player.board_settings()) {
    try {
      config::BoardConfig trial;
      config::apply_setting(trial, setting.assignment);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("{}: {}", setting.place, error.what()));
    }
    all.push_back(setting.assignment);
  }
  all.insert(all.end(), settings.begin(), settings.end());
  return config::load_board(board, all);
}

}  // namespace texsim::stream
