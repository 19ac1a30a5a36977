#include "texsim/datapath/combine.hpp"

namespace texsim::datapath {
namespace {

using ChannelOf = uint8_t Rgba8::*;

using Argument = FourthArguments::Argument;

int32_t value_of(Argument argument, const CombineInputs& inputs, ChannelOf channel) {
  const Rgba8 source = argument.source == CombineSource::kZero
                           ? Rgba8{}
                           : inputs[static_cast<size_t>(argument.source)];
  switch (argument.operand) {
    case CombineOperand::kColour: return source.*channel;
    case CombineOperand::kOneMinusColour: return 255 - source.*channel;
    case CombineOperand::kAlpha: return source.a;
    case CombineOperand::kOneMinusAlpha: break;
  }
  return 255 - source.a;
}

int32_t argument(const CombineEquation& equation, const CombineInputs& inputs, size_t index,
                 ChannelOf channel) {
  return value_of({equation.source[index], equation.operand[index]}, inputs, channel);
}

int32_t dot3(const CombineEquation& equation, const CombineInputs& inputs) {
  int32_t sum = 0;
  for (const ChannelOf channel : {&Rgba8::r, &Rgba8::g, &Rgba8::b}) {
    sum += (2 * argument(equation, inputs, 0, channel) - 255) *
           (2 * argument(equation, inputs, 1, channel) - 255);
  }
  return sum;
}

// The unrounded result, in which kUnitProduct stands for 1.
int32_t product(const CombineEquation& equation, Argument fourth, const CombineInputs& inputs,
                ChannelOf channel) {
  const int32_t a = argument(equation, inputs, 0, channel);
  const int32_t b = argument(equation, inputs, 1, channel);
  const int32_t c = argument(equation, inputs, 2, channel);
  const int32_t d = value_of(fourth, inputs, channel);
  switch (equation.function) {
    case CombineFunction::kReplace: return a * 255;
    case CombineFunction::kModulate: return a * b;
    case CombineFunction::kAdd: return (a + b) * 255;
    case CombineFunction::kAddSigned: return (a + b) * 255 - kUnitProduct / 2;
    case CombineFunction::kInterpolate: return a * c + b * (255 - c);
    case CombineFunction::kSubtract: return (a - b) * 255;
    case CombineFunction::kModulateAdd: return a * c + b * 255;
    case CombineFunction::kModulateSignedAdd: return a * c + b * 255 - kUnitProduct / 2;
    case CombineFunction::kModulateSubtract: return a * c - b * 255;
    case CombineFunction::kSumOfProducts: return a * b + c * d;
    case CombineFunction::kSignedSumOfProducts: return a * b + c * d - kUnitProduct / 2;
    case CombineFunction::kDot3Rgb:
    case CombineFunction::kDot3Rgba: break;
  }
  return dot3(equation, inputs);
}

}  // namespace

Rgba8 combine(const Combiner& combiner, const CombineInputs& inputs, FourthArguments fourth) {
  Rgba8 result;
  for (const ChannelOf channel : kRgbaChannels) {
    const CombineEquation& own = channel == &Rgba8::a ? combiner.alpha : combiner.rgb;
    const Argument d = channel == &Rgba8::a ? fourth.alpha : fourth.rgb;
    const bool shared = combiner.rgb.function == CombineFunction::kDot3Rgba;
    result.*channel =
        product_to_channel(product(shared ? combiner.rgb : own, d, inputs, channel) << own.shift);
  }
  return result;
}

}  // namespace texsim::datapath
