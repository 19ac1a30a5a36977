// datapath::Texture::sample in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

// Takes any kind of texture.
template <class Decoder>
class VectorSampler {
 public:
  VectorSampler(const datapath::Texture& texture, const uint8_t* memory, const SampleRecord& record)
      : texture_(texture),
        sampler_(texture.sampler()),
        record_(record),
        decoder_(texture, reinterpret_cast<const int32_t*>(memory)),
        element_log2_(std::countr_zero(texture.format().bytes)),
        z_order_(texture.tiling().order == datapath::LayoutOrder::kMorton),
        swizzles_(sampler_.swizzle != datapath::kIdentitySwizzle) {
    for (uint32_t level = 0; is(TextureKind::k3D) && level < sampler_.levels; ++level) {
      depths_[level] = texture.level(level).size.depth;
      slice_bytes_[level] = texture.level(level).layout.offset(0, 0, 1);
    }
  }

  void sample(uint32_t count, StageLanes& lanes) const {
    for (uint32_t i = 0; i < count; i += kLanes) sample(lanes, i);
  }

 private:
  using TextureKind = datapath::TextureKind;

  // Which footprint of which fragments to record. The other lanes keep what they hold.
  struct Slot {
    uint32_t footprint;
    uint32_t fragment;
    Mask lanes;
  };

  HWY_INLINE bool is(TextureKind kind) const { return sampler_.kind == kind; }

  // Lanes past the last fragment hold stale requests, which wrap to valid addresses like any other.
  HWY_INLINE void sample(StageLanes& lanes, uint32_t i) const {
    const LevelChoice choice = LevelRule(texture_).choose(load(&lanes.rho_squared[i]));
    SplitColours colour = sample_level(lanes, {0, i, all_if(true)}, choice.level, choice.linear);
    const Ints second_level = hn::Min(choice.weight, ints(1));
    if (!hn::AllTrue(kInts, second_level == ints(0))) {
      // Only minified fragments have a second level, so the first took the same slots in each.
      const bool two_slices = is(TextureKind::k3D) && sampler_.minify == datapath::Filter::kLinear;
      const Slot slot = {two_slices ? 2U : 1U, i, second_level != ints(0)};
      colour = lerp(colour, sample_level(lanes, slot, choice.level + second_level, choice.linear),
                    choice.weight);
    }
    const Colours texel = join(colour.red_blue, colour.green_alpha);
    store(swizzles_ ? swizzled(texel, sampler_.swizzle) : texel, &lanes.texel[i]);
    store_bytes(choice.level, record_.levels + i);
    Ints footprints = second_level + ints(1);
    if (is(TextureKind::k3D))
      footprints = footprints + hn::IfThenElseZero(choice.linear, footprints);
    store_bytes(footprints, record_.footprint_counts + i);
  }

  HWY_INLINE SplitColours sample_level(const StageLanes& lanes, const Slot& slot, Ints level,
                                       Mask linear) const {
    const uint32_t i = slot.fragment;
    Levels levels = levels_of(texture_, level);
    const Taps s = axis(0, load(&lanes.s[i]), levels.width, linear);
    const Taps t = axis(1, load(&lanes.t[i]), levels.height, linear);
    if (is(TextureKind::kCube)) levels.address = face_address(load(&lanes.r[i]), level);
    if (!is(TextureKind::k3D)) return footprint(slot, levels, s, t, levels.address, all_if(false));

    const Taps r =
        axis(2, load(&lanes.r[i]), hn::GatherIndex(kInts, depths_.data(), level), linear);
    const Ints slice_bytes = hn::GatherIndex(kInts, slice_bytes_.data(), level);
    const SplitColours near =
        footprint(slot, levels, s, t, levels.address + r.first * slice_bytes, r.first_outside);
    const Slot next = {slot.footprint + 1, i, hn::And(slot.lanes, linear)};
    if (hn::AllFalse(kInts, next.lanes)) return near;
    return lerp(
        near,
        footprint(next, levels, s, t, levels.address + r.second * slice_bytes, r.second_outside),
        r.weight);
  }

