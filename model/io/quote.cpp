#include "texsim/io/quote.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace texsim::io {
namespace {

constexpr auto kNowhere = std::string_view::npos;

std::string escape(std::string_view text,
                   std::initializer_list<std::pair<char, std::string_view>> escapes) {
  std::string result;
  for (const char& letter : text) {
    const auto* found = std::find_if(escapes.begin(), escapes.end(),
                                     [&](const auto& entry) { return entry.first == letter; });
    result += found == escapes.end() ? std::string_view(&letter, 1) : found->second;
  }
  return result;
}

}  // namespace

std::string quote_html(std::string_view text) {
  return escape(text,
                {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string quote_csv(std::string_view text) {
  const bool formula =
      text.find_first_of("=+-@\t\r") == 0 && text.find_first_not_of("0123456789.", 1) != kNowhere;
  std::string field = formula ? "'" : "";
  field += escape(text, {{'"', "\"\""}});
  return text.find_first_of(",\"\r\n") == kNowhere ? field : '"' + field + '"';
}

std::string quote_shell(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
  if (!text.empty() && text.find_first_not_of(kPlain) == kNowhere) return std::string(text);
  return '\'' + escape(text, {{'\'', "'\\''"}}) + '\'';
}

}  // namespace texsim::io
