#pragma once

#include <array>
#include <cstdint>

#include "texsim/board/batch.hpp"
#include "texsim/datapath/interpolate.hpp"

namespace texsim::board {

// The plane equations of one primitive, about the centre of the pixel (origin_x, origin_y).
struct Interpolants {
  int32_t origin_x = 0;
  int32_t origin_y = 0;
  datapath::Plane depth;
  datapath::Plane inverse_w;
  datapath::Plane fog;  // divided by w
  datapath::ColourPlanes primary;
  datapath::ColourPlanes secondary;
  std::array<datapath::TexturePlanes, kTextureStages> texture;
};

// How much of the second and third vertex each pixel takes. All zeros make every value constant.
struct Basis {
  struct Share {
    double at_origin = 0;
    double per_x = 0;
    double per_y = 0;
  };
  int32_t origin_x = 0;
  int32_t origin_y = 0;
  Share second;
  Share third;
};

void set_up(const DrawState& draw, const Basis& basis, const packet::Vertex& a,
            const packet::Vertex& b, const packet::Vertex& c, Interpolants& planes);

// The same values everywhere, for points and images.
void set_up_constant(const DrawState& draw, const packet::Vertex& vertex, Interpolants& planes);

}  // namespace texsim::board
