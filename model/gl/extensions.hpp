#pragma once

#include <string>
#include <vector>

#include "texsim/gl/types.hpp"

// What the board's level, formats and sizes let a context claim.
namespace texsim::gl {

class Context;

// As in GL_EXTENSIONS: each name is followed by a space.
std::string claimed_extensions(const Context& gl);

// For GL_COMPRESSED_TEXTURE_FORMATS, which lists only those that suit any image.
std::vector<GLenum> general_compressed_formats(const Context& gl);

}  // namespace texsim::gl
