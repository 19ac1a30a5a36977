// From an element's address to a texel, in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

// datapath::decode_texel for fields of up to 8 bits. A multiplication repeats a narrow field.
class TexelDecoder {
 public:
  static constexpr int kSideLog2 = 0;

  TexelDecoder(const datapath::Texture& texture, const int32_t* memory) : memory_(memory) {
    for (uint32_t channel = 0; channel < 4; ++channel) {
      const auto [shift, width] = texture.format().fields[channel];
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

  HWY_INLINE Colours decode(Ints address, Ints /*x*/, Ints /*y*/) const {
    return widened(hn::GatherOffset(kInts, memory_, address));
  }

  // Runs on to a whole vector. Plain loads beat a gather, which most hosts take apart slowly.
  HWY_INLINE void decode_all(const uint32_t* addresses, uint32_t count, int32_t* texels) const {
    const TexelDecoder kept = *this;  // in registers across the stores
    const auto* const bytes = reinterpret_cast<const uint8_t*>(memory_);
    for (size_t i = 0; i < count; i += kLanes) {
      for (size_t lane = i; lane < i + kLanes; ++lane) {
        std::memcpy(&texels[lane], bytes + addresses[lane], sizeof(int32_t));
      }
    }
    if (in_place_ == ~0U) return;
    for (size_t i = 0; i < count; i += kLanes) store(kept.widened(load(texels + i)), texels + i);
  }

 private:
  HWY_INLINE Colours widened(Ints element) const {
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

  struct Field {
    int shift;
    uint32_t mask;
    uint32_t repeat;
    int excess;  // bits beyond 8 after repeating
    uint32_t place;
  };

  const int32_t* memory_;
  uint32_t in_place_ = 0;
  uint32_t absent_alpha_ = 0;
  uint32_t moved_count_ = 0;
  std::array<Field, 4> moved_ = {};
};

// An index looked up in the texture's palette.
class PaletteDecoder {
 public:
  static constexpr int kSideLog2 = 0;

  PaletteDecoder(const datapath::Texture& texture, const int32_t* memory)
      : memory_(memory),
        palette_(reinterpret_cast<const int32_t*>(texture.palette().data())),
        mask_(texture.palette_mask()) {}

  HWY_INLINE Colours decode(Ints address, Ints /*x*/, Ints /*y*/) const {
    return hn::GatherIndex(kInts, palette_,
                           hn::GatherOffset(kInts, memory_, address) & ints(mask_));
  }

 private:
  const int32_t* memory_;
  const int32_t* palette_;
  uint32_t mask_;
};

// datapath::decode_block for S3TC.
class BlockDecoder {
 public:
  using Encoding = datapath::Encoding;

  static constexpr int kSideLog2 = 2;

  BlockDecoder(const datapath::Texture& texture, const int32_t* memory)
      : memory_(memory),
        encoding_(texture.format().encoding),
        opaque_(texture.format().base == datapath::BaseFormat::kRgb) {}

  static bool covers(const datapath::StorageFormat& format) {
    return format.encoding >= Encoding::kDxt1 && format.encoding <= Encoding::kDxt5 && !format.srgb;
  }

  Colours decode(Ints block, Ints x, Ints y) const {
    const Ints texel = hn::ShiftLeft<2>(y & ints(3)) | (x & ints(3));
    if (encoding_ == Encoding::kDxt1) {
      return colour(block, texel, true) | ints(opaque_ ? 0xFF000000 : 0);
    }
    const Ints alpha = encoding_ == Encoding::kDxt3
                           ? bits(block, hn::ShiftLeft<2>(texel), 4) * ints(0x11)
                           : ramp(block, texel);
    return with_alpha_of(colour(block + ints(datapath::kHalfBlockBytes), texel, false),
                         hn::ShiftLeft<24>(alpha));
  }

 private:
  HWY_INLINE Ints word(Ints address) const { return hn::GatherOffset(kInts, memory_, address); }

  HWY_INLINE Ints bits(Ints address, Ints first, int count) const {
    return (word(address + hn::ShiftRight<3>(first)) >> (first & ints(7))) & ints((1 << count) - 1);
  }

  // The low 16 bits are 5:6:5, with red highest.
  HWY_INLINE static Colours widened(Ints end) {
    const Ints red_blue = (hn::ShiftRight<8>(end) & ints(0xF8)) | hn::ShiftLeft<19>(end & ints(31));
    const Ints green = hn::ShiftLeft<5>(end) & ints(0xFC00);
    return red_blue | (hn::ShiftRight<5>(red_blue) & ints(0x070007)) | green |
           (hn::ShiftRight<6>(green) & ints(0x0300)) | colours(kAlphaOnly);
  }

  HWY_INLINE Colours colour(Ints half, Ints texel, bool may_have_three) const {
    const Ints ends = word(half);
    const Ints first = ends & ints(0xFFFF);
    const Ints second = shift_right_logical(ends, 16);
    const Ints code = (word(half + ints(4)) >> (texel + texel)) & ints(3);
    const Mask three = hn::AndNot(first > second, all_if(may_have_three));
    // A digit for each code: how many sixths of the way it lies towards the second end.
    const Ints sixths =
        (hn::IfThenElse(three, ints(0x0360), ints(0x4260)) >> hn::ShiftLeft<2>(code)) & ints(15);
    const Halves share = both_halves(sixths);
    const Halves rest = halves(6) - share;
    const Halves sixth = halves(65536 / 6 + 1);
    const Colours a = widened(first);
    const Colours b = widened(second);
    return hn::IfThenZeroElse(
        hn::And(three, code == ints(3)),
        join(hn::MulHigh(red_blue(a) * rest + red_blue(b) * share, sixth),
             hn::MulHigh(green_alpha(a) * rest + green_alpha(b) * share, sixth)));
  }

  HWY_INLINE Ints ramp(Ints half, Ints texel) const {
    const Ints ends = word(half);
    const Ints first = ends & ints(255);
    const Ints second = hn::ShiftRight<8>(ends) & ints(255);
    const Ints code = bits(half, ints(16) + texel * ints(3), 3);
    const Mask long_ramp = first > second;
    const Ints steps = hn::IfThenElse(long_ramp, ints(7), ints(5));
    const Ints step = hn::IfThenElse(code == ints(1), steps, hn::Max(code - ints(1), ints(0)));
    const Ints inverse = hn::IfThenElse(long_ramp, ints(65536 / 7 + 1), ints(65536 / 5 + 1));
    return hn::IfThenElse(code > steps, hn::IfThenElseZero(code == ints(7), ints(255)),
                          hn::ShiftRight<16>((first * (steps - step) + second * step) * inverse));
  }

  const int32_t* memory_;
  Encoding encoding_;
  bool opaque_;
};

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
