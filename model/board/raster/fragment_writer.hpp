#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "texsim/board/batch.hpp"
#include "texsim/board/framebuffer.hpp"
#include "texsim/board/kernels/kernels.hpp"
#include "texsim/board/raster/interpolants.hpp"

namespace texsim::board {

// Gathers the fragments that rasterisation finds into batches, and interpolates their values.
class FragmentWriter {
 public:
  // Receives each batch with work.primitives and work.spans set; they last only for the call.
  using Output = std::function<void(FragmentBatch&)>;

  FragmentWriter(const Kernels& kernels, uint32_t batch_fragments, Output output);

  void begin_draw(const DrawState& draw, const Box& clip);
  void end_draw();
  const DrawState& draw() const { return batch_->draw; }
  const Box& clip() const { return clip_; }

  // The planes must be set before the primitive's first fragment.
  void begin_primitive(uint32_t words);
  Interpolants& planes() { return planes_; }
  void end_primitive() { interpolate(); }

  // Pixels [left, right) of a row, all inside the clip box.
  void span(int32_t left, int32_t right, int32_t y) {
    for (bool continued = false; left < right; continued = true) {
      const uint32_t fragments = std::min<uint32_t>(right - left, rest_of_strip(left));
      make_room(fragments);
      batch_->spans.push_back({static_cast<uint16_t>(left), static_cast<uint16_t>(y),
                               static_cast<uint16_t>(fragments), continued});
      batch_->count += fragments;
      left += static_cast<int32_t>(fragments);
    }
  }

  // The same for spans that are not empty, and cross no multiple of kStripPixels.
  void spans(std::span<const Span> spans);

  // One pixel, dropped if it lies outside the clip box. It joins the span that it follows.
  void fragment(int32_t x, int32_t y, uint32_t word = 0);

 private:
  static uint32_t rest_of_strip(uint32_t x) { return kStripPixels - x % kStripPixels; }
  // For a span, which is never cut.
  bool has_room(uint32_t held, uint32_t fragments) const {
    return held < capacity_ && held + fragments <= kBatchFragments;
  }
  void make_room(uint32_t fragments) {
    if (!has_room(batch_->count, fragments)) send();
  }
  void interpolate();
  void send();

  const Kernels& kernels_;
  uint32_t capacity_;
  Output output_;
  std::unique_ptr<FragmentBatch> batch_ = std::make_unique<FragmentBatch>();
  std::vector<PrimitiveWork> primitives_;
  Box clip_;
  Interpolants planes_;
  uint32_t first_fragment_ = 0;  // of the current primitive, in the batch
  uint32_t first_span_ = 0;
  int32_t next_x_ = -1;  // the pixel that would extend the last span
  int32_t next_y_ = -1;
};

}  // namespace texsim::board
