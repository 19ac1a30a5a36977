#pragma once

#include "texsim/gl/state/attributes.hpp"
#include "texsim/packet/vertex.hpp"

namespace texsim::gl {

// Bits of Vertex::outside. The view volume's six planes come first, then the user's.
inline constexpr unsigned kFrustumPlanes = 6;
inline constexpr unsigned kClipPlanes = kFrustumPlanes + kMaxClipPlanes;
inline constexpr uint32_t kNotFinite = 1U << kClipPlanes;

// A transformed and lit vertex.
struct Vertex {
  // Position and colours are valid only once projected; the colours are those of the front.
  packet::Vertex window;
  Vec4 clip = Vec4(0);
  Vec4 eye = Vec4(0);
  Vec4 color[2] = {};  // by Side
  Vec4 secondary[2] = {};
  uint32_t outside = 0;  // a bit for each plane that excludes it
  bool edge = true;
};

}  // namespace texsim::gl
