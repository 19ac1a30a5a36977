#pragma once

#include <string>
#include <string_view>

#include "texsim/verify/case/case.hpp"

// A case as text: a line for each step, with NAME=VALUE for each field that lacks its default.
namespace texsim::verify {

std::string text_of(const Step& step);
std::string text_of(const Case& work);

// Throws io::InputError, which names the file and the line.
Case parse_case(std::string_view text, const std::string& file, const config::BoardConfig& board);

}  // namespace texsim::verify
