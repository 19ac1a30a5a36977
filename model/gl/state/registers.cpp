#include "texsim/gl/state/registers.hpp"

#include <bit>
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
  result.stencil_write_mask = state.stencil.faces[kFront].write_mask & kStencilMask;
  if (state.enabled[kStencilTest]) set_stencil(state.stencil.faces[kFront], result);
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
void leave_out_planes(packet::FragmentRegisters& fragment, const DrawTarget& target) {
  const Planes& planes = target.planes;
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
  fragment.colour_mask =
      std::bit_cast<Rgba8>(std::bit_cast<uint32_t>(fragment.colour_mask) & target.colour_mask);
}

}  // namespace

uint32_t buffers_named(GLenum name) {
  if (one_of(name, {GL_BACK, GL_BACK_LEFT})) return packet::kBackBuffer;
  if (one_of(name, {GL_FRONT, GL_FRONT_LEFT})) return packet::kFrontBuffer;
  return one_of(name, {GL_LEFT, GL_FRONT_AND_BACK}) ? packet::kFrontBuffer | packet::kBackBuffer
                                                    : 0;
}

DrawTarget window_target(const Attributes& state, const Drawable& drawable) {
  constexpr uint32_t kWithoutAlpha = 0xFFFFFF;
  DrawTarget target = {.surface = drawable.surface(),
                       .buffers = buffers_named(state.color.draw_buffer),
                       .planes = drawable.planes()};
  if (!drawable.double_buffered() && target.buffers != 0) target.buffers = packet::kFrontBuffer;
  if (drawable.masks_alpha()) target.colour_mask = kWithoutAlpha;
  return target;
}

packet::Rectangle scissor_box(const Attributes& state, const DrawTarget& target) {
  if (!state.enabled[kScissorTest]) return {0, 0, target.width, target.height};
  const auto edge = [](int64_t at, int32_t limit) {
    return static_cast<int32_t>(std::clamp<int64_t>(at, 0, limit));
  };
  const int32_t x = edge(state.scissor.x, target.width);
  const int32_t y = edge(state.scissor.y, target.height);
  return {x, y, edge(int64_t{state.scissor.x} + state.scissor.width, target.width) - x,
          edge(int64_t{state.scissor.y} + state.scissor.height, target.height) - y};
}

packet::Registers build_registers(const Attributes& state, const DrawTarget& target) {
  packet::Registers registers{{target.surface, target.buffers, scissor_box(state, target)},
                              raster_registers(state),
                              fragment_registers(state),
                              {}};
  leave_out_planes(registers.fragment, target);
  return registers;
}

void set_stencil(const StencilFace& face, DepthStencil& tests) {
  tests.stencil_compare = comparison(face.function);
  tests.stencil_reference = face.reference;
  tests.stencil_value_mask = face.value_mask & kStencilMask;
  tests.stencil_write_mask = face.write_mask & kStencilMask;
  tests.on_stencil_fail = translate<StencilOp>(face.on_fail, kStencilOps);
  tests.on_depth_fail = translate<StencilOp>(face.on_depth_fail, kStencilOps);
  tests.on_pass = translate<StencilOp>(face.on_pass, kStencilOps);
}

}  // namespace texsim::gl
