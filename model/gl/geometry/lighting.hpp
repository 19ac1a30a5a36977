#pragma once

#include "texsim/gl/geometry/vertex.hpp"

namespace texsim::gl {

// Copies a colour into the parameters that glColorMaterial named for that side.
void track_color(const LightingGroup& lighting, unsigned side, const Vec4& color,
                 Material& material);
// The same for the stored materials and the current colour, if GL_COLOR_MATERIAL is enabled.
void track_current_color(Attributes& state);

// A zero vector stays zero.
Vec3 unit_vector(const Vec3& v);

// Sets the vertex's colours from its eye position and a normal in eye coordinates.
void light_vertex(const Attributes& state, const Vec3& normal, const Vec4& color, Vertex& vertex);

}  // namespace texsim::gl
