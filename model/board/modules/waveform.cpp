#include "texsim/board/modules/waveform.hpp"

namespace texsim::board {

void Waveform::trace(sc_core::sc_trace_file* file, const std::string& scope) const {
  for (size_t cause = 0; cause < shares_.size(); ++cause) {
    sc_core::sc_trace(file, shares_[cause], scope + ".cause." + std::string(kCauseNames[cause]));
  }
  sc_core::sc_trace(file, command_words_, scope + ".queued.command_words");
  sc_core::sc_trace(file, prefetch_fragments_, scope + ".queued.prefetch_fragments");
  sc_core::sc_trace(file, misses_, scope + ".queued.misses");
  sc_core::sc_trace(file, shown_.frames, scope + ".frames");
  sc_core::sc_trace(file, shown_.fragments, scope + ".fragments");
}

void Waveform::show(const Counters& counters) {
  if (counters.cycles == shown_.cycles) return;
  const Counters added = counters - shown_;
  const auto mean = [&](uint64_t total) {
    return static_cast<double>(total) / static_cast<double>(added.cycles);
  };
  for (size_t cause = 0; cause < shares_.size(); ++cause) {
    shares_[cause] = mean(added.cycles_by_cause[cause]);
  }
  command_words_ = mean(added.queued.command_words);
  prefetch_fragments_ = mean(added.queued.prefetch_fragments);
  misses_ = mean(added.queued.misses);
  shown_ = counters;
}

void Waveform::show_idle() {
  shares_.fill(0);
  shares_[static_cast<size_t>(Cause::kHost)] = 1;
  command_words_ = prefetch_fragments_ = misses_ = 0;
}

}  // namespace texsim::board
