// The vector types, and operations on packed RGBA8. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<int32_t, kMaxLanes> kInts;
constexpr hn::RebindToFloat<decltype(kInts)> kFloats;
constexpr hn::Repartition<uint16_t, decltype(kInts)> kHalves;
constexpr hn::Repartition<uint8_t, decltype(kInts)> kBytes;
constexpr uint32_t kLanes = hn::MaxLanes(kInts);

using Ints = hn::Vec<decltype(kInts)>;
using Floats = hn::Vec<decltype(kFloats)>;
using Halves = hn::Vec<decltype(kHalves)>;
using Mask = hn::Mask<decltype(kInts)>;
// A colour in each lane, red lowest.
using Colours = Ints;

constexpr Rgba8 kAlphaOnly = {0, 0, 0, 255};

HWY_INLINE Ints ints(int64_t value) { return hn::Set(kInts, static_cast<int32_t>(value)); }
HWY_INLINE Floats floats(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Halves halves(uint16_t value) { return hn::Set(kHalves, value); }
HWY_INLINE Colours colours(Rgba8 colour) { return ints(std::bit_cast<int32_t>(colour)); }

template <class Word>
HWY_INLINE Ints load(const Word* words) {
  static_assert(sizeof(Word) == sizeof(int32_t));
  return hn::LoadU(kInts, reinterpret_cast<const int32_t*>(words));
}

template <class Word>
HWY_INLINE void store(Ints value, Word* words) {
  static_assert(sizeof(Word) == sizeof(int32_t));
  hn::StoreU(value, kInts, reinterpret_cast<int32_t*>(words));
}

HWY_INLINE void store_bytes(Ints value, uint8_t* bytes) {
  constexpr hn::Rebind<uint8_t, decltype(kInts)> kNarrow;
  hn::StoreU(hn::DemoteTo(kNarrow, value), kNarrow, bytes);
}

HWY_INLINE Ints shift_right_logical(Ints value, int bits) {
  constexpr hn::RebindToUnsigned<decltype(kInts)> kUnsigned;
  return hn::BitCast(kInts, hn::ShiftRightSame(hn::BitCast(kUnsigned, value), bits));
}

// `update` where the mask has ones and `old` elsewhere.
HWY_INLINE Ints merge_bits(Ints old, Ints update, Ints mask) {
  return hn::AndNot(mask, old) | (update & mask);
}

HWY_INLINE Floats clamp_or_low(Floats value, float low, float high) {
  return hn::IfThenElse(value > floats(low), hn::Min(value, floats(high)), floats(low));
}

// Arithmetic on colours runs twice in 16-bit lanes: on red and blue, and on green and alpha.
HWY_INLINE Halves red_blue(Colours colour) { return hn::BitCast(kHalves, colour) & halves(255); }
HWY_INLINE Halves green_alpha(Colours colour) {
  return hn::ShiftRight<8>(hn::BitCast(kHalves, colour));
}
HWY_INLINE Colours join(Halves red_blue, Halves green_alpha) {
  return hn::BitCast(kInts, red_blue | hn::ShiftLeft<8>(green_alpha));
}

// A 16-bit value in both halves of its lane.
HWY_INLINE Halves both_halves(Ints value) {
  return hn::BitCast(kHalves, value | hn::ShiftLeft<16>(value));
}

HWY_INLINE Halves product_to_channel(Halves product) {
  return hn::MulHigh(hn::Min(product, halves(datapath::kUnitProduct)) + halves(128), halves(257));
}

// A value from 0 to 255 in all four channels.
HWY_INLINE Colours grey(Ints value) {
  const Ints twice = value | hn::ShiftLeft<8>(value);
  return twice | hn::ShiftLeft<16>(twice);
}

HWY_INLINE Ints alpha_of(Colours colour) { return shift_right_logical(colour, 24); }
HWY_INLINE Colours with_alpha_of(Colours rgb, Colours alpha) {
  return merge_bits(rgb, alpha, colours(kAlphaOnly));
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
