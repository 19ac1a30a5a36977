// datapath/combine and fog in vectors, but for the functions from the dot products on.
// Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

using datapath::CombineFunction;

HWY_INLINE Halves product(CombineFunction function, Halves a, Halves b, Halves c) {
  const Halves one = halves(255);
  switch (function) {
    case CombineFunction::kModulate: return a * b;
    case CombineFunction::kAdd: return hn::Min(a + b, one) * one;
    case CombineFunction::kAddSigned:
      // Half of 255 x 255 is 128 x 255 - 128.
      return hn::IfThenElseZero(a + b > halves(127),
                                hn::Min(a + b - halves(128), one) * one + halves(128));
    case CombineFunction::kInterpolate: return a * c + b * (one - c);
    case CombineFunction::kSubtract: return hn::SaturatedSub(a, b) * one;
    default: return a * one;
  }
}

HWY_INLINE Colours apply(CombineFunction function, uint32_t shift, Colours a, Colours b,
                         Colours c) {
  if (function == CombineFunction::kReplace && shift == 0) return a;
  Halves even = product(function, red_blue(a), red_blue(b), red_blue(c));
  Halves odd = product(function, green_alpha(a), green_alpha(b), green_alpha(c));
  for (; shift > 0; --shift) {
    even = hn::SaturatedAdd(even, even);
    odd = hn::SaturatedAdd(odd, odd);
  }
  return join(product_to_channel(even), product_to_channel(odd));
}

// One equation of a texture environment, with its arguments found in a batch.
class BoundEquation {
 public:
  // The alpha equation has no use for alpha in the other channels.
  enum class Channels { kRgb, kAlpha };

  BoundEquation(const datapath::Combiner& combiner, Channels channels, const Rgba8* previous,
                const FragmentBatch& batch)
      : equation_(channels == Channels::kRgb ? combiner.rgb : combiner.alpha), count_(batch.count) {
    arguments_.fill(previous);
    for (uint32_t index = 0; index < argument_count(equation_.function); ++index) {
      const datapath::CombineSource source = equation_.source[index];
      const Rgba8* const lanes = lanes_of(source, previous, batch);
      const auto operand = static_cast<uint32_t>(equation_.operand[index]);
      const bool spreads_alpha = channels == Channels::kRgb && operand / 2 != 0;
      const bool inverts = operand % 2 != 0;
      arguments_[index] = lanes;
      if (lanes != nullptr && !spreads_alpha && !inverts) continue;

      const Colours constant =
          source == datapath::CombineSource::kConstant ? colours(combiner.constant) : ints(0);
      arguments_[index] = reinterpret_cast<const Rgba8*>(made_[index].data());
      for (uint32_t i = 0; i < count_; i += kLanes) {
        const Colours colour = lanes != nullptr ? load(lanes + i) : constant;
        store((spreads_alpha ? grey(alpha_of(colour)) : colour) ^ ints(inverts ? -1 : 0),
              &made_[index][i]);
      }
    }
  }
  BoundEquation(const BoundEquation&) = delete;
  BoundEquation& operator=(const BoundEquation&) = delete;

  bool same_as(const BoundEquation& other) const {
    return equation_.function == other.equation_.function &&
           equation_.shift == other.equation_.shift && arguments_ == other.arguments_;
  }

  // `results` may be an argument.
  template <class Colour>
  void evaluate(Colour* results) const {
    if (equation_.function == CombineFunction::kModulate && equation_.shift == 0) {
      evaluate(CombineFunction::kModulate, 0, results);
    } else {
      evaluate(equation_.function, equation_.shift, results);
    }
  }

 private:
  // Null for a source that is the same in every fragment.
  static const Rgba8* lanes_of(datapath::CombineSource source, const Rgba8* previous,
                               const FragmentBatch& batch) {
    if (source == datapath::CombineSource::kPrimary) return batch.primary.data();
    if (source == datapath::CombineSource::kPrevious) return previous;
    const auto stage = static_cast<uint32_t>(source);
    const bool enabled = stage < kTextureStages && batch.draw.registers->stage[stage].enabled != 0;
    return enabled ? batch.stage[stage].texel.data() : nullptr;
  }

