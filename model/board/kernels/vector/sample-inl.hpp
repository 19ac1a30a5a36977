// datapath::Texture::sample in vectors, for flat textures of plain formats without a stored border.
// Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

// datapath::decode_texel for fields of up to 8 bits. A multiplication repeats a narrow field.
class TexelDecoder {
 public:
  explicit TexelDecoder(const datapath::StorageFormat& format) {
    for (uint32_t channel = 0; channel < 4; ++channel) {
      const auto [shift, width] = format.fields[channel];
      const uint32_t place = 8 * channel;
      if (width == 0) {
        absent_alpha_ = channel == 3 ? 0xFF000000 : 0;
      } else if (width == 8 && shift == place) {
        in_place_ |= 0xFFU << place;
      } else {
        Field& field = moved_[moved_count_++] = {shift, datapath::all_ones(width), 0, -8, place};
        for (; field.excess < 0; field.excess += width) field.repeat = field.repeat << width | 1;
      }
    }
  }

  static bool covers(const datapath::StorageFormat& format) {
    bool narrow = true;
    for (const datapath::BitField field : format.fields) narrow &= field.width <= 8;
    return narrow && format.plain_unorm();
  }

  HWY_INLINE Colours decode(Ints element) const {
    Colours colour = (element & ints(in_place_)) | ints(absent_alpha_);
    for (uint32_t i = 0; i < moved_count_; ++i) {
      const Field& field = moved_[i];
      const Ints value = shift_right_logical(element, field.shift) & ints(field.mask);
      colour =
          colour | hn::ShiftLeftSame(hn::ShiftRightSame(value * ints(field.repeat), field.excess),
                                     field.place);
    }
    return colour;
  }

 private:
  struct Field {
    int shift;
    uint32_t mask;
    uint32_t repeat;
    int excess;  // bits beyond 8 after repeating
    uint32_t place;
  };

  uint32_t in_place_ = 0;
  uint32_t absent_alpha_ = 0;
  uint32_t moved_count_ = 0;
  std::array<Field, 4> moved_ = {};
};

struct SplitColours {
  Halves red_blue;
  Halves green_alpha;
};

// The sum is exact modulo 2^16 and its true value fits, so one multiplication does.
HWY_INLINE Halves lerp(Halves a, Halves b, Halves weight) {
  return hn::ShiftRight<8>(hn::ShiftLeft<8>(a) + (b - a) * weight + halves(128));
}

HWY_INLINE SplitColours lerp(const SplitColours& a, const SplitColours& b, Ints weight) {
  const Halves both = hn::BitCast(kHalves, weight | hn::ShiftLeft<16>(weight));
  return {lerp(a.red_blue, b.red_blue, both), lerp(a.green_alpha, b.green_alpha, both)};
}

HWY_INLINE Colours swizzled(Colours colour, const std::array<datapath::Swizzle, 4>& swizzle) {
  Colours result = ints(0);
  for (int channel = 0; channel < 4; ++channel) {
    const datapath::Swizzle source = swizzle[channel];
    const Ints value = source >= datapath::Swizzle::kZero
                           ? ints(source == datapath::Swizzle::kOne ? 255 : 0)
                           : shift_right_logical(colour, 8 * static_cast<int>(source)) & ints(255);
    result = result | hn::ShiftLeftSame(value, 8 * channel);
  }
  return result;
}

class VectorSampler {
 public:
  VectorSampler(const datapath::Texture& texture, const uint8_t* memory, const SampleRecord& record)
      : texture_(texture),
        sampler_(texture.sampler()),
        memory_(reinterpret_cast<const int32_t*>(memory)),
        record_(record),
        decoder_(texture.format()),
        element_log2_(std::countr_zero(texture.format().bytes)),
        z_order_(texture.tiling().order == datapath::LayoutOrder::kMorton),
        swizzles_(sampler_.swizzle != datapath::kIdentitySwizzle) {}

