#include "texsim/stream/trace/trace_player.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/prefetch.hpp"
#include "texsim/io/text.hpp"
#include "texsim/stream/stage.hpp"
#include "texsim/stream/trace/read_ahead.hpp"
#include "texsim/stream/trace/recording_marks.hpp"
#include "texsim/stream/trace/replayer.hpp"

namespace texsim::stream::trace {
namespace {

// Another thread has read the calls, so they are fetched this far ahead.
constexpr std::size_t kCallsAhead = 4;

void prefetch_values(const Call& call) {
  io::prefetch(std::span(call.arguments));
  io::prefetch(std::span(call.elements).first(std::min<std::size_t>(call.elements.size(), 16)));
}

class TracePlayer final : public Player {
 public:
  TracePlayer(std::function<Source()> open_source, const Options& options)
      : open_source_(std::move(open_source)), options_(options), reader_(open_source_()) {}

  std::string format() const override {
    return fmt::format("apitrace version {}, {}", reader_.header().version, reader_.container());
  }

  std::string program() const override {
    const auto& properties = reader_.header().properties;
    const auto found = properties.find("process.name");
    return found == properties.end() ? "" : io::printable(found->second);
  }

  Result play(driver::Driver& driver, Listener& listener) override {
    Stage stage(driver, listener, options_);
    Replayer replayer(stage, reader_.name(), look_ahead());
    if (replay_all(stage, replayer)) {
      replayer.finish();
      if (!reader_.truncation().empty()) stage.result().warnings.push_back(reader_.truncation());
    }
    replayer.add_warnings();
    return stage.finish();
  }

 private:
  Preview look_ahead() const {
    Preview known;
    known.recording = known.swaps = reader_.header().properties.contains(std::string(kRecordedOn));
    return known.recording || !reader_.has_size() ? known : preview(open_source_());
  }

  // False if the listener stopped the play.
  bool replay_all(Stage& stage, Replayer& replayer) {
    ReadAhead batches(reader_, options_.threaded);
    for (auto calls = batches.next(); !calls.empty(); calls = batches.next()) {
      io::prefetch(calls);
      for (std::size_t i = 0; i < calls.size(); ++i) {
        if (i + kCallsAhead < calls.size()) prefetch_values(calls[i + kCallsAhead]);
        const Call& call = calls[i];
        if (stage.begin_call(call.number, batches.fraction())) replayer.replay(call);
        if (stage.stopped()) return false;
      }
    }
    return true;
  }

  std::function<Source()> open_source_;
  Options options_;
  Reader reader_;
};

}  // namespace

std::unique_ptr<Player> make_player(std::function<Source()> open_source, const Options& options) {
  return std::make_unique<TracePlayer>(std::move(open_source), options);
}

}  // namespace texsim::stream::trace
