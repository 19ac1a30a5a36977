#include "texsim/gl/texture/environment.hpp"

#include <algorithm>

#include "texsim/driver/texture/base_format.hpp"

namespace texsim::gl {
namespace {

using datapath::BaseFormat;
using datapath::CombineEquation;
using datapath::CombineFunction;
using datapath::CombineOperand;
using datapath::CombineSource;

// In the order of the board's enumerators.
constexpr std::array<GLenum, 11> kFunctions = {GL_REPLACE,
                                               GL_MODULATE,
                                               GL_ADD,
                                               GL_ADD_SIGNED,
                                               GL_INTERPOLATE,
                                               GL_SUBTRACT,
                                               GL_DOT3_RGB,
                                               GL_DOT3_RGBA,
                                               GL_MODULATE_ADD_ATI,
                                               GL_MODULATE_SIGNED_ADD_ATI,
                                               GL_MODULATE_SUBTRACT_ATI};
constexpr std::array<GLenum, 7> kSources = {GL_TEXTURE0, GL_TEXTURE1,      GL_TEXTURE2, GL_TEXTURE3,
                                            GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS};
constexpr std::array<GLenum, 4> kOperands = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                             GL_ONE_MINUS_SRC_ALPHA};

template <typename Enum, size_t kCount>
std::optional<Enum> place_in(const std::array<GLenum, kCount>& names, GLenum name) {
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return static_cast<Enum>(found - names.begin());
}

CombineEquation classic_equation(GLenum mode, CombineSource texture) {
  using enum CombineFunction;
  using enum CombineOperand;
  constexpr CombineSource kPrevious = CombineSource::kPrevious;
  switch (mode) {
    case GL_REPLACE: return {kReplace, 0, {texture, kPrevious, kPrevious}};
    case GL_ADD: return {kAdd, 0, {texture, kPrevious, kPrevious}};
    case GL_DECAL:
      return {kInterpolate, 0, {texture, kPrevious, texture}, {kColour, kColour, kAlpha}};
    case GL_BLEND: return {kInterpolate, 0, {CombineSource::kConstant, kPrevious, texture}};
    default: return {kModulate, 0, {texture, kPrevious, kPrevious}};
  }
}

// What a texture lacks passes through. Only intensity is added or blended into alpha.
datapath::Combiner classic_combiner(GLenum mode, CombineSource texture, BaseFormat base) {
  const driver::BaseComponents components = driver::components_of(base);
  datapath::Combiner combiner;
  if (components.supplies(0)) combiner.rgb = classic_equation(mode, texture);
  if (components.supplies(datapath::kAlphaSlot) && mode != GL_DECAL) {
    const bool follows_colour = mode == GL_REPLACE || base == BaseFormat::kIntensity;
    combiner.alpha = classic_equation(follows_colour ? mode : GL_MODULATE, texture);
  }
  return combiner;
}

using Argument = datapath::FourthArguments::Argument;

// The board makes 1 as one minus zero.
Argument constant_one(CombineOperand operand) {
  return {CombineSource::kZero, static_cast<CombineOperand>(static_cast<uint8_t>(operand) ^ 1)};
}

struct Equation {
  CombineEquation first_three;
  Argument fourth = {};
};

// Nothing if it reads a unit that has no texture. Under GL_COMBINE4_NV such a unit gives 1.
std::optional<Equation> equation_of(const CombineSettings& settings, GLenum mode, unsigned unit,
                                    unsigned sampling_units) {
  CombineFunction function =
      combine_function(settings.function).value_or(CombineFunction::kReplace);
  const bool four = mode == GL_COMBINE4_NV;
  if (four && settings.function == GL_ADD) function = CombineFunction::kSumOfProducts;
  if (four && settings.function == GL_ADD_SIGNED) function = CombineFunction::kSignedSumOfProducts;
  // The first dot3 extension has enums of its own, and ignores the scale.
  const bool unscaled =
      settings.function == GL_DOT3_RGB_EXT || settings.function == GL_DOT3_RGBA_EXT;
  Equation equation = {{function, unscaled ? uint8_t{0} : settings.shift}};

  for (size_t i = 0; i < argument_count(function); ++i) {
    Argument argument = {combine_source(settings.source[i], unit).value_or(CombineSource::kZero),
                         combine_operand(settings.operand[i]).value_or(CombineOperand::kColour)};
    const auto source = static_cast<unsigned>(argument.source);
    const bool absent = source < datapath::kTextureStages && (sampling_units >> source & 1) == 0;
    if (absent && !four) return std::nullopt;
    if (absent || settings.source[i] == GL_ONE) argument = constant_one(argument.operand);

    if (i == equation.first_three.source.size()) {
      equation.fourth = argument;
    } else {
      equation.first_three.source[i] = argument.source;
      equation.first_three.operand[i] = argument.operand;
    }
  }
  return equation;
}

StageEquations general_combiner(const Environment& environment, unsigned unit,
                                unsigned sampling_units) {
  const auto rgb = equation_of(environment.rgb, environment.mode, unit, sampling_units);
  auto alpha = equation_of(environment.alpha, environment.mode, unit, sampling_units);
  if (environment.rgb.function == GL_DOT3_RGBA)
    alpha = Equation{{.shift = environment.alpha.shift}};
  if (environment.rgb.function == GL_DOT3_RGBA_EXT) alpha = Equation{};
  if (!rgb || !alpha) return {};
  return {{rgb->first_three, alpha->first_three, {}}, {rgb->fourth, alpha->fourth}};
}

}  // namespace

std::optional<CombineFunction> combine_function(GLenum name) {
  if (name == GL_DOT3_RGB_EXT) return CombineFunction::kDot3Rgb;
  if (name == GL_DOT3_RGBA_EXT) return CombineFunction::kDot3Rgba;
  return place_in<CombineFunction>(kFunctions, name);
}

std::optional<CombineSource> combine_source(GLenum name, unsigned unit) {
  if (name == GL_ZERO || name == GL_ONE) return CombineSource::kZero;
  return place_in<CombineSource>(kSources, name == GL_TEXTURE ? GL_TEXTURE0 + unit : name);
}

std::optional<CombineOperand> combine_operand(GLenum name) {
  return place_in<CombineOperand>(kOperands, name);
}

StageEquations make_combiner(const Environment& environment, unsigned unit, BaseFormat base,
                             unsigned sampling_units) {
  StageEquations equations = environment.mode == GL_COMBINE || environment.mode == GL_COMBINE4_NV
                                 ? general_combiner(environment, unit, sampling_units)
                                 : StageEquations{classic_combiner(
                                       environment.mode, static_cast<CombineSource>(unit), base)};
  equations.combiner.constant = to_rgba8(environment.colour);
  return equations;
}

}  // namespace texsim::gl
