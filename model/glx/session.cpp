#include "session.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <deque>
#include <filesystem>
#include <optional>

#include "guard.hpp"
#include "process_end.hpp"
#include "request.hpp"
#include "texsim/board/work.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/replay/recorder.hpp"

namespace texsim::glx {
namespace {

// Standard output is the program's. It may have closed standard error, which is no failure.
void say(const std::string& text) { std::fputs(text.c_str(), stderr); }

// A program runs on after the last of --frames, when the recorder must see no more.
class GatedSink final : public board::WorkSink {
 public:
  GatedSink(board::WorkSink& sink, const std::atomic<bool>& closed)
      : sink_(sink), closed_(closed) {}

  void consume(const board::SharedChunk& chunk) override {
    if (!closed_) sink_.consume(chunk);
  }

 private:
  board::WorkSink& sink_;
  const std::atomic<bool>& closed_;
};

class Session {
 public:
  Session()
      : request_(Request::from_environment()),
        settings_(request_.recorder_settings()),
        recorder_(request_.board, settings_),
        simulator_(request_.board, options()),
        device_(simulator_.driver(), request_.board) {
    device_.set_keep_going(true);
    if (request_.record.empty()) return;
    std::error_code unknown;
    recording_.emplace(device_, std::filesystem::read_symlink("/proc/self/exe", unknown),
                       request_.record, request_.record_parts + std::to_string(getpid()));
  }

  gl::Device& device() { return device_; }
  bool writes_files() const { return !request_.out.empty() || !request_.record.empty(); }
  stream::record::Recording* recording() { return recording_ ? &*recording_ : nullptr; }

  std::span<const uint8_t> end_frame(gl::Drawable& drawable, bool swap) {
    if (recording_) recording_->end_frame(drawable, swap);
    swap ? drawable.swap() : drawable.end_frame();
    simulator_.driver().commands().finish();
    if (!reported_) {
      recorder_.frame_ended(simulator_.driver());
      if (frames_++ == settings_.frames.last) report();
    }
    last_bound_ = nullptr;
    return picture_;
  }

  std::span<const uint8_t> peek_at_front(const gl::Drawable& drawable) {
    if (frames_ >= settings_.frames.first) ++peeks_;
    return picture_ = drawable.read_front();
  }

  void note_bound(const std::shared_ptr<gl::Drawable>& drawable) {
    if (frames_ == 0) last_bound_ = drawable;
  }

  void finish(bool mid_call) {
    if (reported_) return;
    if (mid_call && !writes_files()) {
      say("texsim: no summary, as the program ended inside a GL call\n");
    } else if (frames_ <= settings_.frames.first && settings_.frames.first > 0) {
      say(fmt::format("texsim: --frames starts at {}, but the program drew {} frames\n",
                      settings_.frames.first, frames_));
      if (recording_ && frames_ > 0) recording_->commit();
    } else if (did_anything()) {
      if (last_bound_) end_frame(*last_bound_, true);
      if (!reported_) report();
    }
    recording_.reset();
  }

 private:
  sim::Options options() {
    sim::Options options;
    // As a monitor would, at no cost to the board.
    options.on_picture = [this](const board::Picture& picture) {
      const auto* bytes = reinterpret_cast<const uint8_t*>(picture.pixels.data());
      picture_.assign(bytes, bytes + picture.pixels.size_bytes());
    };
    recorder_.attach(options);
    for (board::WorkSink*& sink : options.sinks) sink = &gates_.emplace_back(*sink, reported_);
    return options;
  }

  // A launcher's probe of the driver must not replace the results of the program itself.
  bool did_anything() {
    const board::Counters& totals = simulator_.counters();
    return totals.frames + totals.fragments + totals.uploads.count > 0 ||
           !device_.unsupported().empty();
  }

  void report() {
    if (recording_) recording_->commit();
    recording_.reset();
    stream::Result played;
    played.frames = frames_;
    played.unsupported = {device_.unsupported().begin(), device_.unsupported().end()};
    played.gl_errors = {device_.gl_errors().begin(), device_.gl_errors().end()};
    if (peeks_ > 0 && settings_.timed) {
      played.warnings.push_back(fmt::format(
          "showing front-buffer drawing in the window added to read_back (flushes: {})", peeks_));
    }
    const std::string summary = recorder_.finish(simulator_, played);
    reported_ = true;
    for (const std::string& warning : recorder_.warnings()) {
      say(fmt::format("texsim: warning: {}\n", io::printable(warning)));
    }
    say(summary);
  }

  Request request_;
  report::RecorderSettings settings_;
  report::Recorder recorder_;
  std::atomic<bool> reported_ = false;
  std::deque<GatedSink> gates_;
  std::vector<uint8_t> picture_;
  sim::Simulator simulator_;
  gl::Device device_;
  std::optional<stream::record::Recording> recording_;
  std::shared_ptr<gl::Drawable> last_bound_;
  uint64_t frames_ = 0;
  uint64_t peeks_ = 0;
};

Session* session = nullptr;

}  // namespace

gl::Device& session_device() {
  if (session == nullptr) {
    const BlockedSignals blocked;  // the simulator's threads inherit this
    session = new Session;
    at_process_end([](bool mid_call) { session->finish(mid_call); });
    if (session->writes_files()) Turn::hold_signals();
  }
  return session->device();
}

stream::record::Recording* recording() {
  return session != nullptr ? session->recording() : nullptr;
}

void count_unsupported(std::string_view name) {
  session_device().count_unsupported(name);
  if (auto* trace = recording()) trace->mark_unsupported(name);
}

std::span<const uint8_t> end_frame(gl::Drawable& drawable, bool swap) {
  return session->end_frame(drawable, swap);
}

std::span<const uint8_t> peek_at_front(const gl::Drawable& drawable) {
  return session->peek_at_front(drawable);
}

void note_bound(const std::shared_ptr<gl::Drawable>& drawable) { session->note_bound(drawable); }

}  // namespace texsim::glx
