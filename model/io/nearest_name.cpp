#include "texsim/io/nearest_name.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "texsim/io/text.hpp"

namespace texsim::io {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::string x = to_lower(a);
  const std::string y = to_lower(b);
  std::vector<std::size_t> older(y.size() + 1);
  std::vector<std::size_t> above(y.size() + 1);
  std::vector<std::size_t> row(y.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= x.size(); ++i) {
    older.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= y.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (x[i - 1] != y[j - 1])});
      const bool swapped = i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1];
      if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

std::pair<std::size_t, std::size_t> unlikeness(std::string_view word, std::string_view name) {
  constexpr std::size_t kLongestCompared = 100;
  constexpr std::size_t kShortestPart = 3;
  constexpr std::size_t kHalfEditsOfAPart = 3;
  word = word.substr(0, kLongestCompared);
  const std::size_t edits = edit_distance(word, name);
  const bool is_part = word.size() >= kShortestPart && name.find(word) != std::string_view::npos;
  return {is_part ? std::min(2 * edits, kHalfEditsOfAPart) : 2 * edits, edits};
}

}  // namespace texsim::io
