#pragma once

#include <string>
#include <string_view>

// Each keeps text from a user's file as text in another language.
namespace texsim::io {

// Safe between tags and in a quoted attribute.
std::string quote_html(std::string_view text);

// One RFC 4180 field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string quote_csv(std::string_view text);

// One word of a POSIX shell command.
std::string quote_shell(std::string_view text);

}  // namespace texsim::io
