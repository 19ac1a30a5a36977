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
  void sample(uint32_t count, StageLanes& lanes) {
    const auto [wrap_s, wrap_t, unused] = texture_.sampler().wrap;
    const auto both_are = [s = wrap_s, t = wrap_t](Wrap wrap) { return s == wrap && t == wrap; };
    const uint32_t levels = choose(count, lanes);
    for (uint32_t index = 0; index < levels; ++index) {
      if (both_are(Wrap::kRepeat)) {
        locate(index, count, lanes, Wrap::kRepeat, Wrap::kRepeat);
      } else if (both_are(Wrap::kClampToEdge)) {
        locate(index, count, lanes, Wrap::kClampToEdge, Wrap::kClampToEdge);
      } else {
        locate(index, count, lanes, wrap_s, wrap_t);
      }
      read(index, count);
      if (!both_are(Wrap::kRepeat) && !both_are(Wrap::kClampToEdge)) paint_border(index, count);
    }
    filter(levels, count, lanes);
  }

 private:
  static constexpr uint32_t kLevels = 2;

  // One level's footprints, besides their addresses.
  struct Footprints {
    Lanes<int32_t> s_weight;
    Lanes<int32_t> t_weight;
    Lanes<int32_t> outside;  // a bit for each corner that takes the border colour
    std::array<Lanes<int32_t>, kCorners> texels;
  };

  // Returns how many levels any fragment reads.
  HWY_INLINE uint32_t choose(uint32_t count, const StageLanes& lanes) {
    // Copies stay in registers across the stores.
    const SampleRecord record = record_;
    const LevelRule rule(texture_);
    Ints any_weight = ints(0);
    for (uint32_t i = 0; i < count; i += kLanes) {
      const LevelChoice choice = rule.choose(load(&lanes.rho_squared[i]));
      store(choice.level, &level_[i]);
      store(choice.weight, &level_weight_[i]);
      store(hn::VecFromMask(kInts, choice.linear), &linear_[i]);
      store_bytes(choice.level, record.levels + i);
      store_bytes(hn::Min(choice.weight, ints(1)) + ints(1), record.footprint_counts + i);
      any_weight = any_weight | choice.weight;
    }
    return hn::AllTrue(kInts, any_weight == ints(0)) ? 1 : kLevels;
  }

  HWY_INLINE void locate(uint32_t index, uint32_t count, const StageLanes& lanes, Wrap wrap_s,
                         Wrap wrap_t) {
    const SampleRecord record = record_;
    const int fraction_bits = static_cast<int>(texture_.fraction_bits());
    const int element_log2 = std::countr_zero(texture_.format().bytes);
    const bool z_order = texture_.tiling().order == datapath::LayoutOrder::kMorton;
    Footprints& found = footprints_[index];
    for (uint32_t i = 0; i < count; i += kLanes) {
      const Levels levels =
          levels_of(texture_, load(&level_[i]) + hn::Min(load(&level_weight_[i]), ints(index)));
      const Mask linear = hn::MaskFromVec(load(&linear_[i]));
      const Taps s = taps_at(texel_position(load(&lanes.s[i]), levels.width, wrap_s), levels.width,
                             wrap_s, linear, fraction_bits, 0);
      const Taps t = taps_at(texel_position(load(&lanes.t[i]), levels.height, wrap_t),
                             levels.height, wrap_t, linear, fraction_bits, 0);
      const Corners corners = corners_of(levels, levels.address, s, t, 0, element_log2, z_order);
      for (uint32_t corner = 0; corner < kCorners; ++corner) {
        store(corners[corner], record.corner(index, corner) + i);
      }
      store(s.weight, &found.s_weight[i]);
      store(t.weight, &found.t_weight[i]);
      store(outside_bits(s, t), &found.outside[i]);
    }
  }

  HWY_INLINE static Ints outside_bits(const Taps& s, const Taps& t) {
    return hn::IfThenElseZero(s.first_outside, ints(0b0101)) |
           hn::IfThenElseZero(s.second_outside, ints(0b1010)) |
           hn::IfThenElseZero(t.first_outside, ints(0b0011)) |
           hn::IfThenElseZero(t.second_outside, ints(0b1100));
  }

  HWY_NOINLINE void read(uint32_t index, uint32_t count) {
    for (uint32_t corner = 0; corner < kCorners; ++corner) {
      decoder_.decode_all(record_.corner(index, corner), count,
                          footprints_[index].texels[corner].data());
    }
  }

  void paint_border(uint32_t index, uint32_t count) {
    const Colours border = colours(texture_.sampler().border_colour);
    Footprints& found = footprints_[index];
    for (uint32_t corner = 0; corner < kCorners; ++corner) {
      for (uint32_t i = 0; i < count; i += kLanes) {
        const Mask outside = hn::TestBit(load(&found.outside[i]), ints(1 << corner));
        store(hn::IfThenElse(outside, border, load(&found.texels[corner][i])),
              &found.texels[corner][i]);
      }
    }
  }

  HWY_NOINLINE void filter(uint32_t levels, uint32_t count, StageLanes& lanes) const {
    const datapath::Sampler& sampler = texture_.sampler();
    const bool swizzles = sampler.swizzle != datapath::kIdentitySwizzle;
    for (uint32_t i = 0; i < count; i += kLanes) {
      SplitColours colour = bilinear(footprints_[0], i);
      if (levels > 1) colour = lerp(colour, bilinear(footprints_[1], i), load(&level_weight_[i]));
      const Colours texel = join(colour.red_blue, colour.green_alpha);
      store(swizzles ? swizzled(texel, sampler.swizzle) : texel, &lanes.texel[i]);
    }
  }

  HWY_INLINE static SplitColours bilinear(const Footprints& found, uint32_t i) {
    const Ints s_weight = load(&found.s_weight[i]);
    return lerp(lerp(split(found.texels[0], i), split(found.texels[1], i), s_weight),
                lerp(split(found.texels[2], i), split(found.texels[3], i), s_weight),
                load(&found.t_weight[i]));
  }

  HWY_INLINE static SplitColours split(const Lanes<int32_t>& texels, uint32_t i) {
    const Colours colour = load(&texels[i]);
    return {red_blue(colour), green_alpha(colour)};
  }

  const datapath::Texture& texture_;
  SampleRecord record_;
  TexelDecoder decoder_;
  Lanes<int32_t> level_;
  Lanes<int32_t> level_weight_;
  Lanes<int32_t> linear_;  // a mask
  std::array<Footprints, kLevels> footprints_;
};

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
