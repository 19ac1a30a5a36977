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

// One equation of a texture environment, with its sources found in a batch.
class BoundEquation {
 public:
  BoundEquation(const datapath::CombineEquation& equation, Rgba8 constant, const Rgba8* previous,
                const FragmentBatch& batch)
      : equation_(equation) {
    using datapath::CombineSource;
    for (uint32_t index = 0; index < argument_count(equation.function); ++index) {
      const CombineSource source = equation.source[index];
      Argument& argument = arguments_[index];
      if (source == CombineSource::kConstant) argument.constant = constant;
      if (source == CombineSource::kPrimary) argument.lanes = batch.primary.data();
      if (source == CombineSource::kPrevious) argument.lanes = previous;
      const auto stage = static_cast<uint32_t>(source);
      if (stage < kTextureStages && batch.draw.registers->stage[stage].enabled != 0) {
        argument.lanes = batch.stage[stage].texel.data();
      }
      const auto operand = static_cast<uint32_t>(equation.operand[index]);
      argument.takes_alpha = operand / 2 != 0;
      argument.inversion = operand % 2 != 0 ? -1 : 0;
    }
  }

  HWY_INLINE Colours at(uint32_t i) const {
    return apply(equation_.function, equation_.shift, arguments_[0].at(i), arguments_[1].at(i),
                 arguments_[2].at(i));
  }

 private:
  struct Argument {
    const Rgba8* lanes = nullptr;  // null for a constant
    Rgba8 constant;
    bool takes_alpha = false;
    int32_t inversion = 0;

    HWY_INLINE Colours at(uint32_t i) const {
      const Colours colour = lanes != nullptr ? load(lanes + i) : colours(constant);
      return (takes_alpha ? grey(alpha_of(colour)) : colour) ^ ints(inversion);
    }
  };

  datapath::CombineEquation equation_;
  std::array<Argument, 3> arguments_;
};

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
    const BoundEquation rgb(combiner.rgb, combiner.constant, previous, batch);
    const BoundEquation alpha(combiner.alpha, combiner.constant, previous, batch);
    for (uint32_t i = 0; i < count; i += kLanes) {
      store(with_alpha_of(rgb.at(i), alpha.at(i)), &batch.colour[i]);
    }
    previous = batch.colour.data();
  }
  for (uint32_t i = 0; i < count; i += kLanes) {
    store(finished(load(previous + i), batch, i), &batch.colour[i]);
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
