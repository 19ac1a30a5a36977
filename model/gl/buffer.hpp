#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "texsim/gl/types.hpp"

namespace texsim::gl {

// A buffer object. It lives in host memory, since the host transforms the vertices.
struct Buffer {
  ~Buffer() {
    if (group_bytes) *group_bytes -= bytes.size();
  }

  // The share group's total, which counts a deleted buffer for as long as something uses it.
  std::shared_ptr<size_t> group_bytes;
  GLuint name = 0;
  std::vector<uint8_t> bytes;
  GLenum usage = GL_STATIC_DRAW;
  GLenum access = GL_READ_WRITE;
  bool mapped = false;
  size_t map_offset = 0;
  size_t map_length = 0;
  GLbitfield map_flags = 0;
};

}  // namespace texsim::gl
