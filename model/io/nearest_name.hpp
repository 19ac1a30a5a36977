#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace texsim::io {

// Insertions, deletions, substitutions and swaps of neighbours. Letter case is ignored.
std::size_t edit_distance(std::string_view a, std::string_view b);

// Orders names by how likely it is that `word` meant them: the lower, the likelier. A name that
// holds the whole word, as a key holds its last part, comes after those that are one edit away.
std::pair<std::size_t, std::size_t> unlikeness(std::string_view word, std::string_view name);

// The first of `names` (any range of strings) that is closest to `word`; empty if there is none.
template <typename Names>
std::string nearest_name(std::string_view word, const Names& names) {
  std::string nearest;
  std::pair least{std::string::npos, std::string::npos};
  for (const auto& name : names) {
    if (const auto rank = unlikeness(word, name); rank < least) {
      least = rank;
      nearest = name;
    }
  }
  return nearest;
}

}  // namespace texsim::io