  template <class Colour>
  HWY_INLINE void evaluate(CombineFunction function, uint32_t shift, Colour* results) const {
    const auto [a, b, c] = arguments_;
    for (uint32_t i = 0, count = count_; i < count; i += kLanes) {
      store(apply(function, shift, load(a + i), load(b + i), load(c + i)), results + i);
    }
  }

  datapath::CombineEquation equation_;
  uint32_t count_;
  std::array<const Rgba8*, 3> arguments_;
  std::array<Lanes<int32_t>, 3> made_;  // those that the batch does not hold as they are
};

HWY_INLINE void combine(const datapath::Combiner& combiner, const Rgba8* previous,
                        FragmentBatch& batch) {
  const BoundEquation rgb(combiner, BoundEquation::Channels::kRgb, previous, batch);
  const BoundEquation alpha(combiner, BoundEquation::Channels::kAlpha, previous, batch);
  if (rgb.same_as(alpha)) return rgb.evaluate(batch.colour.data());
  Lanes<int32_t> alphas;
  alpha.evaluate(alphas.data());
  rgb.evaluate(batch.colour.data());
  for (uint32_t i = 0; i < batch.count; i += kLanes) {
    store(with_alpha_of(load(&batch.colour[i]), load(&alphas[i])), &batch.colour[i]);
  }
}

HWY_INLINE Ints fog_factor(const datapath::Fog& fog, Floats coordinate) {
  const Floats distance = hn::Abs(coordinate);
  if (fog.mode == datapath::FogMode::kLinear) {
    return hn::NearestInt(
        clamp_or_low((floats(fog.end) - distance) * floats(fog.linear_scale()), 0, 255));
  }
  Floats exponent = floats(fog.density) * distance;
  if (fog.mode == datapath::FogMode::kExp2) exponent = exponent * exponent;
  const Floats entry =
      clamp_or_low(exponent * floats(datapath::kFogTableSteps), 0, datapath::kFogTableSize - 1);
  return hn::GatherIndex(kInts, datapath::fog_table().data(), hn::NearestInt(entry));
}

// What follows the texture environments.
HWY_INLINE Colours finished(Colours colour, const FragmentBatch& batch, uint32_t i) {
  const DrawState& draw = batch.draw;
  if (draw.has_secondary()) {
    const Colours sum = apply(CombineFunction::kAdd, 0, colour, load(&batch.secondary[i]), colour);
    colour = with_alpha_of(sum, colour);
  }
  if (draw.has_fog()) {
    const datapath::Fog& fog = draw.registers->fragment.fog;
    const Colours factor = grey(fog_factor(fog, hn::LoadU(kFloats, &batch.fog[i])));
    colour = with_alpha_of(
        apply(CombineFunction::kInterpolate, 0, colour, colours(fog.colour), factor), colour);
  }
  if (draw.word == FragmentWord::kCoverage) {
    const Colours coverage = grey(load(&batch.word[i]));
    colour = with_alpha_of(colour, apply(CombineFunction::kModulate, 0, colour, coverage, colour));
  }
  return colour;
}

static void shade(FragmentBatch& batch) {
  const DrawState& draw = batch.draw;
  const uint32_t count = batch.count;
  const Rgba8* previous = batch.primary.data();
  for (const uint32_t stage : draw.enabled_stages()) {
    const datapath::Combiner& combiner = draw.registers->stage[stage].combiner;
    if (std::max(combiner.rgb.function, combiner.alpha.function) >= CombineFunction::kDot3Rgb) {
      return kPlainKernels.shade(batch);
    }
    combine(combiner, previous, batch);
    previous = batch.colour.data();
  }
  const bool unfinished =
      draw.has_secondary() || draw.has_fog() || draw.word == FragmentWord::kCoverage;
  if (!unfinished && previous == batch.colour.data()) return;
  for (uint32_t i = 0; i < count; i += kLanes) {
    store(finished(load(previous + i), batch, i), &batch.colour[i]);
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
