// The usual case of sample-inl.hpp. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

// Samples a 2D texture with no stored border. It finds a whole batch's addresses before it reads
// any, so that the reads are close together and the host overlaps their cache misses.
class FlatSampler {
 public:
  static bool covers(const datapath::Sampler& sampler) {
    return sampler.kind == datapath::TextureKind::k2D && sampler.border == 0;
  }

  FlatSampler(const datapath::Texture& texture, const uint8_t* memory, const SampleRecord& record)
      : texture_(texture),
        record_(record),
        decoder_(texture, reinterpret_cast<const int32_t*>(memory)) {}

  // Lanes past the last fragment hold stale requests, which wrap to valid addresses like any other.
  HWY_NOINLINE void sample(uint32_t count, StageLanes& lanes) {
    const auto [wrap_s, wrap_t, unused] = texture_.sampler().wrap;
    if (wrap_s == Wrap::kRepeat && wrap_t == Wrap::kRepeat) {
      locate(count, lanes, Wrap::kRepeat, Wrap::kRepeat);
      filter</*kHasOutside=*/false>(count, lanes);
    } else {
      locate(count, lanes, wrap_s, wrap_t);
      filter</*kHasOutside=*/true>(count, lanes);
    }
  }

 private:
  static constexpr uint32_t kLevels = 2;

  // What the second pass needs of one level's footprints, besides their addresses.
  struct Blend {
    Lanes<int32_t> s_weight;
    Lanes<int32_t> t_weight;
    Lanes<int32_t> outside;  // a bit for each corner that takes the border colour
  };

  HWY_INLINE void locate(uint32_t count, const StageLanes& lanes, Wrap wrap_s, Wrap wrap_t) {
    // Copies stay in registers across the stores.
    const SampleRecord record = record_;
    const int fraction_bits = static_cast<int>(texture_.fraction_bits());
    const int element_log2 = std::countr_zero(texture_.format().bytes);
    const bool z_order = texture_.tiling().order == datapath::LayoutOrder::kMorton;
    for (uint32_t i = 0; i < count; i += kLanes) {
      const LevelChoice choice = choose_levels(texture_, load(&lanes.rho_squared[i]));
      const Ints second_level = hn::Min(choice.weight, ints(1));
      store(choice.weight, &level_weight_[i]);
      store_bytes(choice.level, record.levels + i);
      store_bytes(second_level + ints(1), record.footprint_counts + i);

      Ints level = choice.level;
      for (uint32_t index = 0; index < levels_read(choice.weight); ++index) {
        const Levels levels = levels_of(texture_, level);
        const Taps s = taps_at(texel_position(load(&lanes.s[i]), levels.width, wrap_s),
                               levels.width, wrap_s, choice.linear, fraction_bits, 0);
        const Taps t = taps_at(texel_position(load(&lanes.t[i]), levels.height, wrap_t),
                               levels.height, wrap_t, choice.linear, fraction_bits, 0);
        const Corners corners = corners_of(levels, levels.address, s, t, 0, element_log2, z_order);
        for (uint32_t corner = 0; corner < kCorners; ++corner) {
          store(corners[corner], record.corner(index, corner) + i);
        }
        store(s.weight, &blends_[index].s_weight[i]);
        store(t.weight, &blends_[index].t_weight[i]);
        store(outside_bits(s, t), &blends_[index].outside[i]);
        level = level + second_level;
      }
    }
  }

  HWY_INLINE static uint32_t levels_read(Ints level_weight) {
    return hn::AllTrue(kInts, level_weight == ints(0)) ? 1 : kLevels;
  }

  HWY_INLINE static Ints outside_bits(const Taps& s, const Taps& t) {
    return hn::IfThenElseZero(s.first_outside, ints(0b0101)) |
           hn::IfThenElseZero(s.second_outside, ints(0b1010)) |
           hn::IfThenElseZero(t.first_outside, ints(0b0011)) |
           hn::IfThenElseZero(t.second_outside, ints(0b1100));
  }

  template <bool kHasOutside>
  HWY_INLINE void filter(uint32_t count, StageLanes& lanes) const {
    const datapath::Sampler& sampler = texture_.sampler();
    const bool swizzles = sampler.swizzle != datapath::kIdentitySwizzle;
    for (uint32_t i = 0; i < count; i += kLanes) {
      SplitColours colour = bilinear<kHasOutside>(0, i);
      const Ints weight = load(&level_weight_[i]);
      if (levels_read(weight) > 1) colour = lerp(colour, bilinear<kHasOutside>(1, i), weight);
      const Colours texel = join(colour.red_blue, colour.green_alpha);
      store(swizzles ? swizzled(texel, sampler.swizzle) : texel, &lanes.texel[i]);
    }
  }

  template <bool kHasOutside>
  HWY_INLINE SplitColours bilinear(uint32_t index, uint32_t i) const {
    const Blend& blend = blends_[index];
    const Ints s_weight = load(&blend.s_weight[i]);
    return lerp(lerp(texel<kHasOutside>(index, 0, i), texel<kHasOutside>(index, 1, i), s_weight),
                lerp(texel<kHasOutside>(index, 2, i), texel<kHasOutside>(index, 3, i), s_weight),
                load(&blend.t_weight[i]));
  }

  template <bool kHasOutside>
  HWY_INLINE SplitColours texel(uint32_t index, uint32_t corner, uint32_t i) const {
    Colours colour = decoder_.decode(load(record_.corner(index, corner) + i), ints(0), ints(0));
    if (kHasOutside) {
      colour = hn::IfThenElse(hn::TestBit(load(&blends_[index].outside[i]), ints(1 << corner)),
                              colours(texture_.sampler().border_colour), colour);
    }
    return {red_blue(colour), green_alpha(colour)};
  }

  const datapath::Texture& texture_;
  SampleRecord record_;
  TexelDecoder decoder_;
  Lanes<int32_t> level_weight_;
  std::array<Blend, kLevels> blends_;
};

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
