#include "texsim/datapath/blend.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace texsim::datapath {
namespace {

using ChannelOf = uint8_t Rgba8::*;

int32_t factor(BlendFactor choice, ChannelOf channel, Rgba8 source, Rgba8 destination,
               Rgba8 constant) {
  if (choice == BlendFactor::kSourceAlphaSaturate) {
    return channel == &Rgba8::a ? 255 : std::min<int32_t>(source.a, 255 - destination.a);
  }
  const std::array<uint8_t, 7> values = {
      0,         source.*channel, source.a, destination.*channel, destination.a, constant.*channel,
      constant.a};
  const auto index = static_cast<size_t>(choice);
  return index % 2 == 0 ? values[index / 2] : 255 - values[index / 2];
}

}  // namespace

Rgba8 blend(const Blend& state, Rgba8 source, Rgba8 destination) {
  Rgba8 result;
  for (const ChannelOf channel : kRgbaChannels) {
    const BlendFunction& function = channel == &Rgba8::a ? state.alpha : state.rgb;
    const int32_t incoming =
        source.*channel * factor(function.source, channel, source, destination, state.constant);
    const int32_t stored = destination.*channel * factor(function.destination, channel, source,
                                                         destination, state.constant);
    uint8_t& out = result.*channel;
    switch (function.equation) {
      case BlendEquation::kAdd: out = product_to_channel(incoming + stored); break;
      case BlendEquation::kSubtract: out = product_to_channel(incoming - stored); break;
      case BlendEquation::kReverseSubtract: out = product_to_channel(stored - incoming); break;
      case BlendEquation::kMin: out = std::min(source.*channel, destination.*channel); break;
      case BlendEquation::kMax: out = std::max(source.*channel, destination.*channel); break;
    }
  }
  return result;
}

Rgba8 logic_op(uint32_t truth_table, Rgba8 source, Rgba8 destination) {
  const auto s = std::bit_cast<uint32_t>(source);
  const auto d = std::bit_cast<uint32_t>(destination);
  const std::array<uint32_t, 4> cases = {s & d, s & ~d, ~s & d, ~s & ~d};
  uint32_t result = 0;
  for (uint32_t bit = 0; bit < cases.size(); ++bit) {
    if ((truth_table >> bit & 1) != 0) result |= cases[bit];
  }
  return std::bit_cast<Rgba8>(result);
}

}  // namespace texsim::datapath
