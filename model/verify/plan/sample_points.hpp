#pragma once

#include "texsim/datapath/lod.hpp"
#include "texsim/datapath/texture.hpp"
#include "texsim/ports/sampler_encoding.hpp"
#include "texsim/verify/plan/coverage.hpp"

namespace texsim::verify {

// The plan for the address generator and the filter.
class SamplePoints {
 public:
  SamplePoints(Coverage& coverage, const config::BoardConfig& board, ports::Sampling sampling);

  // `element` is that of the sample's first corner.
  void sampled(uint32_t tmu, const datapath::Texture& texture,
               const datapath::SampleRequest& request, const uint8_t* element);

 private:
  void cover_detail(const datapath::Sampler& sampler, uint32_t rho_squared);
  // Returns the axis's first texel in the finer level, counting the border.
  uint32_t cover_axis(uint32_t axis, const datapath::Texture& texture, int32_t coordinate,
                      const datapath::LevelChoice& choice);
  void cover_block(const datapath::StorageFormat& format, const uint8_t* block, uint32_t texel);

  Point& sizes_;
  Point& wraps_;
  Point& rectangles_;
  Point& slices_;
  Point& borders_;
  Point& detail_;
  Point& clamps_;
  Point& rho_;
  Point& formats_;
  Point& swizzles_;
  Point& block_colours_;
  Point& block_alphas_;
};

}  // namespace texsim::verify
