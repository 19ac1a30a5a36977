#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The small steps of reading what a user typed.
namespace texsim::io {

std::string_view trimmed(std::string_view text);

// Trimmed, in lower case, and with each hyphen as an underscore.
std::string normalised(std::string_view text);

// The trimmed pieces between separators. Text without a separator is one piece.
std::vector<std::string> split(std::string_view text, char separator);

// False unless the text is digits alone, and fits.
bool read_whole_number(std::string_view text, uint32_t& value);

// Short and free of control characters, for quoting in a message.
std::string excerpt(std::string_view text);

}  // namespace texsim::io
