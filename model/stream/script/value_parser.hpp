#pragma once

#include <deque>
#include <map>
#include <string>

#include "texsim/stream/script/lexer.hpp"
#include "texsim/stream/script/script.hpp"

namespace texsim::stream::script {

// Reads numbers and blocks of data, and keeps the blocks in the script.
class ValueParser {
 public:
  ValueParser(Lexer& lexer, Script& script, const ParseOptions& options)
      : lexer_(lexer), script_(script), options_(options) {}

  // A number, an enum or a mask that fits `type`.
  gl::Value number(gl::Type type);
  int integer(int least, int most, std::string_view what);

  bool at_data() const;
  // `type` is that of a list that names none; kVoid if there is no telling.
  Data& data(gl::Type type);
  // The rest of a statement, after "=": values, with "?" allowed, and a tolerance.
  Expected expected(gl::Type type);

  void define(const Token& name, Data& data);
  Data* find(const Token& name) const;

 private:
  gl::Value term();
  void check_fit(const gl::Value& value, gl::Type type, Place place) const;

  void append_block(Data& data, gl::Type type);
  void append_item(Data& data, gl::Type type);
  void append_repeat(Data& data, gl::Type type);
  void append_range(Data& data, gl::Type type);
  void append_png(Data& data);
  void append_file(Data& data);
  void append_bytes(Data& data, std::string_view bytes);
  std::uint8_t* grow(Data& data, std::uint64_t bytes);
  std::string path();

  Lexer& lexer_;
  Script& script_;
  ParseOptions options_;
  std::map<std::string, Data*> names_;
  std::size_t bytes_held_ = 0;
  bool expecting_ = false;
};

}  // namespace texsim::stream::script
