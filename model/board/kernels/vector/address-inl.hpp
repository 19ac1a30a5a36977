// datapath/lod, wrap and layout in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

using datapath::Wrap;

struct LevelChoice {
  Ints level;
  Ints weight;
  Mask linear;
};

HWY_INLINE Mask all_if(bool condition) { return hn::MaskFromVec(ints(condition ? -1 : 0)); }

HWY_INLINE Ints level_of_detail(Ints rho_squared) {
  constexpr int32_t kOne = 1 << datapath::kLogMantissaBits;
  const Ints biased =
      hn::ShiftRight<23 - datapath::kLogMantissaBits>(rho_squared & ints(0x7FFFFFFF));
  const Ints mantissa = biased & ints(kOne - 1);
  const Ints correction =
      hn::ShiftRight<20>(mantissa * (ints(kOne) - mantissa) * ints(datapath::kLogCorrection));
  return hn::ShiftRight<3>(biased - ints(127 * kOne) + correction);
}

// What a sampler says of levels, as vectors that a loop can keep at hand.
class LevelRule {
 public:
  HWY_INLINE explicit LevelRule(const datapath::Texture& texture) {
    using datapath::kLodOne;
    const datapath::Sampler& sampler = texture.sampler();
    bias_ = ints(sampler.lod_bias);
    min_lod_ = ints(sampler.min_lod);
    max_lod_ = ints(sampler.max_lod);
    magnification_limit_ = ints(magnification_limit(sampler));
    minifies_linearly_ = all_if(sampler.minify == datapath::Filter::kLinear);
    magnifies_linearly_ = all_if(sampler.magnify == datapath::Filter::kLinear);
    has_levels_ = all_if(sampler.mip != datapath::MipFilter::kNone);
    last_level_ = ints((sampler.levels - 1) * kLodOne);
    const bool blends = sampler.mip == datapath::MipFilter::kLinear;
    rounding_ = ints(blends ? 0 : kLodOne / 2 - 1);
    weight_bits_ = ints(blends ? kLodOne - (kLodOne >> texture.fraction_bits()) : 0);
  }

  HWY_INLINE LevelChoice choose(Ints rho_squared) const {
    const Ints lod = hn::Max(hn::Min(level_of_detail(rho_squared) + bias_, max_lod_), min_lod_);
    const Mask minified = lod > magnification_limit_;
    const Ints limited =
        hn::IfThenElseZero(hn::And(minified, has_levels_), hn::Min(lod, last_level_));
    return {
        hn::ShiftRight<8>(limited + rounding_), limited & weight_bits_,
        hn::Or(hn::And(minified, minifies_linearly_), hn::AndNot(minified, magnifies_linearly_))};
  }

 private:
  Ints bias_;
  Ints min_lod_;
  Ints max_lod_;
  Ints magnification_limit_;
  Ints last_level_;
  Ints rounding_;
  Ints weight_bits_;
  Mask minifies_linearly_;
  Mask magnifies_linearly_;
  Mask has_levels_;
};

// Two stored texels along one axis, and where the border colour stands in for them.
struct Taps {
  Ints first;
  Ints second;
  Ints weight;
  Mask first_outside;
  Mask second_outside;
};

HWY_INLINE Ints texel_position(Ints coordinate, Ints size, Wrap wrap) {
  constexpr int32_t kOne = 1 << datapath::kCoordinateBits;
  constexpr int kDropped = datapath::kCoordinateBits - datapath::kTexelBits;
  if (wrap == Wrap::kRepeat) coordinate = coordinate & ints(kOne - 1);
  if (wrap == Wrap::kMirroredRepeat) {
    coordinate = coordinate & ints(2 * kOne - 1);
    coordinate = hn::Min(coordinate, ints(2 * kOne) - coordinate);
  }
  if (mirrors_once(wrap)) coordinate = hn::Abs(coordinate);
  // In two parts, as the whole product needs more than 32 bits.
  return hn::ShiftRight<kDropped>(coordinate) * size +
         hn::ShiftRight<kDropped>((coordinate & ints((1 << kDropped) - 1)) * size);
}

