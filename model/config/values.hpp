#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "texsim/config/keys.hpp"

// Keys' values as text. Whatever parses throws io::InputError, which names the key and the cause.
namespace texsim::config {

// A number within the key's range. Sizes take K, M and G, as powers of two.
uint32_t parse_number(const Key& key, std::string_view text);

void set_value(BoardConfig& board, const Key& key, std::string_view text);

// Applies KEY=VALUE.
void apply_setting(BoardConfig& board, std::string_view setting);

// The value for programs, with sizes in bytes, and for people, with sizes in K or M.
// set_value() reads both.
std::string plain_value(const BoardConfig& board, const Key& key);
std::string short_value(const BoardConfig& board, const Key& key);

// 8192 is "8K", and 1000 is "1000".
std::string short_size(uint64_t bytes);

// What the key accepts: "1 to 4", "lru, fifo, random".
std::string allowed_values(const Key& key);

// Checks each key's range and the rules that join several keys.
void validate(const BoardConfig& board);

// Equal for two boards exactly when they differ in timing keys alone.
std::string functional_signature(const BoardConfig& board);

}  // namespace texsim::config
