#include "texsim/gl/function.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "texsim/gl/binding.hpp"

namespace texsim::gl {
namespace {

#include "texsim/gl/functions.inc"

const Enumerant kEnumerants[] = {
#include "texsim/gl/enums.inc"
};

template <typename Row>
const Row* find_by_name(std::span<const Row> rows, std::string_view name) {
  const auto row = std::partition_point(rows.begin(), rows.end(),
                                        [&](const Row& other) { return other.name < name; });
  return row != rows.end() && row->name == name ? &*row : nullptr;
}

}  // namespace

const Function& Function::core() const { return kFunctions[core_index]; }

bool Function::implemented() const { return bindings_by_function()[core_index] != nullptr; }

bool Function::is_query() const {
  const std::string_view text = name;
  return text.starts_with("glGet") || text.starts_with("glIs") || text.starts_with("glAre");
}

std::span<const Function> all_functions() { return kFunctions; }

const Function* find_function(std::string_view name) { return find_by_name(all_functions(), name); }

const Binding* const* bindings_by_function() {
  static const Binding* table[std::size(kFunctions)];
  [[maybe_unused]] static const bool filled = [] {
    for (const Binding& binding : all_bindings()) table[binding.function] = &binding;
    return true;
  }();
  return table;
}

std::span<const Enumerant> all_enumerants() { return kEnumerants; }

std::optional<uint32_t> find_enum(std::string_view name) {
  const Enumerant* found = find_by_name(all_enumerants(), name);
  return found != nullptr ? std::optional(found->value) : std::nullopt;
}

std::string enum_name(uint32_t value) {
  const Enumerant* best = nullptr;
  for (const Enumerant& row : kEnumerants) {
    if (row.value == value && (best == nullptr || row.rank < best->rank)) best = &row;
  }
  return best != nullptr ? best->name : fmt::format("0x{:04X}", value);
}

}  // namespace texsim::gl
