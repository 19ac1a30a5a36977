#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/layout.hpp"
#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/datapath/wrap.hpp"

namespace texsim::datapath {

// What the rasteriser asks of a TMU for one fragment.
struct SampleRequest {
  int32_t s = 0;  // with kCoordinateBits of fraction; for a rectangle, texels with kTexelBits
  int32_t t = 0;
  int32_t r = 0;             // a 3D coordinate, a cube face, or a 24-bit depth to compare
  uint32_t rho_squared = 0;  // binary32: the squared texels of level 0 that a pixel spans
};

inline constexpr uint32_t kCorners = 4;

// The addresses of the 2 x 2 texels of one level and slice, in the order of bilinear(). A nearest
// filter repeats one address. Where the border colour stands in, the nearest texel is named.
using Footprint = std::array<uint32_t, kCorners>;

inline constexpr uint32_t kMaxFootprints = 4;

struct Sample {
  Rgba8 colour;
  uint32_t level = 0;
  uint32_t footprint_count = 0;
  std::array<Footprint, kMaxFootprints> footprints;
};

class ElementReader {
 public:
  virtual ~ElementReader() = default;
  // The bytes stay valid until the next call.
  virtual const uint8_t* element(uint32_t address, uint32_t bytes) = 0;
};

// The definition of texture sampling, from a request to a filtered colour.
class Texture {
 public:
  struct Level {
    Extent size;  // without the border
    LevelLayout layout;
  };

  Texture(const Sampler& sampler, Tiling tiling, uint32_t fraction_bits);

  Sample sample(const SampleRequest& request, ElementReader& memory) const;

  // An indexed texel is masked, then looked up. The palette must outlive its use.
  void use_palette(const Palette& palette, uint32_t mask);
  const Palette& palette() const { return *palette_; }
  uint32_t palette_mask() const { return palette_mask_; }

  const Sampler& sampler() const { return sampler_; }
  const StorageFormat& format() const { return *format_; }
  const Level& level(uint32_t index) const { return levels_[index]; }
  Tiling tiling() const { return tiling_; }
  uint32_t fraction_bits() const { return fraction_bits_; }
  uint32_t max_footprints() const;
  // One past the highest byte of any level.
  uint64_t end_address() const { return end_address_; }

 private:
  // One tap of one axis, as stored.
  struct Tap {
    uint32_t index = 0;
    bool outside = false;
  };
  struct Axis {
    std::array<Tap, 2> tap;
    uint32_t weight = 0;
  };

  Axis axis(uint32_t dimension, int32_t coordinate, uint32_t size, Filter filter) const;
  Rgba8 sample_level(const SampleRequest& request, uint32_t index, Filter filter,
                     ElementReader& memory, Sample& sample) const;
  // `element` is null for the border colour.
  Rgba8 texel(const uint8_t* element, uint32_t x, uint32_t y, const SampleRequest& request) const;

  static constexpr Palette kResetPalette = {};

  Sampler sampler_;
  const StorageFormat* format_;
  Tiling tiling_;
  uint32_t fraction_bits_;
  uint32_t dimensions_;
  std::array<Level, kMaxLevels> levels_;
  uint64_t end_address_ = 0;
  const Palette* palette_ = &kResetPalette;
  uint32_t palette_mask_ = kPaletteEntries - 1;
};

}  // namespace texsim::datapath
