#pragma once

#include <array>
#include <optional>

#include "texsim/gl/pixel/client_memory.hpp"
#include "texsim/gl/pixel/convolution.hpp"

namespace texsim::gl {

struct PixelState;

// Pixel transfer and the imaging subset, as they stand for one call.
class PixelPipeline {
 public:
  PixelPipeline(Context& gl, PixelKind kind, Dimensions dimensions);

  // False if the board's converter can do all of it.
  bool needs_host() const { return needs_host_; }
  bool convolves() const { return convolution_.has_value(); }
  // True if the histogram or minmax table swallows the pixels.
  bool sinks() const;
  const datapath::Transfer& transfer() const;

  ImageSize result_size(ImageSize source) const;
  // Not clamped. The result refers to this pipeline and to the pixels.
  PixelRows apply(const ClientPixels& pixels) const;
  // For pixels that go no further than a sink.
  void drain(const ClientPixels& pixels) const;

 private:
  void look_up(TableStage stage, Pixel& pixel) const;
  void finish(Pixel& pixel) const;
  void gather_statistics(const Pixel& pixel) const;

  Context& gl_;
  PixelState& state_;
  std::optional<Convolution> convolution_;
  std::array<float, 16> matrix_;
  bool needs_host_ = false;
};

}  // namespace texsim::gl
