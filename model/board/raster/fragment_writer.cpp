#include "texsim/board/raster/fragment_writer.hpp"

#include <bit>
#include <utility>

#include "texsim/board/kernels/probes.hpp"

namespace texsim::board {

FragmentWriter::FragmentWriter(const Kernels& kernels, uint32_t batch_fragments, Output output)
    : kernels_(kernels),
      capacity_(std::clamp(batch_fragments, 1U, kBatchFragments)),
      output_(std::move(output)) {}

void FragmentWriter::begin_draw(const DrawState& draw, const Box& clip) {
  batch_->draw = draw;
  batch_->count = first_fragment_ = first_span_ = 0;
  batch_->spans.clear();
  primitives_.clear();
  clip_ = clip;
}

void FragmentWriter::end_draw() {
  if (!primitives_.empty()) send();
}

void FragmentWriter::begin_primitive(uint32_t words) {
  if (primitives_.size() >= kBatchFragments) send();
  primitives_.push_back({static_cast<uint16_t>(words), 0, 0});
  next_x_ = -1;
}

void FragmentWriter::spans(std::span<const Span> spans) {
  while (!spans.empty()) {
    make_room(spans.front().fragments);
    uint32_t count = batch_->count;
    size_t fitting = 0;
    for (; fitting < spans.size() && has_room(count, spans[fitting].fragments); ++fitting) {
      count += spans[fitting].fragments;
    }
    batch_->spans.insert(batch_->spans.end(), spans.begin(), spans.begin() + fitting);
    batch_->count = count;
    spans = spans.subspan(fitting);
  }
}

void FragmentWriter::fragment(int32_t x, int32_t y, uint32_t word) {
  if (x < clip_.left || x >= clip_.right || y < clip_.bottom || y >= clip_.top) return;
  const bool adjoins = x == next_x_ && y == next_y_;
  if (!adjoins || batch_->spans.empty() || x % kStripPixels == 0) {
    make_room(rest_of_strip(x));
    batch_->spans.push_back({static_cast<uint16_t>(x), static_cast<uint16_t>(y), 0, adjoins});
  }
  ++batch_->spans.back().fragments;
  batch_->word[batch_->count++] = word;
  next_x_ = x + 1;
  next_y_ = y;
}

// Completes the current primitive's fragments that are in the batch so far.
void FragmentWriter::interpolate() {
  FragmentBatch& batch = *batch_;
  if (batch.count == first_fragment_) return;
  primitives_.back().spans = batch.spans.size() - first_span_;
  primitives_.back().fragments = batch.count - first_fragment_;
  kernels_.interpolate(planes_, std::span(batch.spans).subspan(first_span_), first_fragment_,
                       batch);
  for (const uint32_t stage : batch.draw.enabled_stages()) {
    if (batch.draw.takes_probes(stage)) spread_probes(planes_, stage, first_fragment_, batch);
  }
  if (batch.draw.word == FragmentWord::kColour) {
    for (uint32_t i = first_fragment_; i < batch.count; ++i) {
      batch.primary[i] = std::bit_cast<Rgba8>(batch.word[i]);
    }
  } else if (batch.draw.word == FragmentWord::kDepth) {
    for (uint32_t i = first_fragment_; i < batch.count; ++i) {
      batch.depth[i] = batch.word[i] >> datapath::kStencilBits;
    }
  }
  first_fragment_ = batch.count;
  first_span_ = batch.spans.size();
}

void FragmentWriter::send() {
  interpolate();
  batch_->work.primitives = primitives_;
  batch_->work.spans = batch_->spans;
  output_(*batch_);
  batch_->count = first_fragment_ = first_span_ = 0;
  batch_->spans.clear();
  // The current primitive may go on.
  primitives_.assign(1, {});
}

}  // namespace texsim::board
