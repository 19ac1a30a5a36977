#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/transfer.hpp"
#include "texsim/gl/image_module.hpp"
#include "texsim/gl/pixel/imaging_state.hpp"

namespace texsim::gl {

struct Zoom {
  float x = 1;
  float y = 1;
};

// A context's state for pixel rectangles and for images on their way to a texture.
struct PixelState {
  datapath::PixelStore unpack;
  datapath::PixelStore pack;
  datapath::Transfer transfer;
  datapath::PixelMap index_to_index;  // for paletted textures
  Zoom zoom;
  ImagingState imaging;
  std::array<uint32_t, 32> polygon_stipple;  // bit x of word y

  PixelState() { polygon_stipple.fill(~0U); }
};

PixelState& pixel_state(const Context& gl);

// Each returns false for a name that is not its own.
bool get_pixel_store(const Context& gl, GLenum name, Results& results);
bool get_pixel_transfer(const Context& gl, GLenum name, Results& results);

}  // namespace texsim::gl
