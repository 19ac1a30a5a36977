#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/batch.hpp"
#include "texsim/board/framebuffer.hpp"

namespace texsim::board {

// Which values of one window may differ from those of a run that draws every frame.
class StalePixels {
 public:
  // A set of these, packet::kFrontBuffer and packet::kBackBuffer.
  using Planes = uint8_t;
  static constexpr Planes kColour = packet::kFrontBuffer | packet::kBackBuffer;
  static constexpr Planes kDepth = 4;
  static constexpr Planes kStencil = 8;

  void resize(uint32_t width, uint32_t height);
  bool none() const { return planes_.empty(); }

  // A draw with these registers was left out. An image may write stencil without a test.
  void skip(const packet::Registers& registers, bool is_image);
  // Follows a batch whose outcomes are known. False if they rest on a stale depth or stencil.
  bool draw(const FragmentBatch& batch);
  void clear(const packet::Registers& registers, const packet::Clear& command);
  void swap();

  // The pixels of an area that are stale in any of the planes.
  uint64_t count(Planes planes, const packet::Rectangle& area) const;

 private:
  Planes colour_replaced_by(const packet::Registers& registers) const;
  Planes anywhere() const;

  Surface shape_;                // without pixels
  std::vector<Planes> planes_;   // of each pixel; empty when none is stale
  uint32_t stale_channels_ = 0;  // a colour mask: the others are right in every pixel
  // What is known to be stale already, since most draws repeat it.
  Box marked_box_;
  Planes marked_ = 0;
};

}  // namespace texsim::board
