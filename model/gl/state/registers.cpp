#include "texsim/gl/state/registers.hpp"

#include <utility>

#include "texsim/gl/drawable.hpp"
#include "texsim/gl/state/choices.hpp"

namespace texsim::gl {
namespace {

using namespace datapath;

constexpr GLenum kFogModes[] = {GL_NONE, GL_LINEAR, GL_EXP, GL_EXP2};

template <typename Enum>
Enum translate(GLenum value, std::span<const GLenum> choices) {
  return static_cast<Enum>(index_of(value, choices));
}

Compare comparison(GLenum function) { return static_cast<Compare>(function - GL_NEVER); }

packet::TargetRegisters target_registers(const Attributes& state, const Drawable& drawable) {
  packet::TargetRegisters target{drawable.surface(), buffers_named(state.color.draw_buffer)};
  if (!drawable.double_buffered() && target.buffers != 0) target.buffers = packet::kFrontBuffer;
  if (state.enabled[kScissorTest]) {
    const auto edge = [](int64_t at) {
      return static_cast<int32_t>(std::clamp<int64_t>(at, 0, packet::kMaxSurfaceSize));
    };
    const auto& [x, y, width, height] = state.scissor;
    target.scissor = {edge(x), edge(y), edge(int64_t{x} + width) - edge(x),
                      edge(int64_t{y} + height) - edge(y)};
  }
  return target;
}

packet::RasterRegisters raster_registers(const Attributes& state) {
  packet::RasterRegisters raster;
  raster.point_sprites = state.enabled[kPointSprite];
  raster.smooth_points = state.enabled[kPointSmooth] && !state.enabled[kPointSprite];
  raster.sprite_t_up = state.point.sprite_origin == GL_LOWER_LEFT;
  raster.line_width = std::clamp(state.line.width, 1.0F, packet::kMaxLineWidth);
  raster.smooth_lines = state.enabled[kLineSmooth];
  if (state.enabled[kLineStipple]) {
    raster.line_stipple = state.line.stipple_pattern;
    raster.line_stipple_factor = state.line.stipple_factor;
  }
  raster.smooth_triangles = state.enabled[kPolygonSmooth];
  raster.stipple_triangles = state.enabled[kPolygonStipple];
  return raster;
}

DepthStencil depth_stencil(const Attributes& state) {
  DepthStencil result;
  if (state.enabled[kDepthTest]) {
    result.depth_compare = comparison(state.depth.function);
    result.depth_write = state.depth.mask;
  }
  const StencilGroup& stencil = state.stencil;
  result.stencil_write_mask = stencil.write_mask & kStencilMask;
  if (state.enabled[kStencilTest]) {
    result.stencil_compare = comparison(stencil.function);
    result.stencil_reference = stencil.reference;
    result.stencil_value_mask = stencil.value_mask & kStencilMask;
    result.on_stencil_fail = translate<StencilOp>(stencil.on_fail, kStencilOps);
    result.on_depth_fail = translate<StencilOp>(stencil.on_depth_fail, kStencilOps);
    result.on_pass = translate<StencilOp>(stencil.on_pass, kStencilOps);
  }
  return result;
}

BlendFunction blend_function(const ColorGroup::BlendFunction& function) {
  return {translate<BlendEquation>(function.equation, kBlendEquations),
          translate<BlendFactor>(function.source, kBlendFactors),
          translate<BlendFactor>(function.destination, kBlendFactors)};
}

packet::FragmentRegisters fragment_registers(const Attributes& state) {
  packet::FragmentRegisters fragment;
  if (state.enabled[kFog]) {
    const FogGroup& fog = state.fog;
    fragment.fog = {translate<FogMode>(fog.mode, kFogModes), fog.density, fog.start, fog.end,
                    to_rgba8(fog.color)};
  }
  const ColorGroup& color = state.color;
  if (state.enabled[kAlphaTest]) {
    fragment.alpha_compare = comparison(color.alpha_function);
    fragment.alpha_reference = unit_to_channel(color.alpha_reference);
  }
  fragment.depth_stencil = depth_stencil(state);
  if (state.enabled[kColorLogicOp]) {
    fragment.logic_op = color.logic_op - GL_CLEAR;
  } else if (state.enabled[kBlend]) {
    fragment.blend = {blend_function(color.blend_rgb), blend_function(color.blend_alpha),
                      to_rgba8(color.blend_color)};
  }
  fragment.colour_mask = to_rgba8(Vec4(color.mask[0], color.mask[1], color.mask[2], color.mask[3]));
  return fragment;
}

// With no alpha planes, destination alpha is 1.
BlendFactor over_opaque(BlendFactor factor) {
  const GLenum name = kBlendFactors[static_cast<size_t>(factor)];
  if (name == GL_DST_ALPHA) return translate<BlendFactor>(GL_ONE, kBlendFactors);
  const bool zero = one_of(name, {GL_ONE_MINUS_DST_ALPHA, GL_SRC_ALPHA_SATURATE});
  return zero ? translate<BlendFactor>(GL_ZERO, kBlendFactors) : factor;
}

// A test of planes that are not there passes, and writes nothing.
void leave_out_planes(packet::FragmentRegisters& fragment, const Drawable& drawable) {
  const Planes& planes = drawable.planes();
  DepthStencil& tests = fragment.depth_stencil;
  if (!planes.stencil) {
    const DepthStencil wanted = std::exchange(tests, {});
    tests.depth_compare = wanted.depth_compare;
    tests.depth_write = wanted.depth_write;
  }
  if (!planes.depth) {
    tests.depth_compare = DepthStencil().depth_compare;
    tests.depth_write = 0;
  }
  if (!planes.alpha) {
    for (BlendFunction* function : {&fragment.blend.rgb, &fragment.blend.alpha}) {
      function->source = over_opaque(function->source);
      function->destination = over_opaque(function->destination);
    }
  }
  if (drawable.masks_alpha()) fragment.colour_mask.a = 0;
}

}  // namespace

uint32_t buffers_named(GLenum name) {
  if (one_of(name, {GL_BACK, GL_BACK_LEFT})) return packet::kBackBuffer;
  if (one_of(name, {GL_FRONT, GL_FRONT_LEFT})) return packet::kFrontBuffer;
  return one_of(name, {GL_LEFT, GL_FRONT_AND_BACK}) ? packet::kFrontBuffer | packet::kBackBuffer
                                                    : 0;
}

packet::Registers build_registers(const Attributes& state, const Drawable& drawable) {
  packet::Registers registers{
      target_registers(state, drawable), raster_registers(state), fragment_registers(state), {}};
  leave_out_planes(registers.fragment, drawable);
  return registers;
}

}  // namespace texsim::gl
