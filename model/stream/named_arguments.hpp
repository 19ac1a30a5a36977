#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"

namespace texsim::stream {

// A call's arguments by their names in gl.xml.
struct Named {
  const gl::Function& function;
  std::span<const gl::Value> values;

  bool has(std::string_view name) const {
    return std::ranges::count(function.parameters(), name, &gl::Parameter::name) != 0;
  }

  int operator()(std::string_view name, int otherwise = 0) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (function.parameters()[i].name == name) return static_cast<int>(values[i].integer());
    }
    return otherwise;
  }
};

}  // namespace texsim::stream
