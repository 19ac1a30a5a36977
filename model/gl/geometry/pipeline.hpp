#pragma once

#include <utility>
#include <vector>

#include "texsim/gl/geometry/assembler.hpp"

namespace texsim::gl {

// Remembers the vertices of one indexed draw, so that each is transformed once.
class VertexCache {
 public:
  // Indices that span more than this are transformed at each use.
  static constexpr uint32_t kCapacity = 1 << 16;

  void reset(uint32_t count) {
    if (vertices_.size() < count) {
      vertices_.resize(count);
      draw_of_.resize(count);
    }
    ++draw_;
  }
  // True the first time in a draw, when the caller must fill the vertex.
  bool claim(uint32_t slot) { return std::exchange(draw_of_[slot], draw_) != draw_; }
  Vertex& operator[](uint32_t slot) { return vertices_[slot]; }

 private:
  std::vector<Vertex> vertices_;
  std::vector<uint64_t> draw_of_;
  uint64_t draw_ = 0;
};

// The host's geometry stages: transform, assembler, primitives.
struct Pipeline {
  Pipeline(const Attributes& state, const Matrices& matrices, Feedback& feedback,
           driver::CommandStream& commands)
      : transform(state, matrices),
        primitives(state, transform, feedback, commands),
        assembler(primitives) {}

  void add(const VertexAttributes& attributes) {
    Vertex& vertex = assembler.next_slot();
    transform.process(attributes, vertex);
    assembler.add(vertex);
  }

  Transform transform;
  Primitives primitives;
  Assembler assembler;
  VertexCache cache;
};

}  // namespace texsim::gl
