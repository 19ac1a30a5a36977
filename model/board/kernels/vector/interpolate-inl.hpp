// datapath/interpolate in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

struct Position {
  Floats x;
  Floats y;
};

HWY_INLINE Position position_of(const FragmentBatch& batch, uint32_t i) {
  return {hn::LoadU(kFloats, &batch.x[i]), hn::LoadU(kFloats, &batch.y[i])};
}

HWY_INLINE Floats plane_at(const datapath::Plane& plane, const Position& at) {
  return (floats(plane.at_origin) + floats(plane.per_x) * at.x) + floats(plane.per_y) * at.y;
}

HWY_INLINE Ints channel_at(const datapath::Plane& plane, const Position& at, Floats w) {
  return hn::NearestInt(clamp_or_low(plane_at(plane, at) * w, 0, 255));
}

HWY_INLINE Colours colour_at(const datapath::ColourPlanes& planes, const Position& at, Floats w) {
  if (planes.flat) return colours(planes.flat_colour);
  return channel_at(planes.channel[0], at, w) |
         hn::ShiftLeft<8>(channel_at(planes.channel[1], at, w)) |
         hn::ShiftLeft<16>(channel_at(planes.channel[2], at, w)) |
         hn::ShiftLeft<24>(channel_at(planes.channel[3], at, w));
}

// A value with its screen-space derivatives.
struct Sloped {
  Floats value;
  Floats per_x;
  Floats per_y;
};

HWY_INLINE Sloped sloped_at(const datapath::Plane& plane, const Position& at) {
  return {plane_at(plane, at), floats(plane.per_x), floats(plane.per_y)};
}

HWY_INLINE Sloped times(const Sloped& a, Floats factor) {
  return {a.value * factor, a.per_x * factor, a.per_y * factor};
}

// `inverse` is one over the denominator's value.
HWY_INLINE Sloped quotient(const Sloped& numerator, const Sloped& denominator, Floats inverse) {
  const Floats value = numerator.value * inverse;
  return {value, (numerator.per_x - value * denominator.per_x) * inverse,
          (numerator.per_y - value * denominator.per_y) * inverse};
}

// One texture coordinate, and the squares of its change in texels for each pixel.
struct Coordinate {
  Ints fixed;
  Floats along_x;
  Floats along_y;
};

HWY_INLINE Coordinate no_coordinate() { return {ints(0), floats(0), floats(0)}; }

HWY_INLINE Coordinate coordinate_of(const Sloped& sloped, const datapath::CoordinateRule& rule) {
  const Sloped texels = times(sloped, floats(rule.texels_per_unit));
  Floats value = sloped.value;
  if (rule.repeats) value = value - floats(2) * hn::Floor(value * floats(0.5F));
  return {hn::NearestInt(clamp_or_low(value, -rule.limit, rule.limit) * floats(rule.scale)),
          texels.per_x * texels.per_x, texels.per_y * texels.per_y};
}

HWY_INLINE Ints magnitude_bits(Floats value) { return hn::BitCast(kInts, hn::Abs(value)); }

HWY_INLINE void store_request(const Coordinate& s, const Coordinate& t, const Coordinate& r,
                              StageLanes& lanes, uint32_t i) {
  store(s.fixed, &lanes.s[i]);
  store(t.fixed, &lanes.t[i]);
  store(r.fixed, &lanes.r[i]);
  store(hn::Max(magnitude_bits(s.along_x + t.along_x + r.along_x),
                magnitude_bits(s.along_y + t.along_y + r.along_y)),
        &lanes.rho_squared[i]);
}

// The planes are taken by value so that they stay in registers across the stores.
template <uint32_t kDimensions>
HWY_NOINLINE void interpolate_texture(const datapath::Sampler& sampler,
                                      const datapath::TexturePlanes planes, uint32_t first,
                                      const FragmentBatch& batch, StageLanes& lanes) {
  const datapath::CoordinateRule s_rule = coordinate_rule(sampler, 0);
  const datapath::CoordinateRule t_rule = coordinate_rule(sampler, 1);
  const datapath::CoordinateRule r_rule = coordinate_rule(sampler, 2);
  const uint32_t end = batch.count;
  // Dividing in a loop of its own keeps the chain of the other one short.
  Lanes<float> inverse_q;
  for (uint32_t i = first; i < end; i += kLanes) {
    hn::StoreU(floats(1) / plane_at(planes[3], position_of(batch, i)), kFloats, &inverse_q[i]);
  }
  for (uint32_t i = first; i < end; i += kLanes) {
    const Position at = position_of(batch, i);
    const Sloped q = sloped_at(planes[3], at);
    const Floats inverse = hn::LoadU(kFloats, &inverse_q[i]);
    store_request(
        coordinate_of(quotient(sloped_at(planes[0], at), q, inverse), s_rule),
        kDimensions < 2 ? no_coordinate()
                        : coordinate_of(quotient(sloped_at(planes[1], at), q, inverse), t_rule),
        kDimensions < 3 ? no_coordinate()
                        : coordinate_of(quotient(sloped_at(planes[2], at), q, inverse), r_rule),
        lanes, i);
  }
}

using FloatMask = hn::Mask<decltype(kFloats)>;

