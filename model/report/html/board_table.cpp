#include "texsim/report/html/board_table.hpp"

#include <fmt/format.h>

#include "texsim/config/values.hpp"

namespace texsim::report {

Markup board_table(const config::BoardConfig& board,
                   const std::map<std::string_view, std::string>& varied) {
  Table table({"Key", "Value", "Unit", "Meaning"}, 4);
  for (const config::Key& key : config::keys()) {
    const auto other = varied.find(key.name);
    const bool is_varied = other != varied.end();
    table.add_row(
        {text(key.name), text(is_varied ? other->second : config::short_value(board, key)),
         text(key.unit), text(key.help)},
        is_varied);
  }
  return folded(fmt::format("The keys of {}", board.name), table.markup());
}

}  // namespace texsim::report
