#include "texsim/config/spelling.hpp"

#include <algorithm>
#include <charconv>

#include "texsim/io/nearest_name.hpp"
#include "texsim/io/text.hpp"

namespace texsim::config {
namespace {

constexpr size_t kLongestExcerpt = 60;

// In half edits. A name that was cut short, or given without its section, is a close one.
size_t unlikeness(std::string_view text, std::string_view name) {
  const bool is_part = text.size() >= 3 && name.find(text) != std::string_view::npos;
  return std::min(2 * io::edit_distance(text, name), is_part ? size_t{3} : SIZE_MAX);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string normalised(std::string_view text) {
  std::string result = io::to_lower(trimmed(text));
  std::replace(result.begin(), result.end(), '-', '_');
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

bool read_whole_number(std::string_view text, uint32_t& value) {
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && rest == end;
}

std::string excerpt(std::string_view text) {
  const std::string result = io::printable(text.substr(0, kLongestExcerpt));
  return text.size() > kLongestExcerpt ? result + "..." : result;
}

const std::string& nearest(std::string_view text, std::span<const std::string> names) {
  text = text.substr(0, kLongestExcerpt);
  return *std::min_element(names.begin(), names.end(), [&](const auto& a, const auto& b) {
    return unlikeness(text, a) < unlikeness(text, b);
  });
}

}  // namespace texsim::config
