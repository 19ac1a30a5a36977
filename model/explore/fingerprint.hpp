#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace texsim::explore {

// Sixteen hexadecimal digits, which tell texts apart but are no defence against forgery.
std::string fingerprint(std::string_view text);

// Of a file's size and its first mebibytes. Empty unless it is a regular file with contents.
std::string file_fingerprint(const std::string& path, uint64_t most_mebibytes = UINT64_MAX);

}  // namespace texsim::explore
