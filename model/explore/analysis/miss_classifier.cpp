#include "texsim/explore/analysis/miss_classifier.hpp"

namespace texsim::explore {
namespace {

constexpr uint32_t kNoLine = UINT32_MAX;

}  // namespace

MissClassifier::MissClassifier(uint32_t capacity_lines) : slots_(capacity_lines + 1) {
  const uint32_t count = capacity_lines + 1;
  for (uint32_t i = 0; i < count; ++i) {
    slots_[i] = {.line = kNoLine, .older = (i + count - 1) % count, .newer = (i + 1) % count};
  }
}

void MissClassifier::look_up(uint32_t line, bool missed) {
  uint32_t& slot = slot_of_[line];
  const bool held = holds(slot, line);
  if (missed) ++(slot == 0 ? classes_.compulsory : held ? classes_.conflict : classes_.capacity);
  if (!held) {
    slot = slots_[0].newer;
    slots_[slot].line = line;
  }
  move_between(slot, slots_[0].older, 0);
}

void MissClassifier::invalidate(uint32_t line) {
  const uint32_t slot = slot_of_.take(line);
  if (!holds(slot, line)) return;
  slots_[slot].line = kNoLine;
  move_between(slot, 0, slots_[0].newer);
}

void MissClassifier::move_between(uint32_t slot, uint32_t older, uint32_t newer) {
  if (slot == older || slot == newer) return;
  Slot& moved = slots_[slot];
  slots_[moved.older].newer = moved.newer;
  slots_[moved.newer].older = moved.older;
  moved.older = older;
  moved.newer = newer;
  slots_[older].newer = slot;
  slots_[newer].older = slot;
}

}  // namespace texsim::explore
