#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace texsim::io {

inline constexpr std::size_t kDefaultTextLimit = std::size_t{16} << 20;

// A text file as valid UTF-8, with "\n" line ends and no byte-order mark.
// It may be UTF-8, UTF-16 in either order or Latin-1, with LF, CRLF or CR line ends.
// Throws InputError for a file that is unreadable, binary or larger than `limit` bytes.
std::string read_text(const std::string& path, std::size_t limit = kDefaultTextLimit);

// The same for bytes in memory. Errors start with `name`.
std::string decode_text(std::string_view bytes, std::string_view name);

// Valid UTF-8 without control characters, safe for a terminal or JSON: other bytes become "\xNN".
std::string printable(std::string_view text);

// ASCII letters only.
std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);

}  // namespace texsim::io
