#pragma once

#include <map>
#include <string>

#include "texsim/config/board_config.hpp"
#include "texsim/report/html/markup.hpp"

namespace texsim::report {

// Every key with its value and meaning, folded away. `varied` gives some keys other text.
Markup board_table(const config::BoardConfig& board,
                   const std::map<std::string_view, std::string>& varied);

}  // namespace texsim::report
