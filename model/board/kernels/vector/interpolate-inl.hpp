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

// One texture coordinate, and the squares of its change in texels for each pixel.
struct Coordinate {
  Ints fixed;
  Floats along_x;
  Floats along_y;
};

HWY_INLINE Coordinate coordinate_at(const datapath::Plane& plane, const datapath::Plane& q,
                                    Floats inverse_q, const Position& at,
                                    const datapath::CoordinateRule& rule) {
  Floats value = plane_at(plane, at) * inverse_q;
  const Floats texels = floats(rule.texels_per_unit);
  const Floats per_x = (floats(plane.per_x) - value * floats(q.per_x)) * inverse_q * texels;
  const Floats per_y = (floats(plane.per_y) - value * floats(q.per_y)) * inverse_q * texels;
  if (rule.repeats) value = value - floats(2) * hn::Floor(value * floats(0.5F));
  return {hn::NearestInt(clamp_or_low(value, -rule.limit, rule.limit) * floats(rule.scale)),
          per_x * per_x, per_y * per_y};
}

HWY_INLINE Ints magnitude_bits(Floats value) { return hn::BitCast(kInts, hn::Abs(value)); }

// The planes are taken by value so that they stay in registers across the stores.
HWY_INLINE void interpolate_flat_texture(const datapath::Sampler& sampler,
                                         const datapath::TexturePlanes planes, uint32_t first,
                                         const FragmentBatch& batch, StageLanes& lanes) {
  const datapath::CoordinateRule s_rule = coordinate_rule(sampler, 0);
  const datapath::CoordinateRule t_rule = coordinate_rule(sampler, 1);
  const bool has_t = sampler.kind != datapath::TextureKind::k1D;
  for (uint32_t i = first, end = batch.count; i < end; i += kLanes) {
    const Position at = position_of(batch, i);
    const Floats inverse_q = floats(1) / plane_at(planes[3], at);
    const Coordinate s = coordinate_at(planes[0], planes[3], inverse_q, at, s_rule);
    const Coordinate t = has_t ? coordinate_at(planes[1], planes[3], inverse_q, at, t_rule)
                               : Coordinate{ints(0), floats(0), floats(0)};
    store(s.fixed, &lanes.s[i]);
    store(t.fixed, &lanes.t[i]);
    store(ints(0), &lanes.r[i]);
    store(hn::Max(magnitude_bits(s.along_x + t.along_x), magnitude_bits(s.along_y + t.along_y)),
          &lanes.rho_squared[i]);
  }
}

// Whether a request needs no r.
HWY_INLINE bool is_flat(const datapath::Sampler& sampler) {
  return sampler.kind != datapath::TextureKind::k3D &&
         sampler.kind != datapath::TextureKind::kCube && sampler.compare_depth == 0;
}

// Each store may run past its span; the next span's stores then write over the excess.
HWY_INLINE void expand_spans(const Interpolants& planes, std::span<const Span> spans,
                             uint32_t first, FragmentBatch& batch) {
  const Ints columns = hn::Iota(kInts, -planes.origin_x);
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
    if (is_flat(sampler)) {
      interpolate_flat_texture(sampler, planes.texture[stage], first, batch, batch.stage[stage]);
    } else {
      interpolate_stage_plainly(planes, stage, first, batch);
    }
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
