#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "texsim/config/board_config.hpp"

namespace texsim::config {

enum class KeyKind {
  kNumber,
  kChoice,  // one of `choices`; the field holds its index
  kNames,   // a list of names
};

// What a key can change. A timing key changes no pixel, no address and no order of work, so boards
// that differ only in timing keys can share one functional pass.
enum class Effect { kTiming, kFunction };

struct Range {
  uint32_t min = 0;
  uint32_t max = 0;
  bool power_of_two = false;
};

// Reads and writes a key's field of a board.
struct Field {
  uint32_t (*get)(const BoardConfig&) = nullptr;
  void (*set)(BoardConfig&, uint32_t) = nullptr;
};

struct Key {
  std::string_view name;
  Field field;
  KeyKind kind;
  std::string_view unit;
  Range range;
  std::string_view choices;  // separated by spaces, in the order of the enumerators
  Effect effect;
  std::string_view help;

  bool is_size() const { return unit == "bytes"; }
  bool is_flag() const { return choices == "false true"; }
};

std::span<const Key> keys();

// The key of that name, in any letter case. Throws io::InputError with the nearest valid name.
const Key& find_key(std::string_view name);

}  // namespace texsim::config