HWY_INLINE Sloped choose(FloatMask first, const Sloped& a, const Sloped& b) {
  return {hn::IfThenElse(first, a.value, b.value), hn::IfThenElse(first, a.per_x, b.per_x),
          hn::IfThenElse(first, a.per_y, b.per_y)};
}

HWY_INLINE Coordinate face_coordinate(const Sloped& minor, Floats sign, const Sloped& twice_major,
                                      const datapath::CoordinateRule& rule) {
  Sloped projected = quotient(times(minor, sign), twice_major, floats(1) / twice_major.value);
  projected.value = projected.value + floats(0.5F);
  return coordinate_of(projected, rule);
}

HWY_INLINE void interpolate_cube(const datapath::Sampler& sampler,
                                 const datapath::TexturePlanes& planes, uint32_t first,
                                 const FragmentBatch& batch, StageLanes& lanes) {
  const datapath::CoordinateRule s_rule = coordinate_rule(sampler, 0);
  const datapath::CoordinateRule t_rule = coordinate_rule(sampler, 1);
  for (uint32_t i = first, end = batch.count; i < end; i += kLanes) {
    const Position at = position_of(batch, i);
    const Sloped x = sloped_at(planes[0], at);
    const Sloped y = sloped_at(planes[1], at);
    const Sloped z = sloped_at(planes[2], at);
    const FloatMask y_over_x = hn::Abs(y.value) > hn::Abs(x.value);
    const Sloped x_or_y = choose(y_over_x, y, x);
    const FloatMask on_z = hn::Abs(z.value) > hn::Abs(x_or_y.value);
    const FloatMask on_y = hn::AndNot(on_z, y_over_x);
    const Sloped major = choose(on_z, z, x_or_y);
    const FloatMask negative = major.value < floats(0);
    const Floats sign = hn::IfThenElse(negative, floats(-1), floats(1));
    const Sloped twice_major = times(major, sign + sign);

    const Floats s_sign =
        hn::IfThenElse(on_z, sign, hn::IfThenElse(on_y, floats(1), hn::Neg(sign)));
    const Floats t_sign = hn::IfThenElse(on_y, sign, floats(-1));
    const Floats face = hn::IfThenElse(on_z, floats(4), hn::IfThenElseZero(on_y, floats(2))) +
                        hn::IfThenElseZero(negative, floats(1));
    store_request(face_coordinate(choose(hn::Or(on_y, on_z), x, z), s_sign, twice_major, s_rule),
                  face_coordinate(choose(on_y, z, y), t_sign, twice_major, t_rule),
                  {hn::NearestInt(face), floats(0), floats(0)}, lanes, i);
  }
}

// Each store may run past its span; the next span's stores then write over the excess.
HWY_INLINE void expand_spans(const Interpolants& planes, std::span<const Span> spans,
                             uint32_t first, FragmentBatch& batch) {
  const Ints columns = hn::Iota(kInts, 0) - ints(planes.origin_x);
  const int32_t origin_y = planes.origin_y;
  for (const Span span : spans) {
    const Floats y = floats(static_cast<float>(span.y - origin_y));
    for (uint32_t done = 0; done < span.fragments; done += kLanes) {
      hn::StoreU(hn::ConvertTo(kFloats, columns + ints(span.x + done)), kFloats,
                 &batch.x[first + done]);
      hn::StoreU(y, kFloats, &batch.y[first + done]);
    }
    first += span.fragments;
  }
}

static void interpolate(const Interpolants& planes, std::span<const Span> spans, uint32_t first,
                        FragmentBatch& batch) {
  expand_spans(planes, spans, first, batch);
  const DrawState& draw = batch.draw;
  const bool has_secondary = draw.has_secondary();
  const bool has_fog = draw.has_fog();
  const bool needs_w = !planes.primary.flat || has_secondary || has_fog;
  for (uint32_t i = first, end = batch.count; i < end; i += kLanes) {
    const Position at = position_of(batch, i);
    const Floats z = clamp_or_low(plane_at(planes.depth, at), 0, 1);
    store(hn::NearestInt(z * floats(datapath::kMaxDepth)), &batch.depth[i]);
    const Floats w = needs_w ? floats(1) / plane_at(planes.inverse_w, at) : floats(1);
    store(colour_at(planes.primary, at, w), &batch.primary[i]);
    if (has_secondary) store(colour_at(planes.secondary, at, w), &batch.secondary[i]);
    if (has_fog) hn::StoreU(plane_at(planes.fog, at) * w, kFloats, &batch.fog[i]);
  }
  for (const uint32_t stage : draw.enabled_stages()) {
    const datapath::Sampler& sampler = draw.registers->stage[stage].sampler;
    if (sampler.compare_depth != 0) {
      interpolate_stage_plainly(planes, stage, first, batch);
    } else if (sampler.kind == datapath::TextureKind::kCube) {
      interpolate_cube(sampler, planes.texture[stage], first, batch, batch.stage[stage]);
    } else {
      constexpr std::array kByDimensions = {interpolate_texture<1>, interpolate_texture<2>,
                                            interpolate_texture<3>};
      kByDimensions[dimensions_of(sampler.kind) - 1](sampler, planes.texture[stage], first, batch,
                                                     batch.stage[stage]);
    }
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
