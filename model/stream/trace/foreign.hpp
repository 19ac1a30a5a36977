#pragma once

#include <string_view>

namespace texsim::stream::trace {

// What a file that starts with these bytes is, if it is surely no trace. Otherwise empty.
std::string_view name_foreign_file(std::string_view start);

}  // namespace texsim::stream::trace
