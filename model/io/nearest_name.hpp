#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace texsim::io {

// Insertions, deletions, substitutions and swaps of neighbours. Letter case is ignored.
std::size_t edit_distance(std::string_view a, std::string_view b);

// The first of `names` (any range of strings) that is closest to `word`; empty if there is none.
template <typename Names>
std::string nearest_name(std::string_view word, const Names& names) {
  constexpr std::size_t kLongestCompared = 100;
  std::string nearest;
  std::size_t least = std::string::npos;
  for (const auto& name : names) {
    const std::size_t distance = edit_distance(word.substr(0, kLongestCompared), name);
    if (distance < least) {
      least = distance;
      nearest = name;
    }
  }
  return nearest;
}

}  // namespace texsim::io
