#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "texsim/io/nearest_name.hpp"
#include "texsim/stream/elements.hpp"
#include "texsim/stream/script/names.hpp"
#include "texsim/stream/script/script.hpp"
#include "texsim/stream/script/value_parser.hpp"
#include "texsim/stream/windows.hpp"

namespace texsim::stream::script {
namespace {

using gl::Passing;
using gl::Type;
using Kind = Token::Kind;

constexpr std::size_t kMaxStatements = 1'000'000;

std::string signature(const gl::Function& function) {
  std::string names;
  for (const gl::Parameter& parameter : function.parameters()) {
    names += names.empty() ? "" : ", ";
    names += parameter.name;
  }
  return fmt::format("{}({})", function.name, names);
}

// The elements behind a pointer: as declared, or as the call's `type` argument says.
Type pointee(const Call& call, const gl::Parameter& pointer) {
  if (pointer.type != Type::kVoid) return pointer.type;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (std::string_view(call.function->parameters()[i].name) == "type") {
      return element_type(call.arguments[i].integer());
    }
  }
  return Type::kVoid;
}

class Parser {
 public:
  Parser(std::string_view text, Script& script, const ParseOptions& options)
      : lexer_(text, script.file),
        script_(script),
        values_(lexer_, script, options),
        suggest_names_(options.suggest_names) {}

  void parse() {
    while (lexer_.peek().kind != Kind::kEndOfFile) {
      if (!lexer_.peek().ends_statement()) statement();
      if (!lexer_.peek().ends_statement()) lexer_.fail_expecting("the end of the line");
      lexer_.take();
    }
    if (script_.statements.empty()) lexer_.fail({}, "the script is empty: it makes no call");
  }

 private:
  struct Keyword {
    std::string_view word;
    void (Parser::*parse)();
  };

  void statement() {
    static constexpr Keyword kKeywords[] = {
        {"window", &Parser::window}, {"swap", &Parser::end_frame},  {"board", &Parser::board},
        {"data", &Parser::data},     {"context", &Parser::context}, {"allow", &Parser::allow},
        {"expect", &Parser::expect}};
    place_ = lexer_.peek().place;
    if (!keyword(kKeywords)) add(call(kKeywords));
  }

  void expect() {
    static constexpr Keyword kKeywords[] = {{"pixel", &Parser::expect_pixel},
                                            {"rect", &Parser::expect_rect},
                                            {"error", &Parser::expect_error},
                                            {"unsupported", &Parser::expect_unsupported},
                                            {"supported", &Parser::expect_supported}};
    if (keyword(kKeywords)) return;
    if (const Data* data = values_.find(lexer_.peek())) return expect_data(*data);
    expect_call(call(kKeywords));
  }

  bool keyword(std::span<const Keyword> keywords) {
    const auto found = std::find_if(keywords.begin(), keywords.end(),
                                    [&](const Keyword& row) { return lexer_.peek().is(row.word); });
    if (found == keywords.end()) return false;
    lexer_.take();
    (this->*found->parse)();
    return true;
  }

  void add(Action action) {
    if (script_.statements.size() == kMaxStatements) {
      lexer_.fail(place_, fmt::format("past the limit of {} statements", kMaxStatements));
    }
    script_.statements.push_back({place_, std::move(action)});
  }

  void require_start(std::string_view what) const {
    if (script_.statements.empty()) return;
    lexer_.fail(place_, fmt::format("{} must come before the first call", what));
  }

  Size size() {
    return {values_.integer(1, kMaxWindowSide, "a width"),
            values_.integer(1, kMaxWindowSide, "a height")};
  }

  void window() {
    const Size wanted = size();
    if (lexer_.accept("single")) {
      require_start("a single-buffered window");
      script_.double_buffered = false;
    }
    if (!script_.statements.empty()) return add(Resize{wanted});
    script_.size = wanted;
  }

  void end_frame() { add(Swap{}); }

  void board() {
    require_start("a board key");
    do {
      const Token key = lexer_.require(Kind::kWord, "a board key");
      lexer_.require("=");
      const bool quoted = lexer_.peek().kind == Kind::kString;
      const Token value = quoted ? lexer_.take() : lexer_.require(Kind::kWord, "the key's value");
      script_.board_settings.push_back(
          {fmt::format("{}={}", key.text, value.text), to_string(script_.file, key.place)});
    } while (!lexer_.peek().ends_statement());
  }

  void data() {
    const Token name = lexer_.require(Kind::kWord, "a name");
    lexer_.require("=");
    values_.define(name, values_.data(Type::kVoid));
  }

  void context() {
    constexpr int kLast = kMaxContexts - 1;
    UseContext use{values_.integer(0, kLast, "a context"), std::nullopt};
    if (lexer_.accept("shares")) {
      use.shares = values_.integer(0, kLast, "a context");
      if (contexts_.contains(use.number) || !contexts_.contains(*use.shares)) {
        lexer_.fail(place_, "only a new context can share, and only with one that exists");
      }
    }
    contexts_.insert(use.number);
    add(use);
  }

  void allow() {
    lexer_.require("errors");
    add(AllowErrors{});
  }

  const gl::Function& function(std::span<const Keyword> keywords) {
    const Token name = lexer_.require(Kind::kWord, "a GL call or a keyword");
    if (const gl::Function* found = function_named(name.text)) return *found;
    std::vector<std::string> candidates;
    for (const Keyword& row : keywords) candidates.emplace_back(row.word);
    if (suggest_names_) candidates.push_back(nearest_function(name.text));
    lexer_.fail(name.place, fmt::format("unknown function or keyword {}; the nearest is {}",
                                        name.quoted(), io::nearest_name(name.text, candidates)));
  }

