#include "texsim/gl/geometry/clipper.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace texsim::gl {
namespace {

// In double precision, which keeps the near end of a very long edge where it belongs.
float mix(double from, double to, double fraction) {
  return static_cast<float>(from + (to - from) * fraction);
}

Vec4 mix(const Vec4& from, const Vec4& to, double fraction) {
  return glm::dvec4(from) + (glm::dvec4(to) - glm::dvec4(from)) * fraction;
}

// Marks a vertex that the clipper made and has not yet projected.
constexpr uint32_t kUnprojected = ~0U;

}  // namespace

const Vertex* Clipper::between(const Vertex& from, const Vertex& to, double fraction) {
  Vertex& made = made_[made_count_++];
  made.clip = mix(from.clip, to.clip, fraction);
  made.eye = mix(from.eye, to.eye, fraction);
  for (const unsigned side : {kFront, kBack}) {
    made.color[side] = mix(from.color[side], to.color[side], fraction);
    made.secondary[side] = mix(from.secondary[side], to.secondary[side], fraction);
  }
  for (unsigned unit = 0; unit < kMaxTextureUnits; ++unit) {
    if ((transform_.attributes_used() >> (kTexCoord0 + unit) & 1) == 0) continue;
    for (unsigned i = 0; i < 4; ++i) {
      made.window.texture[unit][i] =
          mix(from.window.texture[unit][i], to.window.texture[unit][i], fraction);
    }
  }
  made.window.fog = mix(from.window.fog, to.window.fog, fraction);
  made.window.point_size = mix(from.window.point_size, to.window.point_size, fraction);
  made.outside = kUnprojected;
  return &made;
}

bool Clipper::project(const Vertex* vertex) {
  if (vertex->outside == 0) return true;
  if (vertex->outside != kUnprojected || !(vertex->clip.w >= std::numeric_limits<float>::min())) {
    return false;
  }
  transform_.project(made_[vertex - made_]);
  return true;
}

bool Clipper::clip_line(const Vertex*& a, const Vertex*& b) {
  const uint32_t outside = a->outside | b->outside;
  if ((a->outside & b->outside) != 0 || (outside & kNotFinite) != 0) return false;
  made_count_ = 0;
  for (uint32_t planes = outside; planes != 0; planes &= planes - 1) {
    const unsigned plane = std::countr_zero(planes);
    const double to_a = transform_.plane_distance(plane, *a);
    const double to_b = transform_.plane_distance(plane, *b);
    if (to_a < 0 && to_b < 0) return false;
    if (to_a < 0) a = between(*b, *a, to_b / (to_b - to_a));
    if (to_b < 0) b = between(*a, *b, to_a / (to_a - to_b));
  }
  return project(a) && project(b);
}

// New vertices are always measured from the inside, so that neighbours share them exactly.
size_t Clipper::cut(unsigned plane, std::span<const Corner> in, Corner* out) {
  size_t count = 0;
  double here = transform_.plane_distance(plane, *in[0].vertex);
  for (size_t i = 0; i < in.size(); ++i) {
    if (count + 2 > kCapacity || made_count_ == kCapacity) return 0;
    const Vertex& from = *in[i].vertex;
    const Vertex& to = *in[i + 1 < in.size() ? i + 1 : 0].vertex;
    const double next = transform_.plane_distance(plane, to);
    if (here >= 0) out[count++] = in[i];
    if (here >= 0 && next < 0) out[count++] = {between(from, to, here / (here - next)), true};
    if (here < 0 && next >= 0) out[count++] = {between(to, from, next / (next - here)), in[i].edge};
    here = next;
  }
  return count;
}

std::span<const Corner> Clipper::clip_triangle(std::span<const Corner, 3> triangle) {
  uint32_t any = 0;
  uint32_t all = ~0U;
  for (const Corner& corner : triangle) {
    any |= corner.vertex->outside;
    all &= corner.vertex->outside;
  }
  if (any == 0) return triangle;
  if (all != 0 || (any & kNotFinite) != 0) return {};

  made_count_ = 0;
  std::span<const Corner> polygon = triangle;
  for (unsigned pass = 0; any != 0; any &= any - 1, ++pass) {
    Corner* out = corners_[pass % 2];
    polygon = {out, cut(std::countr_zero(any), polygon, out)};
    if (polygon.size() < 3) return {};
  }
  const bool projected = std::all_of(polygon.begin(), polygon.end(),
                                     [&](const Corner& corner) { return project(corner.vertex); });
  return projected ? polygon : std::span<const Corner>();
}

}  // namespace texsim::gl
