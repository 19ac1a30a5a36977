#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace texsim::stream::record {

// Copies this process's memory to `copy`, with zeros for pages that cannot be read. A program may
// leave an array enabled that is too short or has been freed, as long as no draw uses it.
std::string_view read_memory(std::uintptr_t address, std::size_t bytes, std::string& copy);

}  // namespace texsim::stream::record
