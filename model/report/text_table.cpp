#include "texsim/report/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/io/text.hpp"

namespace texsim::report {

std::string aligned(const std::vector<std::vector<std::string>>& rows,
                    const std::vector<size_t>& left) {
  std::vector<size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string cell = io::printable(row[i]);
      text += std::count(left.begin(), left.end(), i) != 0
                  ? fmt::format("  {:<{}}", cell, widths[i])
                  : fmt::format("  {:>{}}", cell, widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace texsim::report
