#include "texsim/stream/script/value_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <limits>

#include "texsim/gl/constants.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/png.hpp"
#include "texsim/io/text.hpp"
#include "texsim/stream/elements.hpp"
#include "texsim/stream/script/names.hpp"

namespace texsim::stream::script {
namespace {

using gl::Type;
using Kind = Token::Kind;

// The channels of an RGBA pixel that each format takes.
struct PngFormat {
  std::uint32_t format;
  std::string_view channels;
};
constexpr PngFormat kPngFormats[] = {{GL_RGBA, "0123"},
                                     {GL_RGB, "012"},
                                     {GL_LUMINANCE, "0"},
                                     {GL_LUMINANCE_ALPHA, "03"},
                                     {GL_ALPHA, "3"}};

template <typename Number, typename... Base>
std::optional<Number> whole(std::string_view text, Base... base) {
  Number value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base...);
  return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

std::optional<gl::Value> literal(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.starts_with("0x") || text.starts_with("0X")) {
    return whole<std::int64_t>(text.substr(2), 16);
  }
  if (const auto integer = whole<std::int64_t>(text)) return *integer;
  if (const auto real = whole<double>(text)) return *real;
  if (!text.ends_with('f') && !text.ends_with('F')) return std::nullopt;
  return whole<double>(text.substr(0, text.size() - 1));
}

// Integers of 32 bits may be written signed or unsigned, as masks are in C.
std::pair<double, double> range_of(Type type) {
  return with_type(type, []<typename T>(T) -> std::pair<double, double> {
    if (sizeof(T) == 4) return {INT32_MIN, UINT32_MAX};
    return {std::numeric_limits<T>::lowest(), static_cast<double>(std::numeric_limits<T>::max())};
  });
}

void repeat_tail(std::vector<std::uint8_t>& bytes, std::size_t start, std::size_t length) {
  for (std::size_t done = length; start + done < bytes.size(); done *= 2) {
    std::memcpy(&bytes[start + done], &bytes[start], std::min(done, bytes.size() - start - done));
  }
}

}  // namespace

gl::Value ValueParser::term() {
  const Token word = lexer_.require(Kind::kWord, "a number or an enum");
  if (const auto value = literal(word.text)) return *value;
  if (const auto value = enum_named(word.text)) return *value;
  if (word.text.find_first_of("0123456789+-.") == 0) {
    lexer_.fail(word.place, word.quoted() + " is not a number");
  }
  const std::string hint =
      options_.suggest_names ? "; the nearest enum is " + nearest_enum(word.text) : "";
  lexer_.fail(word.place, "unknown name " + word.quoted() + hint);
}

gl::Value ValueParser::number(Type type) {
  const Place place = lexer_.peek().place;
  gl::Value value = term();
  while (lexer_.accept("|")) {
    const gl::Value more = term();
    check_fit(value, Type::kBitfield, place);
    check_fit(more, Type::kBitfield, place);
    value = value.integer() | more.integer();
  }
  check_fit(value, type, place);
  return value;
}

void ValueParser::check_fit(const gl::Value& value, Type type, Place place) const {
  if (is_real(type)) return;
  if (value.real() != static_cast<double>(value.integer())) {
    lexer_.fail(place, fmt::format("expected a whole number, found {}", value.real()));
  }
  const auto [least, most] = range_of(type);
  if (value.real() < least || value.real() > most) {
    lexer_.fail(place, fmt::format("{} does not fit the type {}", value.integer(), name_of(type)));
  }
}

int ValueParser::integer(int least, int most, std::string_view what) {
  const auto value = whole<int>(lexer_.peek().text);
  if (!lexer_.peek().is_word() || !value || *value < least || *value > most) {
    lexer_.fail_expecting(fmt::format("{} from {} to {}", what, least, most));
  }
  lexer_.take();
  return *value;
}

