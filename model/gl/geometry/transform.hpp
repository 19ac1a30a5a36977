#pragma once

#include <glm/mat3x3.hpp>
#include <vector>

#include "texsim/gl/geometry/vertex.hpp"

namespace texsim::gl {

struct Matrices {
  // The current matrix is the last.
  struct Stack {
    std::vector<Matrix> levels = {Matrix(1)};
    const Matrix& top() const { return levels.back(); }
  };

  Stack modelview;
  Stack projection;
  Stack color;
  Stack texture[kMaxTextureUnits];
};

// Turns a vertex's attributes into clip and window coordinates, colours and texture coordinates.
class Transform {
 public:
  Transform(const Attributes& state, const Matrices& matrices)
      : state_(state), matrices_(matrices) {}

  // Call when the state may have changed. `coordinates` holds the VertexFormat bits that texturing
  // needs; `everything` computes even what the board would not use.
  void configure(uint32_t coordinates, bool everything);

  void process(const VertexAttributes& in, Vertex& out);
  // Fills in the window position and colours. The vertex must be inside the view volume.
  void project(Vertex& vertex) const;
  // Not negative on the side that is kept.
  double plane_distance(unsigned plane, const Vertex& vertex) const;

  // A bit for each attribute that `process` reads.
  unsigned attributes_used() const { return attributes_used_; }
  // Enough for every vertex processed since `configure`.
  packet::VertexFormat format() const { return format_; }

 private:
  struct Unit {
    unsigned index = 0;
    bool generates = false;
    bool has_matrix = false;
  };

  void configure_units(uint32_t coordinates);
  void configure_normals();
  Vec4 generate(unsigned unit, const VertexAttributes& in, const Vec4& eye,
                const Vec3& normal) const;
  float point_size(const Vec4& eye) const;
  uint32_t classify(const Vertex& vertex) const;

  const Attributes& state_;
  const Matrices& matrices_;

  Matrix object_to_clip_ = Matrix(1);
  glm::mat3 normal_matrix_ = glm::mat3(1);
  Vec3 window_scale_ = Vec3(1);
  Vec3 window_centre_ = Vec3(0);
  Unit units_[kMaxTextureUnits];
  unsigned unit_count_ = 0;
  uint32_t user_planes_ = 0;
  bool needs_eye_ = false;
  bool needs_normal_ = false;
  bool attenuates_points_ = false;
  unsigned attributes_used_ = 0;
  packet::VertexFormat format_;
};

}  // namespace texsim::gl
