#include "texsim/board/stale_pixels.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

namespace texsim::board {
namespace {

uint32_t colour_mask(const packet::Registers& registers) {
  return std::bit_cast<uint32_t>(registers.fragment.colour_mask);
}

bool covers(const Box& outer, const Box& inner) {
  return outer.left <= inner.left && outer.bottom <= inner.bottom && outer.right >= inner.right &&
         outer.top >= inner.top;
}

}  // namespace

void StalePixels::resize(uint32_t width, uint32_t height) {
  shape_.width = std::min(width, packet::kMaxSurfaceSize);
  shape_.height = std::min(height, packet::kMaxSurfaceSize);
  if (!none()) planes_.assign(size_t{shape_.width} * shape_.height, anywhere());
  marked_ = 0;
}

void StalePixels::skip(const packet::Registers& registers, bool is_image) {
  const datapath::DepthStencil& tests = registers.fragment.depth_stencil;
  const Planes written = (colour_mask(registers) != 0 ? registers.target.buffers & kColour : 0) |
                         (tests.depth_write != 0 ? kDepth : 0) |
                         (tests.uses_stencil() || is_image ? kStencil : 0);
  stale_channels_ |= colour_mask(registers);
  const Box box = shape_.clip(registers.target.scissor);
  if ((written & ~marked_) == 0 && covers(marked_box_, box)) return;

  planes_.resize(size_t{shape_.width} * shape_.height);
  shape_.for_each_row(box, [&](size_t first, size_t count) {
    for (Planes& pixel : std::span(planes_).subspan(first, count)) pixel |= written;
  });
  marked_ = written | (covers(marked_box_, box) ? marked_ : 0);
  marked_box_ = box;
}

bool StalePixels::draw(const FragmentBatch& batch) {
  const packet::Registers& registers = *batch.draw.registers;
  const datapath::DepthStencil& tests = registers.fragment.depth_stencil;
  const Planes tested = (tests.depth_compare != datapath::Compare::kAlways ? kDepth : 0) |
                        (tests.uses_stencil() ? kStencil : 0);
  // Blending can carry a stale value from one channel into another.
  const bool blends = registers.fragment.reads_colour();
  if (blends) stale_channels_ |= colour_mask(registers);
  const Planes replaced =
      (blends ? 0 : colour_replaced_by(registers)) | (tests.depth_write != 0 ? kDepth : 0);

  Planes met = 0;
  const uint8_t* outcome = batch.outcome.data();
  for (const Span& span : batch.spans) {
    for (Planes& pixel : std::span(planes_).subspan(shape_.index(span.x, span.y), span.fragments)) {
      met |= pixel;
      pixel &= ~(static_cast<Outcome>(*outcome++) == Outcome::kPassed ? replaced : 0);
    }
  }
  marked_ = 0;
  return (met & tested) == 0;
}

void StalePixels::clear(const packet::Registers& registers, const packet::Clear& command) {
  if (none()) return;
  const auto clears = [&](uint32_t buffer) { return (command.buffers & buffer) != 0; };
  const bool every_stencil_bit =
      (~registers.fragment.depth_stencil.stencil_write_mask & datapath::kStencilMask) == 0;
  const Planes replaced = (clears(packet::Clear::kColour) ? colour_replaced_by(registers) : 0) |
                          (clears(packet::Clear::kDepth) ? kDepth : 0) |
                          (clears(packet::Clear::kStencil) && every_stencil_bit ? kStencil : 0);
  shape_.for_each_row(shape_.clip(registers.target.scissor), [&](size_t first, size_t count) {
    for (Planes& pixel : std::span(planes_).subspan(first, count)) pixel &= ~replaced;
  });
  marked_ = 0;
}

void StalePixels::swap() {
  for (Planes& pixel : planes_) {
    pixel = (pixel & ~packet::kFrontBuffer) |
            ((pixel & packet::kBackBuffer) != 0 ? packet::kFrontBuffer : 0);
  }
  if (anywhere() == 0) planes_.clear();
  marked_ = 0;
}

uint64_t StalePixels::count(Planes planes, const packet::Rectangle& area) const {
  if (none()) return 0;
  uint64_t stale = 0;
  shape_.for_each_row(shape_.clip(area), [&](size_t first, size_t count) {
    stale += std::ranges::count_if(std::span(planes_).subspan(first, count),
                                   [=](Planes pixel) { return (pixel & planes) != 0; });
  });
  return stale;
}

StalePixels::Planes StalePixels::colour_replaced_by(const packet::Registers& registers) const {
  return (stale_channels_ & ~colour_mask(registers)) == 0 ? registers.target.buffers & kColour : 0;
}

StalePixels::Planes StalePixels::anywhere() const {
  return std::accumulate(planes_.begin(), planes_.end(), Planes{0}, std::bit_or<Planes>{});
}

}  // namespace texsim::board