bool ValueParser::at_data() const {
  const Token& token = lexer_.peek();
  const Token& second = lexer_.peek_second();
  return token.is("[") || token.kind == Kind::kString || find(token) != nullptr ||
         (second.is("[") && type_named(token.text)) ||
         (second.is("(") && (token.is("png") || token.is("file")));
}

Data& ValueParser::data(Type type) {
  if (Data* named = find(lexer_.peek())) {
    lexer_.take();
    return *named;
  }
  if (!at_data()) lexer_.fail_expecting("data, such as ubyte[1 2 3] or png(\"file.png\")");
  Data& data = script_.data.emplace_back();
  if (lexer_.peek().is_word()) data.type = type_named(lexer_.peek().text).value_or(Type::kVoid);
  append_block(data, type);
  return data;
}

Expected ValueParser::expected(Type type) {
  lexer_.require("=");
  const Place place = lexer_.peek().place;
  Data& data = script_.data.emplace_back();
  const bool typed = lexer_.peek_second().is("[");
  data.type = typed ? type_named(lexer_.peek().text).value_or(type) : type;
  if (data.type == Type::kVoid) data.type = Type::kUbyte;
  expecting_ = true;
  while (!lexer_.peek().ends_statement() && !lexer_.peek().is("within"))
    append_item(data, data.type);
  expecting_ = false;
  if (data.bytes.empty() || data.bytes.size() % gl::size_of(data.type) != 0) {
    lexer_.fail(place, fmt::format("expected one or more values of type {}", name_of(data.type)));
  }
  if (!lexer_.accept("within")) return {&data, std::nullopt};
  const Place tolerance_place = lexer_.peek().place;
  const double tolerance = number(Type::kDouble).real();
  if (!(tolerance >= 0)) lexer_.fail(tolerance_place, "a tolerance must be zero or more");
  return {&data, tolerance};
}

void ValueParser::define(const Token& name, Data& data) {
  const std::string lower = io::to_lower(name.text);
  if (literal(lower) || lower == "null" || enum_named(lower) || function_named(lower)) {
    lexer_.fail(name.place, name.quoted() + " is already a number or a name in GL");
  }
  names_[lower] = &data;
}

Data* ValueParser::find(const Token& name) const {
  if (names_.empty() || !name.is_word()) return nullptr;
  const auto found = names_.find(io::to_lower(name.text));
  return found == names_.end() ? nullptr : found->second;
}

void ValueParser::append_block(Data& data, Type type) {
  const Token first = lexer_.take();
  if (first.kind == Kind::kString) {
    append_bytes(data, first.text);
    grow(data, 1);
  } else if (const Data* named = find(first)) {
    std::copy(named->bytes.begin(), named->bytes.end(), grow(data, named->bytes.size()));
  } else if (first.is("png") || first.is("file")) {
    lexer_.require("(");
    first.is("png") ? append_png(data) : append_file(data);
    lexer_.require(")");
  } else {
    if (first.is_word()) lexer_.require("[");
    const Type element = type_named(first.text).value_or(type);
    while (!lexer_.accept("]")) append_item(data, element);
  }
}

void ValueParser::append_item(Data& data, Type type) {
  if (lexer_.peek_second().is("*")) return append_repeat(data, type);
  if (at_data()) return append_block(data, type);
  if (!lexer_.peek().is_word() && !lexer_.peek().is("?")) lexer_.fail_expecting("a value or ']'");
  if (type == Type::kVoid) {
    lexer_.fail(lexer_.peek().place, "the list needs a type here, as in ubyte[...] or float[...]");
  }
  if (lexer_.peek().text.find("..") != std::string_view::npos) return append_range(data, type);
  const std::size_t size = gl::size_of(type);
  if (expecting_ && lexer_.accept("?")) {
    grow(data, size);
    std::fill_n(data.ignored.rbegin(), size, 1);
    return;
  }
  const gl::Value value = number(type);
  store_element(type, value, grow(data, size));
}

