#include "texsim/board/accumulation.hpp"

#include <cmath>

#include "texsim/datapath/interpolate.hpp"

namespace texsim::board {
namespace {

using datapath::kRgbaChannels;
using datapath::Rgba8;
using Sum = std::array<int16_t, 4>;

constexpr float kOne = 32767;

int16_t to_stored(float value) {
  return static_cast<int16_t>(std::lrint(datapath::clamp_or_low(value, -1, 1) * kOne));
}

// Calls visit(pixel index, its sums) over a box.
template <class Visit>
void for_each_sum(Surface& surface, const Box& box, Visit&& visit) {
  surface.accumulation.resize(size_t{surface.width} * surface.height);
  surface.for_each_row(box, [&](size_t first, size_t count) {
    for (size_t pixel = first; pixel < first + count; ++pixel) {
      visit(pixel, surface.accumulation[pixel]);
    }
  });
}

float updated(const packet::Accumulate& command, float sum, float colour) {
  switch (command.op) {
    case packet::AccumulateOp::kAccumulate: return sum + colour * command.value;
    case packet::AccumulateOp::kLoad: return colour * command.value;
    case packet::AccumulateOp::kMultiply: return sum * command.value;
    case packet::AccumulateOp::kAdd: return sum + command.value;
    case packet::AccumulateOp::kReturn: break;
  }
  return sum;
}

}  // namespace

void clear_accumulation(Surface& surface, const Box& box, const std::array<float, 4>& value) {
  const Sum stored = {to_stored(value[0]), to_stored(value[1]), to_stored(value[2]),
                      to_stored(value[3])};
  for_each_sum(surface, box, [&](size_t /*pixel*/, Sum& sum) { sum = stored; });
}

void accumulate(Surface& surface, const packet::Registers& registers,
                const packet::Accumulate& command) {
  const Box box = surface.clip(registers.target.scissor);
  if (command.op == packet::AccumulateOp::kReturn) {
    surface.for_each_colour_buffer(registers.target.buffers, [&](Rgba8* pixels) {
      for_each_sum(surface, box, [&](size_t pixel, const Sum& sum) {
        Rgba8 colour;
        for (size_t i = 0; i < sum.size(); ++i) {
          colour.*kRgbaChannels[i] = datapath::unit_to_channel(sum[i] / kOne * command.value);
        }
        pixels[pixel] = masked(pixels[pixel], colour, registers.fragment.colour_mask);
      });
    });
    return;
  }
  const auto& source = command.read_buffer == packet::kFrontBuffer ? surface.front : surface.back;
  for_each_sum(surface, box, [&](size_t pixel, Sum& sum) {
    for (size_t i = 0; i < sum.size(); ++i) {
      sum[i] = to_stored(updated(command, sum[i] / kOne, source[pixel].*kRgbaChannels[i] / 255.0F));
    }
  });
}

}  // namespace texsim::board
