#include "texsim/board/raster/interpolants.hpp"

namespace texsim::board {
namespace {

using packet::Vertex;

class PlaneFitter {
 public:
  PlaneFitter(const Basis& basis, const Vertex& a, const Vertex& b, const Vertex& c)
      : basis_(basis), inverse_w_{a.inverse_w, b.inverse_w, c.inverse_w} {}

  datapath::Plane linear(double a, double b, double c) const {
    const auto mix = [&](double Basis::Share::*term) {
      return (b - a) * (basis_.second.*term) + (c - a) * (basis_.third.*term);
    };
    return {static_cast<float>(a + mix(&Basis::Share::at_origin)),
            static_cast<float>(mix(&Basis::Share::per_x)),
            static_cast<float>(mix(&Basis::Share::per_y))};
  }

  datapath::Plane over_w(double a, double b, double c) const {
    return linear(a * inverse_w_[0], b * inverse_w_[1], c * inverse_w_[2]);
  }

  void colour(Rgba8 a, Rgba8 b, Rgba8 c, datapath::ColourPlanes& planes) const {
    planes.flat = a == b && a == c;
    planes.flat_colour = a;
    if (planes.flat) return;
    for (size_t i = 0; i < planes.channel.size(); ++i) {
      const auto channel = datapath::kRgbaChannels[i];
      planes.channel[i] = over_w(a.*channel, b.*channel, c.*channel);
    }
  }

 private:
  const Basis& basis_;
  std::array<double, 3> inverse_w_;
};

}  // namespace

void set_up(const DrawState& draw, const Basis& basis, const Vertex& a, const Vertex& b,
            const Vertex& c, Interpolants& planes) {
  const PlaneFitter fit(basis, a, b, c);
  planes.origin_x = basis.origin_x;
  planes.origin_y = basis.origin_y;
  planes.depth = fit.linear(a.z, b.z, c.z);
  planes.inverse_w = fit.over_w(1, 1, 1);
  fit.colour(a.colour, b.colour, c.colour, planes.primary);
  if (draw.has_secondary()) fit.colour(a.secondary, b.secondary, c.secondary, planes.secondary);
  if (draw.has_fog()) planes.fog = fit.over_w(a.fog, b.fog, c.fog);
  for (const uint32_t stage : draw.enabled_stages()) {
    for (size_t i = 0; i < planes.texture[stage].size(); ++i) {
      planes.texture[stage][i] =
          fit.over_w(a.texture[stage][i], b.texture[stage][i], c.texture[stage][i]);
    }
  }
}

void set_up_constant(const DrawState& draw, const Vertex& vertex, Interpolants& planes) {
  Vertex undivided = vertex;
  undivided.inverse_w = 1;
  set_up(draw, {}, undivided, undivided, undivided, planes);
}

}  // namespace texsim::board
