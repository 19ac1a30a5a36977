#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/verify/case/case.hpp"

// The named values of each step. Writing, reading and shrinking a case all go by these tables.
namespace texsim::verify {

using Names = std::vector<std::string>;

// The names of an enum's values, in their order.
const Names& wrap_names();
const Names& filter_names();
const Names& mip_names();
const Names& swizzle_names();
const Names& source_names();
const Names& when_names();
const Names& power_on_names();
const Names& storage_names();
const Names& pixel_format_names();
const Names& pixel_type_names();

// A value, or a list of them, inside a step.
struct Field {
  enum class Notation { kDecimal, kHex, kFloat, kName };

  std::string_view name;
  Notation notation = Notation::kDecimal;
  void* data = nullptr;
  uint32_t value_bytes = 4;
  uint32_t count = 1;
  int64_t least = 0;  // when it is negative, the values are signed
  int64_t most = UINT32_MAX;
  const Names* names = nullptr;

  // A float is its bits.
  int64_t get(uint32_t index) const;
  void set(uint32_t index, int64_t value) const;
};

// They point into their argument. An upload's data is not among them.
std::vector<Field> fields_of(Conditions& conditions);
std::vector<Field> fields_of(Step& step);

// In the order of Step's alternatives.
const Names& step_names();
Step default_step(size_t kind);

}  // namespace texsim::verify
