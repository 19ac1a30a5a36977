// The filter's arithmetic in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

struct SplitColours {
  Halves red_blue;
  Halves green_alpha;
};

// The sum is exact modulo 2^16 and its true value fits, so one multiplication does.
HWY_INLINE Halves lerp(Halves a, Halves b, Halves weight) {
  return hn::ShiftRight<8>(hn::ShiftLeft<8>(a) + (b - a) * weight + halves(128));
}

HWY_INLINE SplitColours lerp(const SplitColours& a, const SplitColours& b, Ints weight) {
  const Halves both = both_halves(weight);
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

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
