#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace texsim::stream::script {

// Both count from 1; a column counts characters.
struct Place {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

// "FILE:LINE:COLUMN"
std::string to_string(std::string_view file, Place place);

struct Token {
  enum class Kind : std::uint8_t { kWord, kString, kSymbol, kEndOfLine, kEndOfFile };

  Kind kind = Kind::kEndOfFile;
  std::string_view text;  // without a string's quotes
  Place place;

  bool is_word() const { return kind == Kind::kWord; }
  bool ends_statement() const { return kind == Kind::kEndOfLine || kind == Kind::kEndOfFile; }
  // A symbol, or a lower-case keyword written in any case.
  bool is(std::string_view expected) const;
  // For a message.
  std::string quoted() const;
};

// Splits a script into tokens. Line ends inside brackets are skipped. Errors are io::InputErrors.
class Lexer {
 public:
  // `text` is as io::decode_text gives it, and must outlive the tokens.
  Lexer(std::string_view text, std::string file);

  const Token& peek() const { return current_; }
  const Token& peek_second() const { return second_; }
  Token take();
  bool accept(std::string_view expected);
  void require(std::string_view expected);
  Token require(Token::Kind kind, std::string_view what);

  [[noreturn]] void fail(Place place, std::string_view cause) const;
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  Token scan();
  Token scan_string();
  Token scan_symbol();
  void skip_blanks();
  Token cut(Token::Kind kind, std::size_t length);

  std::string_view rest_;
  std::string file_;
  Place place_;
  std::vector<Token> open_brackets_;
  Token current_;
  Token second_;
};

}  // namespace texsim::stream::script
