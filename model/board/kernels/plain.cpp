#include "texsim/board/kernels/kernels.hpp"

#include "texsim/datapath/dither.hpp"

namespace texsim::board {
namespace {

void interpolate(const Interpolants& planes, std::span<const Span> spans, uint32_t first,
                 FragmentBatch& batch) {
  const DrawState& draw = batch.draw;
  uint32_t i = first;
  for (const Span& span : spans) {
    for (int32_t column = span.x; column < span.x + span.fragments; ++column, ++i) {
      const float x = batch.x[i] = static_cast<float>(column - planes.origin_x);
      const float y = batch.y[i] = static_cast<float>(span.y - planes.origin_y);
      const float w = 1.0F / planes.inverse_w.at(x, y);
      batch.depth[i] = datapath::depth_from_unit(planes.depth.at(x, y));
      batch.primary[i] = colour_at(planes.primary, x, y, w);
      if (draw.has_secondary()) batch.secondary[i] = colour_at(planes.secondary, x, y, w);
      if (draw.has_fog()) batch.fog[i] = planes.fog.at(x, y) * w;
    }
  }
  for (const uint32_t stage : draw.enabled_stages()) {
    interpolate_stage_plainly(planes, stage, first, batch);
  }
}

void sample(const datapath::Texture& texture, TexelSource& memory, uint32_t count,
            StageLanes& lanes, const SampleRecord& record) {
  for (uint32_t i = 0; i < count; ++i) {
    const datapath::Sample result = texture.sample(lanes.request(i), memory);
    lanes.texel[i] = result.colour;
    record.levels[i] = result.level;
    record.footprint_counts[i] = result.footprint_count;
    for (uint32_t index = 0; index < result.footprint_count; ++index) {
      for (uint32_t corner = 0; corner < 4; ++corner) {
        record.corner(index, corner)[i] = result.footprints[index][corner];
      }
    }
  }
}

Rgba8 textured(const FragmentBatch& batch, uint32_t i) {
  using datapath::CombineSource;
  datapath::CombineInputs inputs = {};
  const auto input = [&](CombineSource source) -> Rgba8& {
    return inputs[static_cast<size_t>(source)];
  };
  for (const uint32_t stage : batch.draw.enabled_stages()) {
    inputs[stage] = batch.stage[stage].texel[i];
  }
  input(CombineSource::kPrevious) = input(CombineSource::kPrimary) = batch.primary[i];
  for (const uint32_t stage : batch.draw.enabled_stages()) {
    const datapath::Combiner& combiner = batch.draw.registers->stage[stage].combiner;
    input(CombineSource::kConstant) = combiner.constant;
    input(CombineSource::kPrevious) =
        combine(combiner, inputs, batch.draw.registers->extension[stage].fourth);
  }
  return input(CombineSource::kPrevious);
}

void shade(FragmentBatch& batch) {
  const DrawState& draw = batch.draw;
  const datapath::Fog& fog = draw.registers->fragment.fog;
  for (uint32_t i = 0; i < batch.count; ++i) {
    Rgba8 colour = textured(batch, i);
    if (draw.has_secondary()) colour = add_secondary(colour, batch.secondary[i]);
    if (draw.has_fog()) colour = apply_fog(colour, fog.colour, fog_factor(fog, batch.fog[i]));
    if (draw.word == FragmentWord::kCoverage) {
      colour.a = datapath::product_to_channel(colour.a * static_cast<int32_t>(batch.word[i]));
    }
    batch.colour[i] = colour;
  }
}

uint32_t write(FragmentBatch& batch, Surface& surface) {
  const packet::Registers& registers = *batch.draw.registers;
  const packet::FragmentRegisters& state = registers.fragment;
  uint32_t passed = 0;
  uint32_t i = 0;
  for (const Span& span : batch.spans) {
    for (uint32_t x = span.x; x < span.x + span.fragments; ++x, ++i) {
      const size_t pixel = surface.index(x, span.y);
      const Rgba8 source = batch.colour[i];
      const uint32_t depth =
          surface.narrow_depth ? datapath::narrow_depth(batch.depth[i]) : batch.depth[i];
      const Outcome outcome =
          !passes(state.alpha_compare, source.a, state.alpha_reference) ? Outcome::kFailedAlpha
          : depth_stencil_test(state.depth_stencil, depth, surface.depth_stencil[pixel])
              ? Outcome::kPassed
              : Outcome::kFailedDepthOrStencil;
      batch.outcome[i] = static_cast<uint8_t>(outcome);
      if (outcome != Outcome::kPassed) continue;
      ++passed;
      surface.for_each_colour_buffer(registers.target.buffers, [&](Rgba8* pixels) {
        const Rgba8 old = pixels[pixel];
        const Rgba8 result = state.logic_op != datapath::kLogicOpCopy
                                 ? logic_op(state.logic_op, source, old)
                                 : blend(state.blend, source, old);
        pixels[pixel] =
            masked(old, surface.narrow_colour ? datapath::dither_565(result, x, span.y) : result,
                   state.colour_mask);
      });
    }
  }
  return passed;
}

}  // namespace

const Kernels kPlainKernels = {"plain", interpolate, sample, shade, write};

void interpolate_stage_plainly(const Interpolants& planes, uint32_t stage, uint32_t first,
                               FragmentBatch& batch) {
  const datapath::Sampler& sampler = batch.draw.registers->stage[stage].sampler;
  StageLanes& lanes = batch.stage[stage];
  for (uint32_t i = first; i < batch.count; ++i) {
    const auto request = request_at(sampler, planes.texture[stage], batch.x[i], batch.y[i]);
    lanes.s[i] = request.s;
    lanes.t[i] = request.t;
    lanes.r[i] = request.r;
    lanes.rho_squared[i] = request.rho_squared;
  }
}

}  // namespace texsim::board
