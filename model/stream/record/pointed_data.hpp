#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "texsim/gl/context.hpp"

// How much of a live program's memory a call's pointer stands for.
namespace texsim::stream::record {

struct Pointed {
  enum class Form {
    kOffset,  // into a buffer object
    kNothing,
    kArray,
    kBlob
  };
  Form form;
  std::size_t bytes = 0;
};

// For an input, in the form that apitrace gives it. A call that `failed` may have wild sizes, so
// its images and the like are left out. Nothing if no rule gives the size.
std::optional<Pointed> pointed_data(const gl::Context& gl, const gl::Function& function,
                                    std::span<const gl::Value> arguments, std::size_t position,
                                    bool failed);

}  // namespace texsim::stream::record