  // Lanes past the last fragment hold stale requests, which wrap to valid addresses like any other.
  HWY_INLINE void sample(StageLanes& lanes, uint32_t i) const {
    const LevelChoice choice = choose_levels(texture_, load(&lanes.rho_squared[i]));
    const Ints s = load(&lanes.s[i]);
    const Ints t = load(&lanes.t[i]);
    SplitColours colour = footprint(0, i, s, t, choice.level, choice.linear);
    const Ints second_level = hn::Min(choice.weight, ints(1));
    if (!hn::AllTrue(kInts, second_level == ints(0))) {
      colour = lerp(colour, footprint(1, i, s, t, choice.level + second_level, choice.linear),
                    choice.weight);
    }
    const Colours texel = join(colour.red_blue, colour.green_alpha);
    store(swizzles_ ? swizzled(texel, sampler_.swizzle) : texel, &lanes.texel[i]);
    store_bytes(choice.level, record_.levels + i);
    store_bytes(second_level + ints(1), record_.footprint_counts + i);
  }

 private:
  HWY_INLINE Taps axis(uint32_t dimension, Ints coordinate, Ints size, Mask linear) const {
    if (dimension >= dimensions_of(sampler_.kind)) {
      return {ints(0), ints(0), ints(0), all_if(false), all_if(false)};
    }
    const Wrap wrap = sampler_.wrap[dimension];
    const Ints position = sampler_.kind == datapath::TextureKind::kRectangle
                              ? coordinate
                              : texel_position(coordinate, size, wrap);
    return taps_at(position, size, wrap, linear, static_cast<int>(texture_.fraction_bits()));
  }

  HWY_INLINE SplitColours texel(Ints address, Mask outside, uint32_t* record) const {
    store(address, record);
    const Colours colour =
        hn::IfThenElse(outside, colours(sampler_.border_colour),
                       decoder_.decode(hn::GatherOffset(kInts, memory_, address)));
    return {red_blue(colour), green_alpha(colour)};
  }

  HWY_INLINE SplitColours footprint(uint32_t index, uint32_t i, Ints s_coordinate,
                                    Ints t_coordinate, Ints level, Mask linear) const {
    const Levels levels = levels_of(texture_, level);
    const Taps s = axis(0, s_coordinate, levels.width, linear);
    const Taps t = axis(1, t_coordinate, levels.height, linear);
    const Ints left = bytes(column_term(levels, s.first, z_order_)) + levels.address;
    const Ints right = bytes(column_term(levels, s.second, z_order_)) + levels.address;
    const Ints lower = bytes(row_term(levels, t.first, z_order_));
    const Ints upper = bytes(row_term(levels, t.second, z_order_));
    const SplitColours below = lerp(
        texel(lower + left, hn::Or(t.first_outside, s.first_outside), record_.corner(index, 0) + i),
        texel(lower + right, hn::Or(t.first_outside, s.second_outside),
              record_.corner(index, 1) + i),
        s.weight);
    const SplitColours above = lerp(texel(upper + left, hn::Or(t.second_outside, s.first_outside),
                                          record_.corner(index, 2) + i),
                                    texel(upper + right, hn::Or(t.second_outside, s.second_outside),
                                          record_.corner(index, 3) + i),
                                    s.weight);
    return lerp(below, above, t.weight);
  }

  HWY_INLINE Ints bytes(Ints elements) const { return hn::ShiftLeftSame(elements, element_log2_); }

  const datapath::Texture& texture_;
  const datapath::Sampler& sampler_;
  const int32_t* memory_;
  SampleRecord record_;
  TexelDecoder decoder_;
  int element_log2_;
  bool z_order_;
  bool swizzles_;
};

static void sample(const datapath::Texture& texture, TexelSource& memory, uint32_t count,
                   StageLanes& lanes, const SampleRecord& record) {
  const std::span<const uint8_t> direct = memory.direct();
  // A gather reads a whole word even for a smaller element.
  const bool reachable = texture.end_address() + sizeof(int32_t) <= direct.size();
  if (!reachable || !is_flat(texture.sampler()) || texture.sampler().border != 0 ||
      !TexelDecoder::covers(texture.format())) {
    return kPlainKernels.sample(texture, memory, count, lanes, record);
  }
  const VectorSampler sampler(texture, direct.data(), record);
  for (uint32_t i = 0; i < count; i += kLanes) sampler.sample(lanes, i);
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
