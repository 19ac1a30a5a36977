#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "texsim/stream/script/script.hpp"

// Each returns how the actual differs from the expected, or nothing if it does not.
namespace texsim::stream::script {

// Whether `actual` starts with the expected values.
std::optional<std::string> compare_values(std::span<const std::uint8_t> actual,
                                          const Expected& expected);

// `rgba` is the rectangle, bottom row first.
std::optional<std::string> compare_pixels(std::span<const std::uint8_t> rgba,
                                          const ExpectPixels& wanted);

}  // namespace texsim::stream::script
