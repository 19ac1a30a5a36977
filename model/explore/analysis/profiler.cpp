#include "texsim/explore/analysis/profiler.hpp"

#include <utility>

namespace texsim::explore {
namespace {

// Most of a frame of a game, so that the board seldom waits for its analysis.
constexpr size_t kQueuedChunks = 64;

}  // namespace

Profiler::Profiler(config::BoardConfig board, Options options)
    : board_(std::move(board)),
      options_(std::move(options)),
      frame_(options_.first_frame),
      worker_(options_.threaded ? kQueuedChunks : 0, [](Task& task) { task(); }) {
  if (options_.every_frame) {
    analysis_ = std::make_unique<Analysis>(board_, frame_, options_.on_draw);
  }
  begin_frame(0);
}

void Profiler::see(const io::Image& picture) {
  if (trying_)
    worker_.push([this, copy = picture]() mutable { candidate_->picture = std::move(copy); });
}

void Profiler::warm(const board::SharedChunk& chunk, uint64_t /*frame*/) {
  if (options_.every_frame) worker_.push([this, chunk] { analysis_->warm(chunk); });
}

void Profiler::consume(const board::SharedChunk& chunk) {
  if (trying_ || options_.every_frame) worker_.push([this, chunk] { study(*chunk); });
  for (const board::Work& work : chunk->records) weigh(work);
}

void Profiler::weigh(const board::Work& work) {
  if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
    // Geometry counts for much, as a loading screen has as many fragments as the game.
    constexpr uint64_t kPrimitiveWeight = 256;
    weight_ += uint64_t{batch->fragments} * (1 + batch->tmus) +
               batch->primitives.size() * kPrimitiveWeight;
  } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
    uploaded_ += row->addresses.size();
  } else if (std::holds_alternative<board::FrameWork>(work)) {
    end_frame();
    uploaded_ = 0;
    ++frame_;
    ++frames_seen_;
    begin_frame(std::exchange(weight_, 0));
  }
}

// A frame must be chosen before it is seen. The first is tried, then each that follows a frame
// much busier than any tried before, which skips loading screens and takes only a few tries.
bool Profiler::worth_a_close_up(uint64_t previous_weight) {
  if (options_.close_up_frame) return frame_ == *options_.close_up_frame;
  if (frame_ != options_.first_frame && previous_weight <= heaviest_tried_ * 3 / 2) return false;
  heaviest_tried_ = previous_weight;
  return true;
}

void Profiler::begin_frame(uint64_t previous_weight) {
  if (frames_seen_ < options_.only_frames.size()) frame_ = options_.only_frames[frames_seen_];
  trying_ = worth_a_close_up(previous_weight);
  if (!trying_) return;
  worker_.push([this, frame = frame_] {
    candidate_.emplace().frame = frame;
    if (!options_.every_frame) analysis_ = std::make_unique<Analysis>(board_, frame);
  });
}

void Profiler::end_frame() {
  if (!trying_) return;
  // Only a frame with many uploads is worth replacing by one that is no busier.
  constexpr uint64_t kWeightForAnUpload = 64;
  const bool typical = uploaded_ * kWeightForAnUpload < weight_;
  if (frame_ != 0 && (typical || frame_ == options_.first_frame)) {
    heaviest_tried_ = std::max(heaviest_tried_, weight_);
  }
  worker_.push([this, weight = weight_] { judge_candidate(weight); });
}

void Profiler::study(const board::WorkChunk& chunk) {
  for (const board::Work& work : chunk.records) {
    analysis_->step(work);
    const auto* batch = std::get_if<board::FragmentWork>(&work);
    if (batch != nullptr && candidate_) candidate_->maps.add(*batch, analysis_->timing());
  }
}

// A later frame wins a near tie, as the first ones carry the uploads.
void Profiler::judge_candidate(uint64_t weight) {
  if (!profile_.close_up || weight >= profile_.close_up->weight * 3 / 4) {
    candidate_->weight = weight;
    profile_.close_up = std::move(candidate_);
    if (!options_.every_frame) profile_.findings = analysis_->finish();
  }
  candidate_.reset();
  if (!options_.every_frame) analysis_.reset();
}

Profile Profiler::finish() {
  worker_.drain();
  if (options_.every_frame) profile_.findings = analysis_->finish();
  return std::move(profile_);
}

}  // namespace texsim::explore
