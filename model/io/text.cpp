#include "texsim/io/text.hpp"

#include <fmt/core.h>
#include <utf8cpp/utf8.h>

#include <algorithm>
#include <iterator>

#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"

namespace texsim::io {
namespace {

using namespace std::string_view_literals;

// The length of the UTF-8 character at the start of `text`, or 0 if it is malformed.
std::size_t utf8_length(std::string_view text) {
  constexpr std::size_t kLongest = 4;
  for (std::size_t length = 1; length <= std::min(kLongest, text.size()); ++length) {
    if (utf8::is_valid(text.substr(0, length))) return length;
  }
  return 0;
}

// `before` is the decoded text up to the fault.
[[noreturn]] void fail(std::string_view name, std::string_view before, std::string_view cause) {
  const auto line = std::count(before.begin(), before.end(), '\n') + 1;
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  throw InputError(fmt::format("{}:{}:{}: {}", name, line, column, cause));
}

std::string from_utf16(std::string_view bytes, bool big_endian, std::string_view name) {
  std::u16string units;
  for (; bytes.size() >= 2; bytes.remove_prefix(2)) {
    const auto high = static_cast<unsigned char>(bytes[big_endian ? 0 : 1]);
    const auto low = static_cast<unsigned char>(bytes[big_endian ? 1 : 0]);
    units += static_cast<char16_t>((high << 8) | low);
  }
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    fail(name, text, "unpaired UTF-16 surrogate");
  }
  if (!bytes.empty()) fail(name, text, "the UTF-16 text ends inside a character");
  return text;
}

// A byte that is not UTF-8 is taken as Latin-1, which older editors write.
std::string from_bytes(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) utf8::append(static_cast<unsigned char>(bytes[0]), text);
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string to_utf8(std::string_view bytes, std::string_view name) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    fail(name, "", "the file is UTF-32; save it as UTF-8");
  }
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), false, name);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), true, name);
  if (bytes.starts_with("\xEF\xBB\xBF")) return from_bytes(bytes.substr(3));
  // Without a mark, UTF-16 shows by the zero half of its first, ASCII, character.
  if (bytes.size() >= 2 && bytes.size() % 2 == 0 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_utf16(bytes, bytes[0] == 0, name);
  }
  return from_bytes(bytes);
}

std::string shift_range(std::string_view text, char first, char last, int offset) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= first && letter <= last) letter = static_cast<char>(letter + offset);
  }
  return result;
}

}  // namespace

std::string decode_text(std::string_view bytes, std::string_view name) {
  std::string text;
  char previous = 0;
  for (const char letter : to_utf8(bytes, name)) {
    if (letter == 0) fail(name, text, "not a text file: it holds a zero byte");
    if (letter != '\n' || previous != '\r') text += letter == '\r' ? '\n' : letter;
    previous = letter;
  }
  return text;
}

std::string read_text(const std::string& path, std::size_t limit) {
  return decode_text(read_file(path, limit), path);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    const bool high_control = length == 2 && lead == 0xC2 && (text[1] & 0xE0) == 0x80;
    if (length == 0 || lead < 0x20 || lead == 0x7F || high_control) {
      result += fmt::format("\\x{:02X}", lead);
      text.remove_prefix(1);
    } else {
      result += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return result;
}

std::string to_lower(std::string_view text) { return shift_range(text, 'A', 'Z', 'a' - 'A'); }
std::string to_upper(std::string_view text) { return shift_range(text, 'a', 'z', 'A' - 'a'); }

}  // namespace texsim::io
