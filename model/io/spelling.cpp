#include "texsim/io/spelling.hpp"

#include <algorithm>
#include <charconv>

#include "texsim/io/text.hpp"

namespace texsim::io {
namespace {

constexpr size_t kLongestExcerpt = 60;

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string normalised(std::string_view text) {
  std::string result = to_lower(trimmed(text));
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
  const std::string result = printable(text.substr(0, kLongestExcerpt));
  return text.size() > kLongestExcerpt ? result + "..." : result;
}

}  // namespace texsim::io
