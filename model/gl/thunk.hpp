#pragma once

#include <utility>

#include "texsim/gl/binding.hpp"
#include "texsim/gl/numbers.hpp"

// Converts generic arguments to an implementation's parameter types.
namespace texsim::gl {

inline Numbers numbers_argument(const Function& function, const Value* arguments, size_t i) {
  const Parameter& parameter = function.first_parameter[i];
  if (parameter.passing == Passing::kScalar) {
    return {parameter.type, std::span(arguments + i, function.parameter_count - i)};
  }
  const Memory memory = arguments[i].memory();
  const size_t element = size_of(parameter.type);
  if (parameter.extent == Extent::kFixed) {
    return {parameter.type, memory.require(parameter.count * element), parameter.count};
  }
  return {parameter.type, memory.data(), memory.size / element};
}

template <typename T>
T convert_argument(const Function& function, const Value* arguments, size_t i) {
  if constexpr (std::is_same_v<T, Numbers>) {
    return numbers_argument(function, arguments, i);
  } else if constexpr (std::is_same_v<T, Results>) {
    return {function.first_parameter[i].type, arguments[i].memory()};
  } else if constexpr (std::is_same_v<T, Memory>) {
    return arguments[i].memory();
  } else if constexpr (std::is_floating_point_v<T>) {
    return static_cast<T>(arguments[i].real());
  } else {
    return static_cast<T>(arguments[i].integer());
  }
}

template <auto Implementation, typename Signature = decltype(Implementation)>
struct Thunk;

template <auto Implementation, typename Result, typename... Parameters>
struct Thunk<Implementation, Result (*)(Context&, Parameters...)> {
  using Indices = std::index_sequence_for<Parameters...>;

  template <size_t... I>
  static Value call(Context& gl, [[maybe_unused]] const Function& function,
                    [[maybe_unused]] const Value* arguments, std::index_sequence<I...>) {
    if constexpr (std::is_void_v<Result>) {
      Implementation(gl, convert_argument<std::decay_t<Parameters>>(function, arguments, I)...);
      return {};
    } else {
      return Implementation(gl,
                            convert_argument<std::decay_t<Parameters>>(function, arguments, I)...);
    }
  }
};

template <auto Implementation>
Value thunk(Context& gl, const Function& function, const Value* arguments) {
  using Call = Thunk<Implementation>;
  return Call::call(gl, function, arguments, typename Call::Indices());
}

}  // namespace texsim::gl
