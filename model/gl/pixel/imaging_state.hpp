#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/gl/types.hpp"

namespace texsim::gl {

using datapath::Pixel;

inline constexpr uint32_t kMaxTableWidth = 4096;
inline constexpr uint32_t kMaxFilterSide = 11;

struct ScaleBias {
  std::array<float, 4> scale = {1, 1, 1, 1};
  std::array<float, 4> bias = {};

  void apply(Pixel& pixel) const {
    for (unsigned slot = 0; slot < 4; ++slot) pixel[slot] = pixel[slot] * scale[slot] + bias[slot];
  }
  bool operator==(const ScaleBias&) const = default;
};

// A colour table, filter, histogram or minmax table. Entries are kept as RGBA, and `base` says
// which of their components count.
struct ImagingTable {
  GLenum format = GL_RGBA;
  datapath::BaseFormat base = datapath::BaseFormat::kRgba;
  uint32_t width = 0;
  uint32_t height = 0;         // of a filter
  std::vector<Pixel> entries;  // a separable filter's row, then its column
  bool sink = false;           // of a histogram or minmax table
};

// Indices into the arrays below.
enum TableStage : uint8_t { kFirstTable, kPostConvolutionTable, kPostMatrixTable };
enum FilterKind : uint8_t { kFilter1D, kFilter2D, kSeparableFilter };

inline constexpr std::array<GLenum, 3> kTableTargets = {
    GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE};
inline constexpr std::array<GLenum, 3> kFilterTargets = {GL_CONVOLUTION_1D, GL_CONVOLUTION_2D,
                                                         GL_SEPARABLE_2D};

struct ImagingEnables {
  std::array<bool, 3> table = {};
  std::array<bool, 3> filter = {};
  bool histogram = false;
  bool minmax = false;

  // Null for any other capability.
  bool* find(GLenum capability);
};

struct FilterModes {
  GLenum border = GL_REDUCE;
  std::array<float, 4> border_colour = {};
  ScaleBias definition;
};

struct ImagingModes {
  std::array<ScaleBias, 3> table_definition;
  std::array<FilterModes, 3> filter;
  ScaleBias post_convolution;
  ScaleBias post_matrix;
};

struct ImagingState {
  ImagingEnables enabled;
  ImagingModes modes;
  std::array<ImagingTable, 3> tables;
  std::array<ImagingTable, 3> proxy_tables;
  std::array<ImagingTable, 3> filters;
  ImagingTable histogram;
  ImagingTable proxy_histogram;
  ImagingTable minmax;  // the minima, then the maxima

  ImagingState() { reset_minmax(); }

  void reset_minmax() {
    constexpr double kMost = std::numeric_limits<float>::max();
    minmax.width = 2;
    minmax.entries = {{kMost, kMost, kMost, kMost}, {-kMost, -kMost, -kMost, -kMost}};
  }
};

}  // namespace texsim::gl
