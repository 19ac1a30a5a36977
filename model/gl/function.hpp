#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// What gl.xml says about every GL function and enumerant, implemented or not.
namespace texsim::gl {

// A scalar's type, or that of the elements behind a pointer. kHandle is anything pointer-sized.
enum class Type : uint8_t {
  kVoid,
  kBoolean,
  kChar,
  kByte,
  kUbyte,
  kShort,
  kUshort,
  kInt,
  kUint,
  kEnum,
  kBitfield,
  kInt64,
  kUint64,
  kFloat,
  kDouble,
  kHandle
};

// In bytes; 1 for kVoid.
constexpr size_t size_of(Type type) {
  constexpr uint8_t kSizes[] = {1, 1, 1, 1, 1, 2, 2, 4, 4, 4, 4, 8, 8, 4, 8, sizeof(void*)};
  return kSizes[static_cast<size_t>(type)];
}

enum class Passing : uint8_t { kScalar, kInput, kOutput };

// How many elements a pointer parameter has.
enum class Extent : uint8_t {
  kUnknown,
  kFixed,     // `count`
  kArgument,  // the value of argument number `count`
  kByName,    // as many as the parameter named by argument number `count` has
};

struct Parameter {
  const char* name;
  Type type;
  Passing passing;
  Extent extent;
  uint8_t count;
};

struct Function {
  const char* name;
  const Parameter* first_parameter;
  uint8_t parameter_count;
  Type result;
  uint16_t core_index;

  std::span<const Parameter> parameters() const { return {first_parameter, parameter_count}; }
  // glBindTexture for glBindTextureEXT; a core function for itself.
  const Function& core() const;
  bool implemented() const;
  // glGet*, glIs* and the like, which only answer a question.
  bool is_query() const;
};

// Sorted by name.
std::span<const Function> all_functions();
const Function* find_function(std::string_view name);

struct Enumerant {
  const char* name;
  uint32_t value;
  uint16_t rank;  // of two names for one value, the lower rank is the more familiar
};

// Sorted by name.
std::span<const Enumerant> all_enumerants();
std::optional<uint32_t> find_enum(std::string_view name);
// "GL_TEXTURE_2D", or the value in hexadecimal if it has no name.
std::string enum_name(uint32_t value);

}  // namespace texsim::gl
