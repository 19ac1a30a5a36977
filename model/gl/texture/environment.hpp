#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "texsim/datapath/combine.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/gl/types.hpp"

namespace texsim::gl {

struct CombineSettings {
  GLenum function = GL_MODULATE;
  std::array<GLenum, 4> source = {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_ZERO};
  std::array<GLenum, 4> operand = {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA,
                                   GL_ONE_MINUS_SRC_ALPHA};
  uint8_t shift = 0;
};

// What glTexEnv sets for one unit.
struct Environment {
  GLenum mode = GL_MODULATE;
  std::array<float, 4> colour = {};
  CombineSettings rgb{
      .operand = {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR}};
  CombineSettings alpha;
  float lod_bias = 0;
};

// Each gives nothing for an enum that is not of its kind.
std::optional<datapath::CombineFunction> combine_function(GLenum name);
std::optional<datapath::CombineSource> combine_source(GLenum name, unsigned unit);
std::optional<datapath::CombineOperand> combine_operand(GLenum name);

struct StageEquations {
  datapath::Combiner combiner;
  datapath::FourthArguments fourth = {};
};

// The board's equations for the environment of `unit`, whose texture has that base format.
// Bit n of `sampling_units` says that unit n has a texture to offer.
StageEquations make_combiner(const Environment& environment, unsigned unit,
                             datapath::BaseFormat base, unsigned sampling_units);

inline datapath::Rgba8 to_rgba8(const std::array<float, 4>& colour) {
  using datapath::unit_to_channel;
  return {unit_to_channel(colour[0]), unit_to_channel(colour[1]), unit_to_channel(colour[2]),
          unit_to_channel(colour[3])};
}

}  // namespace texsim::gl
