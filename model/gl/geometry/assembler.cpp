#include "texsim/gl/geometry/assembler.hpp"

namespace texsim::gl {
namespace {

// Strips and fans ignore edge flags.
Corner outlined(const Vertex& vertex) { return {&vertex, true}; }
Corner flagged(const Vertex& vertex) { return {&vertex, vertex.edge}; }

}  // namespace

void Assembler::begin(GLenum mode) {
  mode_ = mode;
  count_ = 0;
  primitives_.restart_stipple();
}

void Assembler::add(const Vertex& vertex) {
  if (count_ == 0) first_ = &vertex;
  recent_[count_++ % kRecent] = &vertex;
  const bool even = count_ % 2 == 0;
  switch (mode_) {
    case GL_POINTS: return primitives_.point(vertex);
    case GL_LINES:
      if (!even) return primitives_.restart_stipple();
      return primitives_.line(recent(1), vertex);
    case GL_LINE_STRIP:
    case GL_LINE_LOOP:
      if (count_ >= 2) primitives_.line(recent(1), vertex);
      return;
    case GL_TRIANGLES:
      if (count_ % 3 != 0) return primitives_.restart_stipple();
      return primitives_.triangle({{flagged(recent(2)), flagged(recent(1)), flagged(vertex)}},
                                  vertex);
    case GL_TRIANGLE_STRIP:
      if (count_ >= 3) strip_triangle(recent(even ? 1 : 2), recent(even ? 2 : 1), vertex);
      return;
    case GL_TRIANGLE_FAN:
      if (count_ >= 3) strip_triangle(*first_, recent(1), vertex);
      return;
    case GL_QUADS:
      if (count_ % 4 != 0) return;
      return quad(flagged(recent(3)), flagged(recent(2)), flagged(recent(1)), flagged(vertex));
    case GL_QUAD_STRIP:
      if (count_ < 4 || !even) return;
      return quad(outlined(recent(1)), outlined(recent(3)), outlined(recent(2)), outlined(vertex));
    default:
      // A polygon runs one triangle behind, as only the last has the closing edge.
      if (count_ >= 4) polygon_triangle(1, false);
  }
}

void Assembler::end() {
  if (mode_ == GL_LINE_LOOP && count_ >= 2) primitives_.line(recent(0), *first_);
  if (mode_ == GL_POLYGON && count_ >= 3) polygon_triangle(0, true);
  count_ = 0;
}

void Assembler::strip_triangle(const Vertex& a, const Vertex& b, const Vertex& c) {
  primitives_.restart_stipple();
  primitives_.triangle({{outlined(a), outlined(b), outlined(c)}}, c);
}

void Assembler::quad(Corner a, Corner b, Corner c, Corner provoking) {
  primitives_.restart_stipple();
  primitives_.triangle({{a, {b.vertex, false}, provoking}}, *provoking.vertex);
  primitives_.triangle({{b, c, {provoking.vertex, false}}}, *provoking.vertex);
}

void Assembler::polygon_triangle(size_t age, bool closes) {
  const bool opens = count_ - age == 3;
  const Vertex& last = recent(age);
  primitives_.triangle(
      {{{first_, opens && first_->edge}, flagged(recent(age + 1)), {&last, closes && last.edge}}},
      *first_);
}

}  // namespace texsim::gl
