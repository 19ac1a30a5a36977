#pragma once

#include <string>
#include <string_view>

#include "texsim/report/replay/record.hpp"

namespace texsim::report {

// One sentence: how fast the board was, and what held it back.
std::string answer(const Record& record);

// A few lines for a terminal.
std::string summary(const Record& record);
std::string summary_line(std::string_view heading, std::string_view words);

// What the board does, or waits for, during a cause's cycles.
std::string_view cause_meaning(size_t cause);

// "frames 60 to 69", or "frame 57".
std::string frame_span(uint64_t first, uint64_t count);

}  // namespace texsim::report
