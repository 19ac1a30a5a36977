#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "texsim/gl/function.hpp"

// GL's names as a script may spell them: in any letter case, and enums without "GL_".
namespace texsim::stream::script {

const gl::Function* function_named(std::string_view word);
std::string nearest_function(std::string_view word);

std::optional<std::uint32_t> enum_named(std::string_view word);
std::string nearest_enum(std::string_view word);

// "ubyte", "float" and so on.
std::optional<gl::Type> type_named(std::string_view word);
std::string_view name_of(gl::Type type);

// The elements of data whose GL type is `type`: kUshort for GL_UNSIGNED_SHORT_5_6_5.
gl::Type element_type(std::uint32_t type);

}  // namespace texsim::stream::script
