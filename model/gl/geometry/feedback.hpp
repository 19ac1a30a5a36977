#pragma once

#include <span>
#include <vector>

#include "texsim/gl/geometry/vertex.hpp"
#include "texsim/gl/value.hpp"

namespace texsim::gl {

// The program's array for selection or feedback. Words that do not fit are counted, not written.
class ReportBuffer {
 public:
  void attach(const Memory& memory, GLsizei words);
  bool attached() const { return attached_; }
  uintptr_t address() const { return memory_.address; }
  GLsizei capacity() const { return capacity_; }

  void put(uint32_t word);
  // Rewinds. Returns the words written, or -1 if they did not fit.
  GLint finish();

 private:
  Memory memory_;
  Memory::Owner owner_;
  bool attached_ = false;
  GLsizei capacity_ = 0;
  uint64_t used_ = 0;
};

// Where primitives go in the two render modes that draw nothing.
struct Feedback {
  // `color` replaces the vertex's own.
  void report_vertex(const Vertex& vertex, const Vec4& color);
  void report_number(float number);
  // Writes a hit record if anything was selected since the last one.
  void close_hit();

  GLenum mode = GL_RENDER;

  ReportBuffer feedback;
  GLenum type = GL_2D;

  ReportBuffer selection;
  std::vector<GLuint> names;
  GLint hit_records = 0;
  bool hit = false;
  float nearest = 1;
  float farthest = 0;
};

}  // namespace texsim::gl