HWY_INLINE Taps taps_at(Ints position, Ints size, Wrap wrap, Mask linear, int fraction_bits,
                        int border) {
  using datapath::kTexelBits;
  constexpr int32_t kHalfTexel = 1 << (kTexelBits - 1);
  if (mirrors_once(wrap)) position = hn::Max(position, ints(kHalfTexel));
  wrap = after_mirror(wrap);
  const Ints margin = ints(wrap == Wrap::kClampToBorder ? kHalfTexel : 0);
  position = hn::Min(hn::Max(position, hn::Neg(margin)), hn::ShiftLeft<kTexelBits>(size) + margin);

  const Ints last = size - ints(1);
  const Ints nearest =
      hn::Min(hn::ShiftRight<kTexelBits>(position), wrap == Wrap::kClampToBorder ? size : last);
  const Ints rounded = position + ints((kHalfTexel >> fraction_bits) - kHalfTexel);
  const Ints lower = hn::ShiftRight<kTexelBits>(rounded);
  const Ints first = hn::IfThenElse(linear, lower, nearest);
  const Ints second = hn::IfThenElse(linear, lower + ints(1), nearest);
  const Ints weight =
      hn::IfThenElseZero(linear, hn::ShiftRight<kTexelBits - datapath::kWeightBits>(rounded) &
                                     ints(256 - (256 >> fraction_bits)));

  const Mask none = all_if(false);
  if (wrap == Wrap::kRepeat) {
    return {hn::IfThenElse(first < ints(0), last, first) + ints(border),
            hn::IfThenZeroElse(second > last, second) + ints(border), weight, none, none};
  }
  const bool leaves_image = wrap == Wrap::kClamp || wrap == Wrap::kClampToBorder;
  const Ints reach = ints(leaves_image ? border : 0);
  const Ints first_stored = hn::Min(hn::Max(first, hn::Neg(reach)), last + reach) + ints(border);
  const Ints second_stored = hn::Min(hn::Max(second, hn::Neg(reach)), last + reach) + ints(border);
  const Mask uses_colour = all_if(leaves_image && border == 0);
  return {first_stored, second_stored, weight, hn::And(uses_colour, first_stored != first),
          hn::And(uses_colour, second_stored != second)};
}

// Each lane's mip level.
struct Levels {
  Ints width;
  Ints height;
  Ints address;
  Ints tile_log2;
  Ints tiles_per_row;
};

HWY_INLINE Levels one_level(const datapath::Texture& texture, uint32_t index) {
  const datapath::Texture::Level& level = texture.level(index);
  return {ints(level.size.width), ints(level.size.height),
          ints(texture.sampler().address[0][index]), ints(level.layout.tile_log2()),
          ints(level.layout.tiles_per_row())};
}

// Neighbouring fragments nearly always share a level, so this is quicker than five gathers.
HWY_INLINE Levels levels_of(const datapath::Texture& texture, Ints index) {
  const int32_t first = hn::GetLane(index);
  Levels levels = one_level(texture, first);
  for (Mask others = index != ints(first); !hn::AllFalse(kInts, others);) {
    const int32_t next = hn::GetLane(hn::MaxOfLanes(kInts, hn::IfThenElseZero(others, index)));
    const Mask here = index == ints(next);
    const Levels more = one_level(texture, next);
    levels = {hn::IfThenElse(here, more.width, levels.width),
              hn::IfThenElse(here, more.height, levels.height),
              hn::IfThenElse(here, more.address, levels.address),
              hn::IfThenElse(here, more.tile_log2, levels.tile_log2),
              hn::IfThenElse(here, more.tiles_per_row, levels.tiles_per_row)};
    others = hn::AndNot(here, others);
  }
  return levels;
}

HWY_INLINE Ints spread_bits(Ints value) {
  value = (value | hn::ShiftLeft<8>(value)) & ints(0x00FF00FF);
  value = (value | hn::ShiftLeft<4>(value)) & ints(0x0F0F0F0F);
  value = (value | hn::ShiftLeft<2>(value)) & ints(0x33333333);
  return (value | hn::ShiftLeft<1>(value)) & ints(0x55555555);
}

// An element's place in its level is the sum of these two terms.
HWY_INLINE Ints column_term(const Levels& levels, Ints x, bool z_order) {
  const Ints inside = hn::AndNot(ints(-1) << levels.tile_log2, x);
  return ((x - inside) << levels.tile_log2) + (z_order ? spread_bits(inside) : inside);
}

HWY_INLINE Ints row_term(const Levels& levels, Ints y, bool z_order) {
  const Ints inside = hn::AndNot(ints(-1) << levels.tile_log2, y);
  return (((y - inside) * levels.tiles_per_row) << levels.tile_log2) +
         (z_order ? hn::ShiftLeft<1>(spread_bits(inside)) : inside << levels.tile_log2);
}

// Lower left, lower right, upper left, upper right.
using Corners = std::array<Ints, 4>;

// The addresses of a footprint in one slice. An element is 2^side_log2 texels across.
HWY_INLINE Corners corners_of(const Levels& levels, Ints slice, const Taps& s, const Taps& t,
                              int side_log2, int element_log2, bool z_order) {
  const Ints left = column_term(levels, hn::ShiftRightSame(s.first, side_log2), z_order);
  const Ints right = column_term(levels, hn::ShiftRightSame(s.second, side_log2), z_order);
  const Ints lower = row_term(levels, hn::ShiftRightSame(t.first, side_log2), z_order);
  const Ints upper = row_term(levels, hn::ShiftRightSame(t.second, side_log2), z_order);
  return {slice + hn::ShiftLeftSame(lower + left, element_log2),
          slice + hn::ShiftLeftSame(lower + right, element_log2),
          slice + hn::ShiftLeftSame(upper + left, element_log2),
          slice + hn::ShiftLeftSame(upper + right, element_log2)};
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
