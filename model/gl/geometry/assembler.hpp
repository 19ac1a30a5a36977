#pragma once

#include "texsim/gl/geometry/primitives.hpp"

namespace texsim::gl {

// Groups a run of vertices into points, lines and triangles as they arrive.
class Assembler {
 public:
  explicit Assembler(Primitives& primitives) : primitives_(primitives) {}

  void begin(GLenum mode);
  // The vertex must stay as it is until `end`, unless it came from `next_slot`.
  void add(const Vertex& vertex);
  void end();

  // Room for the next vertex, which lasts for as long as the assembler needs it.
  Vertex& next_slot() { return count_ == 0 ? first_slot_ : slots_[count_ % kRecent]; }

 private:
  static constexpr size_t kRecent = 4;

  // 0 is the newest.
  const Vertex& recent(size_t age) const { return *recent_[(count_ - 1 - age) % kRecent]; }
  void strip_triangle(const Vertex& a, const Vertex& b, const Vertex& c);
  void quad(Corner a, Corner b, Corner c, Corner provoking);
  void polygon_triangle(size_t age, bool closes);

  Primitives& primitives_;
  GLenum mode_ = GL_POINTS;
  size_t count_ = 0;
  const Vertex* first_ = nullptr;
  const Vertex* recent_[kRecent] = {};
  Vertex first_slot_;
  Vertex slots_[kRecent];
};

}  // namespace texsim::gl