  HWY_INLINE Ints face_address(Ints r, Ints level) const {
    const Ints face = hn::Min(hn::Max(r, ints(0)), ints(datapath::kCubeFaces - 1));
    return hn::GatherIndex(kInts, reinterpret_cast<const int32_t*>(&sampler_.address),
                           face * ints(datapath::kMaxLevels) + level);
  }

  HWY_INLINE Taps axis(uint32_t dimension, Ints coordinate, Ints size, Mask linear) const {
    if (dimension >= dimensions_of(sampler_.kind)) {
      return {ints(0), ints(0), ints(0), all_if(false), all_if(false)};
    }
    const Wrap wrap = sampler_.wrap[dimension];
    const Ints position = sampler_.kind == TextureKind::kRectangle
                              ? coordinate
                              : texel_position(coordinate, size, wrap);
    return taps_at(position, size, wrap, linear, static_cast<int>(texture_.fraction_bits()),
                   sampler_.border);
  }

  HWY_INLINE SplitColours texel(const Slot& slot, uint32_t corner, Ints address, Ints x, Ints y,
                                Mask outside) const {
    uint32_t* const record = record_.corner(slot.footprint, corner) + slot.fragment;
    store(is(TextureKind::k3D) ? hn::IfThenElse(slot.lanes, address, load(record)) : address,
          record);
    const Colours colour =
        hn::IfThenElse(outside, colours(sampler_.border_colour), decoder_.decode(address, x, y));
    return {red_blue(colour), green_alpha(colour)};
  }

  HWY_INLINE SplitColours footprint(const Slot& slot, const Levels& levels, const Taps& s,
                                    const Taps& t, Ints slice, Mask slice_outside) const {
    const Corners at = corners_of(levels, slice, s, t, Decoder::kSideLog2, element_log2_, z_order_);
    const Mask lower_outside = hn::Or(slice_outside, t.first_outside);
    const Mask upper_outside = hn::Or(slice_outside, t.second_outside);
    const SplitColours below =
        lerp(texel(slot, 0, at[0], s.first, t.first, hn::Or(lower_outside, s.first_outside)),
             texel(slot, 1, at[1], s.second, t.first, hn::Or(lower_outside, s.second_outside)),
             s.weight);
    const SplitColours above =
        lerp(texel(slot, 2, at[2], s.first, t.second, hn::Or(upper_outside, s.first_outside)),
             texel(slot, 3, at[3], s.second, t.second, hn::Or(upper_outside, s.second_outside)),
             s.weight);
    return lerp(below, above, t.weight);
  }

  const datapath::Texture& texture_;
  const datapath::Sampler& sampler_;
  SampleRecord record_;
  Decoder decoder_;
  int element_log2_;
  bool z_order_;
  bool swizzles_;
  std::array<int32_t, datapath::kMaxLevels> depths_ = {};
  std::array<int32_t, datapath::kMaxLevels> slice_bytes_ = {};
};

template <class Decoder>
HWY_NOINLINE void sample_with(const datapath::Texture& texture, const uint8_t* memory,
                              uint32_t count, StageLanes& lanes, const SampleRecord& record) {
  VectorSampler<Decoder>(texture, memory, record).sample(count, lanes);
}

static void sample(const datapath::Texture& texture, TexelSource& memory, uint32_t count,
                   StageLanes& lanes, const SampleRecord& record) {
  const datapath::Sampler& sampler = texture.sampler();
  const std::span<const uint8_t> direct = memory.direct();
  // A gather reads a whole word even for a smaller element.
  const bool reachable = texture.end_address() + sizeof(int32_t) <= direct.size();
  const bool blocks = BlockDecoder::covers(texture.format());
  const bool indices = texture.format().indexed();
  if (!reachable || sampler.compare_depth != 0 ||
      !(blocks || indices || TexelDecoder::covers(texture.format()))) {
    kPlainKernels.sample(texture, memory, count, lanes, record);
  } else if (blocks) {
    sample_with<BlockDecoder>(texture, direct.data(), count, lanes, record);
  } else if (indices) {
    sample_with<PaletteDecoder>(texture, direct.data(), count, lanes, record);
  } else if (FlatSampler::covers(sampler)) {
    FlatSampler(texture, direct.data(), record).sample(count, lanes);
  } else {
    sample_with<TexelDecoder>(texture, direct.data(), count, lanes, record);
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
