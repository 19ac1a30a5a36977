#include "texsim/stream/script/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/io/error.hpp"
#include "texsim/io/text.hpp"

namespace texsim::stream::script {
namespace {

using Kind = Token::Kind;

constexpr std::string_view kSymbols = "()[]=|*?";
constexpr std::string_view kBlanks = " \t\f,;";
constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter; }

bool in_word(char letter) {
  return (lower(letter) >= 'a' && lower(letter) <= 'z') || (letter >= '0' && letter <= '9') ||
         letter == '_' || letter == '.' || letter == '+' || letter == '-';
}

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

std::string to_string(std::string_view file, Place place) {
  return fmt::format("{}:{}:{}", file, place.line, place.column);
}

bool Token::is(std::string_view expected) const {
  return kind != Kind::kString &&
         std::equal(text.begin(), text.end(), expected.begin(), expected.end(),
                    [](char written, char wanted) { return lower(written) == wanted; });
}

std::string Token::quoted() const {
  constexpr std::size_t kLongestShown = 60;
  if (ends_statement()) return "the end of the line";
  return fmt::format("'{}{}'", io::printable(text.substr(0, kLongestShown)),
                     text.size() > kLongestShown ? "..." : "");
}

Lexer::Lexer(std::string_view text, std::string file) : rest_(text), file_(std::move(file)) {
  current_ = scan();
  second_ = scan();
}

Token Lexer::take() { return std::exchange(current_, std::exchange(second_, scan())); }

bool Lexer::accept(std::string_view expected) {
  if (!current_.is(expected)) return false;
  take();
  return true;
}

void Lexer::require(std::string_view expected) {
  if (!accept(expected)) fail_expecting(fmt::format("'{}'", expected));
}

Token Lexer::require(Kind kind, std::string_view what) {
  if (current_.kind != kind) fail_expecting(what);
  return take();
}

void Lexer::fail(Place place, std::string_view cause) const {
  throw io::InputError(fmt::format("{}: {}", to_string(file_, place), cause));
}

void Lexer::fail_expecting(std::string_view what) const {
  fail(current_.place, fmt::format("expected {}, found {}", what, current_.quoted()));
}

Token Lexer::scan() {
  skip_blanks();
  if (rest_.empty()) {
    if (open_brackets_.empty()) return cut(Kind::kEndOfFile, 0);
    fail(open_brackets_.back().place, open_brackets_.back().quoted() + " is never closed");
  }
  if (rest_[0] == '\n') return cut(Kind::kEndOfLine, 1);
  if (rest_[0] == '"') return scan_string();
  if (!in_word(rest_[0])) return scan_symbol();
  return cut(Kind::kWord, std::find_if_not(rest_.begin(), rest_.end(), in_word) - rest_.begin());
}

Token Lexer::scan_string() {
  const std::size_t end = rest_.find_first_of("\"\n", 1);
  if (end == std::string_view::npos || rest_[end] != '"')
    fail(place_, "the string is never closed");
  Token token = cut(Kind::kString, end + 1);
  token.text = token.text.substr(1, end - 1);
  return token;
}

Token Lexer::scan_symbol() {
  const auto* end = std::find_if_not(rest_.begin() + 1, rest_.end(), continues_character);
  const Token token = cut(Kind::kSymbol, end - rest_.begin());
  if (kSymbols.find(token.text) == std::string_view::npos) {
    fail(token.place, "unexpected character " + token.quoted());
  }
  if (token.is("(") || token.is("[")) {
    constexpr std::size_t kMaxNesting = 16;
    if (open_brackets_.size() > kMaxNesting) {
      fail(token.place, fmt::format("brackets nest past the limit of {}", kMaxNesting));
    }
    open_brackets_.push_back(token);
  } else if ((token.is(")") || token.is("]")) && !open_brackets_.empty()) {
    open_brackets_.pop_back();
  }
  return token;
}

void Lexer::skip_blanks() {
  while (!rest_.empty()) {
    std::size_t length = 1;
    if (rest_[0] == '#' || rest_.starts_with("//")) {
      length = std::min(rest_.find('\n'), rest_.size());
    } else if (rest_.starts_with(kNoBreakSpace)) {
      length = kNoBreakSpace.size();
    } else if (rest_[0] == '\n' ? open_brackets_.empty()
                                : kBlanks.find(rest_[0]) == std::string_view::npos) {
      return;
    }
    cut(Kind::kSymbol, length);
  }
}

Token Lexer::cut(Kind kind, std::size_t length) {
  const Token token{kind, rest_.substr(0, length), place_};
  rest_.remove_prefix(length);
  for (const char byte : token.text) {
    if (byte == '\n') {
      place_ = {place_.line + 1, 1};
    } else if (!continues_character(byte)) {
      ++place_.column;
    }
  }
  return token;
}

}  // namespace texsim::stream::script
