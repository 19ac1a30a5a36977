#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"
#include "texsim/stream/player.hpp"
#include "texsim/stream/script/lexer.hpp"

// A parsed .gls script. docs/scripts.md defines the language.
namespace texsim::stream::script {

struct Data {
  gl::Type type = gl::Type::kVoid;  // kVoid for plain bytes
  std::vector<std::uint8_t> bytes;
  std::vector<std::uint8_t> ignored;  // in expected values: nonzero for each byte of a `?`
};

struct Expected {
  const Data* values = nullptr;
  std::optional<double> tolerance;
};

struct Call {
  const gl::Function* function = nullptr;
  std::vector<gl::Value> arguments;

  bool omits_output() const { return arguments.size() < function->parameter_count; }
};

struct Swap {};
struct Resize {
  Size size;
};
struct UseContext {
  int number = 0;
  std::optional<int> shares;
};
struct AllowErrors {};

struct ExpectPixels {
  int x = 0;
  int y = 0;
  Size size;
  Expected expected;
};
struct ExpectCall {
  Call call;
  Expected expected;
};
struct ExpectString {
  Call call;
  std::string text;
};
struct ExpectData {
  const Data* data = nullptr;
  Expected expected;
};
struct ExpectUnsupported {
  std::optional<std::string> text;  // none: nothing is unsupported
};

using Action = std::variant<Call, Swap, Resize, UseContext, AllowErrors, ExpectPixels, ExpectCall,
                            ExpectString, ExpectData, ExpectUnsupported>;

struct Statement {
  Place place;
  Action action;
};

struct Script {
  std::string file;
  Size size{256, 256};
  bool double_buffered = true;
  std::vector<BoardSetting> board_settings;
  std::vector<Statement> statements;
  std::deque<Data> data;  // all that the statements point to
};

struct ParseOptions {
  bool read_files = true;
  bool suggest_names = true;  // in errors, which costs a search of all of GL's
  std::size_t data_limit = std::size_t{256} << 20;
};

// `text` is as io::decode_text gives it. Throws io::InputError.
Script parse(std::string_view text, const std::string& file, const ParseOptions& options = {});

}  // namespace texsim::stream::script
