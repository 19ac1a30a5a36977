#include "texsim/explore/analysis/activity_log.hpp"

#include <tuple>

#include "texsim/board/zero_fill.hpp"

namespace texsim::explore {
namespace {

bool continues(const Activity& next, const Activity& open) {
  return std::tie(next.kind, next.call, next.textures) ==
         std::tie(open.kind, open.call, open.textures);
}

}  // namespace

ActivityLog::ActivityLog(const config::BoardConfig& board, uint64_t first_frame,
                         std::function<void(const Activity&)> on_activity)
    : timing_(board), on_activity_(std::move(on_activity)), frame_(first_frame) {}

void ActivityLog::step(const board::Work& work) {
  if (const auto* command = std::get_if<board::CommandWork>(&work)) call_ = command->call;
  const std::optional<Activity> next = activity_of(work);
  timing_.step(work);
  if (!next) return;
  if (!open_ || !continues(*next, *open_)) {
    flush();
    open_ = next;
  }
  at_end_ = counters();
  if (next->kind == Activity::Kind::kSwap) {
    flush();
    ++frame_;
  }
}

void ActivityLog::warm(const board::SharedChunk& chunk) {
  timing_.consume(chunk);
  warm_up_ = timing_.counters();
}

void ActivityLog::flush() {
  if (!open_) return;
  open_->start = at_start_.cycles;
  open_->cost = at_end_ - at_start_;
  on_activity_(*open_);
  at_start_ = at_end_;
  open_.reset();
}

std::optional<Activity> ActivityLog::activity_of(const board::Work& work) const {
  using Kind = Activity::Kind;
  const auto begun = [&](Kind kind) { return Activity{kind, frame_, call_, {}, 0, {}}; };
  if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
    Activity draw = begun(Kind::kDraw);
    draw.call = batch->call;
    for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) {
      draw.textures[tmu] = batch->samples[tmu].texture_id;
    }
    return draw;
  }
  const auto* row = std::get_if<board::UploadWork>(&work);
  if (row != nullptr && !is_zero_fill(*row)) return begun(Kind::kUpload);
  if (std::holds_alternative<board::ClearWork>(work)) return begun(Kind::kClear);
  if (std::holds_alternative<board::ReadWork>(work)) return begun(Kind::kReadBack);
  if (std::holds_alternative<board::FrameWork>(work)) return begun(Kind::kSwap);
  return std::nullopt;
}

}  // namespace texsim::explore
