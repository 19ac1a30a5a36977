#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Numbers for people. JSON and CSV hold the exact ones.
namespace texsim::report {

inline constexpr double kMebibyte = 1 << 20;

// Three significant digits, or the whole number from 100 up: 0.0123, 59.9, 1,234.
std::string rounded(double value);

std::string grouped(uint64_t value);  // 1,234,567
std::string compact(double value);    // 1.23 M
std::string bytes(double value);      // 1.18 MiB
std::string percent(double fraction);

// "1 frame", "1,200 frames".
std::string counted(uint64_t count, std::string_view noun);

// Without its folder.
std::string_view file_name(std::string_view path);

// A counter's name as words: "texture_miss" is "texture miss".
std::string spaced(std::string_view name);

}  // namespace texsim::report
