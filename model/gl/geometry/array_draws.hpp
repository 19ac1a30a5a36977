#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "texsim/gl/context.hpp"

namespace texsim::gl {

struct IndexRange {
  uint32_t lowest;
  uint32_t highest;
};

// The elements that a glDrawArrays or glDrawElements reads. Nothing for a draw that is empty, in
// error or refused, or for any other call.
std::optional<IndexRange> elements_drawn(const Context& gl, const Function& function,
                                         std::span<const Value> arguments);

}  // namespace texsim::gl