  bool at_end_of_arguments() const {
    const Token& next = lexer_.peek();
    return next.ends_statement() || next.is(")") || next.is("=") || next.is("contains");
  }

  Call call(std::span<const Keyword> keywords) {
    Call call{&function(keywords), {}};
    const std::span parameters = call.function->parameters();
    const bool bracketed = lexer_.accept("(");
    while (!at_end_of_arguments()) {
      if (!call.omits_output()) {
        lexer_.fail(lexer_.peek().place, "too many arguments for " + signature(*call.function));
      }
      call.arguments.push_back(argument(call, parameters[call.arguments.size()]));
    }
    const std::size_t missing = parameters.size() - call.arguments.size();
    if (missing > 1 || (missing == 1 && parameters.back().passing != Passing::kOutput)) {
      lexer_.fail(lexer_.peek().place, "too few arguments for " + signature(*call.function));
    }
    if (bracketed) lexer_.require(")");
    return call;
  }

  gl::Value argument(const Call& call, const gl::Parameter& parameter) {
    if (parameter.passing == Passing::kScalar) return values_.number(parameter.type);
    if (lexer_.accept("null")) return gl::Value::offset(0);
    const Place place = lexer_.peek().place;
    if (!values_.at_data()) {
      if (parameter.type != Type::kVoid && parameter.type != Type::kUbyte &&
          lexer_.peek().text.find_first_of("0123456789") != 0) {
        lexer_.fail_expecting(fmt::format("a list for '{}', such as [1 2 3]", parameter.name));
      }
      return gl::Value::offset(values_.number(Type::kUint).integer());
    }
    Data& data = values_.data(pointee(call, parameter));
    check_type(data.type, parameter.type, place);
    const std::size_t count = data.bytes.size() / gl::size_of(parameter.type);
    if (parameter.extent == gl::Extent::kFixed && count != parameter.count) {
      lexer_.fail(place, fmt::format("{} takes {} values here, not {}", call.function->name,
                                     parameter.count, count));
    }
    data.bytes.reserve(1);  // An empty list is still no null pointer.
    return gl::Value::range(data.bytes.data(), data.bytes.size());
  }

  void check_type(Type written, Type declared, Place place) const {
    if (written == Type::kVoid || declared == Type::kVoid) return;
    if (name_of(written) == name_of(declared)) return;
    lexer_.fail(place,
                fmt::format("expected {} values, found {}", name_of(declared), name_of(written)));
  }

  void expect_pixel() { expect_pixels(false); }
  void expect_rect() { expect_pixels(true); }

  void expect_pixels(bool rectangle) {
    const ExpectPixels pixels{values_.integer(0, kMaxWindowSide - 1, "an x"),
                              values_.integer(0, kMaxWindowSide - 1, "a y"),
                              rectangle ? size() : Size{1, 1}, values_.expected(Type::kUbyte)};
    check_type(pixels.expected.values->type, Type::kUbyte, place_);
    const std::size_t count = pixels.expected.values->bytes.size();
    const std::size_t area = std::size_t{1} * pixels.size.width * pixels.size.height;
    if (count != 3 && count != 4 && count != 3 * area && count != 4 * area) {
      lexer_.fail(place_, fmt::format("expected 3 or 4 values, once or for each of {} pixels; "
                                      "found {}",
                                      area, count));
    }
    add(pixels);
  }

  void expect_error() {
    Data& code = script_.data.emplace_back(Data{Type::kEnum, std::vector<std::uint8_t>(4), {}});
    store_element(Type::kEnum, values_.number(Type::kEnum), code.bytes.data());
    add(ExpectCall{{gl::find_function("glGetError"), {}}, {&code, std::nullopt}});
  }

  void expect_unsupported() { add(ExpectUnsupported{text()}); }
  void expect_supported() { add(ExpectUnsupported{}); }

  void expect_data(const Data& data) {
    lexer_.take();
    const Expected expected = values_.expected(data.type);
    if (expected.values->bytes.size() > data.bytes.size()) {
      lexer_.fail(place_, "more values are expected than the data holds");
    }
    add(ExpectData{&data, expected});
  }

  void expect_call(Call call) {
    const gl::Function& function = *call.function;
    if (std::string_view(function.name) == "glGetString") {
      lexer_.require("contains");
      return add(ExpectString{std::move(call), text()});
    }
    if (!call.omits_output() && function.result == Type::kVoid) {
      lexer_.fail(place_, fmt::format("{} returns nothing; to check an output, leave it out of the "
                                      "arguments",
                                      function.name));
    }
    const bool output = call.omits_output();
    const Type declared = output ? function.parameters().back().type : function.result;
    const Expected expected =
        values_.expected(output ? pointee(call, function.parameters().back()) : declared);
    check_type(expected.values->type, declared, place_);
    if (!output && expected.values->bytes.size() != gl::size_of(declared)) {
      lexer_.fail(place_, fmt::format("{} returns one value", function.name));
    }
    add(ExpectCall{std::move(call), expected});
  }

  std::string text() { return std::string(lexer_.require(Kind::kString, "text in quotes").text); }

  Lexer lexer_;
  Script& script_;
  ValueParser values_;
  bool suggest_names_;
  Place place_;  // of the statement being read
  std::set<int> contexts_{0};
};

}  // namespace

Script parse(std::string_view text, const std::string& file, const ParseOptions& options) {
  Script script;
  script.file = file;
  Parser(text, script, options).parse();
  return script;
}

}  // namespace texsim::stream::script
