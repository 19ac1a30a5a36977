#include "texsim/stream/script/names.hpp"

#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "texsim/gl/constants.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/text.hpp"

namespace texsim::stream::script {
namespace {

using gl::Type;

constexpr std::pair<std::string_view, Type> kTypeNames[] = {
    {"byte", Type::kByte},     {"ubyte", Type::kUbyte},   {"short", Type::kShort},
    {"ushort", Type::kUshort}, {"int", Type::kInt},       {"uint", Type::kUint},
    {"float", Type::kFloat},   {"double", Type::kDouble}, {"int64", Type::kInt64}};

struct TypeRange {
  std::uint32_t first;
  std::uint32_t last;
  Type element;
};

constexpr TypeRange kElementTypes[] = {
    {GL_BYTE, GL_BYTE, Type::kByte},
    {GL_SHORT, GL_SHORT, Type::kShort},
    {GL_UNSIGNED_SHORT, GL_UNSIGNED_SHORT, Type::kUshort},
    {GL_INT, GL_INT, Type::kInt},
    {GL_UNSIGNED_INT, GL_UNSIGNED_INT, Type::kUint},
    {GL_FLOAT, GL_FLOAT, Type::kFloat},
    {GL_DOUBLE, GL_DOUBLE, Type::kDouble},
    {GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_5_5_5_1, Type::kUshort},
    {GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_10_10_10_2, Type::kUint},
    {GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_1_5_5_5_REV, Type::kUshort},
    {GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT_2_10_10_10_REV, Type::kUint},
    {GL_UNSIGNED_INT_24_8, GL_UNSIGNED_INT_24_8, Type::kUint},
};

template <typename Row>
const Row* find_in_any_case(std::span<const Row> rows, std::string_view word) {
  static const auto kByLowerName = [&] {
    std::unordered_map<std::string, const Row*> index;
    for (const Row& row : rows) index.emplace(io::to_lower(row.name), &row);
    return index;
  }();
  const auto found = kByLowerName.find(io::to_lower(word));
  return found == kByLowerName.end() ? nullptr : found->second;
}

template <typename Row>
std::string nearest(std::span<const Row> rows, std::string_view word) {
  std::vector<std::string_view> names;
  names.reserve(rows.size());
  for (const Row& row : rows) names.emplace_back(row.name);
  return io::nearest_name(word, names);
}

std::string with_prefix(std::string_view word) {
  const std::string upper = io::to_upper(word);
  return upper.starts_with("GL_") ? upper : "GL_" + upper;
}

}  // namespace

const gl::Function* function_named(std::string_view word) {
  const gl::Function* exact = gl::find_function(word);
  return exact != nullptr ? exact : find_in_any_case(gl::all_functions(), word);
}

std::string nearest_function(std::string_view word) { return nearest(gl::all_functions(), word); }

std::optional<std::uint32_t> enum_named(std::string_view word) {
  const std::string name = with_prefix(word);
  if (const auto value = gl::find_enum(name)) return value;
  const gl::Enumerant* row = find_in_any_case(gl::all_enumerants(), name);
  return row != nullptr ? std::optional(row->value) : std::nullopt;
}

std::string nearest_enum(std::string_view word) {
  return nearest(gl::all_enumerants(), with_prefix(word));
}

std::optional<Type> type_named(std::string_view word) {
  const std::string lower = io::to_lower(word);
  for (const auto& [name, type] : kTypeNames) {
    if (name == lower) return type;
  }
  return std::nullopt;
}

std::string_view name_of(Type type) {
  for (const auto& [name, other] : kTypeNames) {
    if (other == type) return name;
  }
  const std::size_t size = gl::size_of(type);
  return size == 1 ? "ubyte" : size == 4 ? "uint" : "int64";
}

Type element_type(std::uint32_t type) {
  for (const TypeRange& row : kElementTypes) {
    if (type >= row.first && type <= row.last) return row.element;
  }
  return Type::kUbyte;  // also for bitmaps, GL_2_BYTES and a type that the call will reject
}

}  // namespace texsim::stream::script
