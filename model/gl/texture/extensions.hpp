#pragma once

#include <string>
#include <vector>

#include "texsim/gl/types.hpp"

// What the board's level, formats and sizes let a context claim.
namespace texsim::gl {

class Context;

void append_image_extensions(const Context& gl, std::string& extensions);

// For GL_COMPRESSED_TEXTURE_FORMATS, which lists only those that suit any image.
std::vector<GLenum> general_compressed_formats(const Context& gl);

}  // namespace texsim::gl
