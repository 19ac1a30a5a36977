#pragma once

#include "texsim/driver/texture/pixel_rows.hpp"
#include "texsim/gl/pixel/imaging_state.hpp"

namespace texsim::gl {

// A filter in force. It refers to the context's state.
struct Convolution {
  FilterKind kind;
  const ImagingTable* filter;
  const FilterModes* modes;

  datapath::Extent result_size(datapath::Extent source) const;
  // Filters each slice on its own. It may read a row of the source more than once.
  driver::PixelRows apply(driver::PixelRows source) const;
};

}  // namespace texsim::gl