void ValueParser::append_repeat(Data& data, Type type) {
  const std::uint64_t count = integer(1, INT32_MAX, "a count");
  lexer_.require("*");
  if (lexer_.peek_second().is("*")) {
    lexer_.fail(lexer_.peek().place, "put a repeat within a repeat in brackets: 2 * [3 * 0]");
  }
  const std::size_t start = data.bytes.size();
  append_item(data, type);
  const std::size_t length = data.bytes.size() - start;
  grow(data, (count - 1) * length);
  repeat_tail(data.bytes, start, length);
  repeat_tail(data.ignored, start, length);
}

void ValueParser::append_range(Data& data, Type type) {
  const Token word = lexer_.take();
  const std::size_t dots = word.text.find("..");
  const auto first = whole<int>(word.text.substr(0, dots));
  const auto last = whole<int>(word.text.substr(dots + 2));
  if (!first || !last) lexer_.fail(word.place, word.quoted() + " is not a range such as 0..255");
  check_fit(*first, type, word.place);
  check_fit(*last, type, word.place);
  const std::int64_t count = std::abs(std::int64_t{*last} - *first) + 1;
  const std::size_t size = gl::size_of(type);
  std::uint8_t* target = grow(data, count * size);
  for (std::int64_t i = 0; i < count; ++i) {
    store_element(type, *first + (*last < *first ? -i : i), target + i * size);
  }
}

void ValueParser::append_png(Data& data) {
  const Place place = lexer_.peek().place;
  const std::string file = path();
  const std::int64_t format = lexer_.peek().is(")") ? GL_RGBA : number(Type::kEnum).integer();
  const auto* row = std::find_if(std::begin(kPngFormats), std::end(kPngFormats),
                                 [&](const PngFormat& other) { return other.format == format; });
  if (row == std::end(kPngFormats)) {
    lexer_.fail(place, "png gives GL_RGBA, GL_RGB, GL_LUMINANCE, GL_LUMINANCE_ALPHA or GL_ALPHA");
  }
  io::Image image;
  try {
    image = io::read_png(file);
  } catch (const io::InputError& error) {
    lexer_.fail(place, error.what());
  }
  std::uint8_t* target = grow(data, row->channels.size() * image.width * image.height);
  for (int y = image.height - 1; y >= 0; --y) {
    for (int x = 0; x < image.width; ++x) {
      const std::uint8_t* pixel = &image.pixels[(y * image.width + x) * std::size_t{4}];
      for (const char channel : row->channels) *target++ = pixel[channel - '0'];
    }
  }
}

void ValueParser::append_file(Data& data) {
  const Place place = lexer_.peek().place;
  const std::string file = path();
  std::string bytes;
  try {
    bytes = io::read_file(file, options_.data_limit);
  } catch (const io::InputError& error) {
    lexer_.fail(place, error.what());
  }
  append_bytes(data, bytes);
}

void ValueParser::append_bytes(Data& data, std::string_view bytes) {
  std::copy(bytes.begin(), bytes.end(), grow(data, bytes.size()));
}

std::uint8_t* ValueParser::grow(Data& data, std::uint64_t bytes) {
  if (bytes > options_.data_limit - bytes_held_) {
    lexer_.fail(lexer_.peek().place, fmt::format("the script's data is past the limit of {} bytes",
                                                 options_.data_limit));
  }
  bytes_held_ += bytes;
  const std::size_t start = data.bytes.size();
  data.bytes.resize(start + bytes);
  if (expecting_) data.ignored.resize(start + bytes);
  return data.bytes.data() + start;
}

std::string ValueParser::path() {
  const Token name = lexer_.require(Kind::kString, "a file name in quotes");
  if (!options_.read_files) lexer_.fail(name.place, "this script may not read files");
  const std::size_t folder = name.text.starts_with('/') ? 0 : script_.file.rfind('/') + 1;
  return script_.file.substr(0, folder).append(name.text);
}

}  // namespace texsim::stream::script
