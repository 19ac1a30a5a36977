#include "texsim/report/replay/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <numeric>

#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/texture_store.hpp"
#include "texsim/explore/fingerprint.hpp"
#include "texsim/explore/sink_thread.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/report/replay/access_log.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/replay/stats_json.hpp"
#include "texsim/report/replay/summary.hpp"
#include "texsim/report/replay/tables.hpp"
#include "texsim/report/replay/timeline.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

void require_within(const explore::FrameRange& frames, const explore::FrameRange& wanted,
                    std::string_view option) {
  if (wanted.first <= frames.last && wanted.last >= frames.first) return;
  throw io::InputError(fmt::format("{}: frame {} lies outside --frames", option, wanted.first));
}

// The last frame that was asked for by its number.
std::optional<uint64_t> close_up_frame(const RecorderSettings& settings) {
  if (settings.sample) return settings.sample.most_typical();
  std::optional<uint64_t> frame;
  for (const explore::FrameRange& range : settings.snapshots.ranges) {
    if (range.first == range.last) frame = range.first;
  }
  return frame;
}

}  // namespace

class Recorder::Outputs {
 public:
  Outputs(const config::BoardConfig& board, RecorderSettings settings)
      : settings_(std::move(settings)) {
    record_.input = settings_.title;
    constexpr uint64_t kMebibytesHashed = 4;
    record_.input_fingerprint = explore::file_fingerprint(settings_.title, kMebibytesHashed);
    record_.board = board;
    record_.timed = settings_.timed;
    record_.analysed = settings_.analyse;
    record_.first_frame = settings_.frames.first;
    record_.sample = settings_.sample;
    for (const explore::FrameRange& range : settings_.snapshots.ranges) {
      require_within(settings_.frames, range, "--snapshots");
    }
    if (settings_.timeline) require_within(settings_.frames, *settings_.timeline, "--timeline");
    if (writes_files()) open_folder();
    if (!settings_.accesses.empty()) accesses_.emplace(settings_.accesses, board);
  }

  void attach(sim::Options& options) {
    options.timed = settings_.timed;
    options.first_frame = settings_.frames.first;
    record_.warm_up_frames = options.warm_up_frames;
    options.only_frames = settings_.sample.frames();
    std::vector<board::WorkSink*> sinks;
    if (accesses_) sinks.push_back(&*accesses_);
    if (timeline_) sinks.push_back(&*timeline_);
    threaded_ = options.threads != 1;
    if (wants_profile()) options.sinks.push_back(&start_profiler());
    thread_.emplace(sinks, threaded_);
    if (!sinks.empty()) options.sinks.push_back(&*thread_);
    if (!writes_files() || (settings_.snapshots.none() && !profiler_)) return;
    options.on_picture = [this, earlier = options.on_picture](const board::Picture& picture) {
      if (earlier) earlier(picture);
      if (!settings_.frames.contains(picture.frame) || picture.pixels.empty()) return;
      most_stale_pixels_ = std::max(most_stale_pixels_, picture.stale_pixels);
      io::Image image = explore::to_image(picture);
      if (profiler_) profiler_->see(image);
      thread_->post([this, frame = picture.frame, image = std::move(image)]() mutable {
        see(frame, std::move(image));
      });
    };
  }

  void frame_ended(const driver::Driver& driver) {
    // A long inventory is taken less often, so that the cost of a frame stays level.
    constexpr size_t kTexturesPerFrame = 1024;
    if (++frames_since_map_ * kTexturesPerFrame < record_.memory_map.size()) return;
    frames_since_map_ = 0;
    record_.memory_map = driver.textures().inventory();
  }

  std::string finish(sim::Simulator& simulator, const stream::Result& played, bool complete) {
    collect(simulator, played, complete);
    if (accesses_) accesses_->commit();
    if (!writes_files()) return summary(record_);
    std::future pictures = std::async(threaded_ ? std::launch::async : std::launch::deferred,
                                      [this] { save_pictures(); });
    const std::string page = replay_page(record_);
    pictures.get();
    if (timeline_) timeline_->commit();
    if (draws_) draws_->commit();
    if (record_.analysed) io::write_file(path("textures.csv"), textures_csv(record_));
    io::write_file(path("frames.csv"), frames_csv(record_));
    io::write_file(path("stats.json"), stats_json(record_));
    io::write_file(path("report.html"), page);
    return summary(record_) + summary_line("Report", path("report.html"));
  }

  void save_pictures() {
    thread_->drain();
    if (!settings_.snapshots.automatic) return;
    for (const auto& [frame, image] : gallery_.pictures()) save(frame, image);
  }

  const std::vector<std::string>& warnings() const { return record_.caveats.warnings; }

 private:
  bool writes_files() const { return !settings_.folder.empty(); }

  std::string path(std::string_view name) const {
    return fmt::format("{}{}{}", settings_.folder, settings_.folder.ends_with('/') ? "" : "/",
                       name);
  }

  void open_folder() {
    io::make_directories(settings_.folder);
    const io::OutputFile writable(path("stats.json"));
    if (settings_.timeline) {
      timeline_.emplace(path("timeline.json"), record_.board, record_.first_frame,
                        *settings_.timeline);
    }
    if (settings_.analyse && wants_profile()) {
      draws_.emplace(path("draws.csv")).write(draws_csv_heading());
    }
  }

  bool wants_profile() const {
    return writes_files() && settings_.timed && (settings_.analyse || !settings_.snapshots.none());
  }

  explore::Profiler& start_profiler() {
    explore::Profiler::Options options{record_.first_frame,       settings_.analyse,
                                       close_up_frame(settings_), {},
                                       settings_.sample.frames(), threaded_};
    if (draws_) {
      options.on_draw = [this](const explore::Activity& draw) {
        draws_->write(draws_csv_row(draw));
      };
    }
    return profiler_.emplace(record_.board, options);
  }

  void see(uint64_t frame, io::Image picture) {
    const bool listed = settings_.snapshots.lists(frame);
    if (listed) save(frame, picture);
    if (listed || settings_.snapshots.automatic) gallery_.add(frame, std::move(picture));
  }

  void save(uint64_t frame, const io::Image& image) const {
    io::write_png(path(fmt::format("frame-{:04}.png", frame)), image);
  }

  void collect(sim::Simulator& simulator, const stream::Result& played, bool complete) {
    record_.complete = complete;
    record_.frames = record_.sample.spread(simulator.frame_counters());
    thread_->drain();
    record_.totals =
        std::accumulate(record_.frames.begin(), record_.frames.end(), board::Counters{});
    if (complete && !record_.sample) {
      // The last frame takes the work after its swap, so that the frames add up to the totals.
      const board::Counters rest = simulator.counters() - record_.totals;
      record_.totals = simulator.counters();
      if (!record_.frames.empty()) record_.frames.back() = record_.frames.back() + rest;
    }
    const driver::Driver& driver = simulator.driver();
    record_.scale = simulator.driver().commands().scale();
    record_.caveats = explore::caveats_of(played, driver);
    record_.expectations = played.expectations;
    record_.unmet_expectations = played.unmet_expectations;
    record_.unexpected_errors = played.unexpected_errors;
    record_.host_work = driver.textures().host_work();
    record_.textures = driver.textures().inventory();
    if (record_.memory_map.empty()) record_.memory_map = record_.textures;
    record_.gallery = gallery_.pictures();
    if (profiler_) record_.profile = profiler_->finish();
    if (most_stale_pixels_ != 0) {
      record_.caveats.warnings.push_back(
          fmt::format("up to {} of a sampled picture may lack what a skipped frame left there",
                      counted(most_stale_pixels_, "pixel")));
    }
    if (complete) {
      warn_of_missing_frames();
    } else {
      record_.caveats.warnings.emplace_back("interrupted: the outputs cover the finished frames");
    }
  }

  void warn_of_missing_frames() {
    const uint64_t end = record_.first_frame + record_.frames.size();
    std::vector<std::string>& warnings = record_.caveats.warnings;
    settings_.frames.warn_if_beyond(end, "--frames", warnings);
    if (settings_.timeline) settings_.timeline->warn_if_beyond(end, "--timeline", warnings);
    for (const explore::FrameRange& range : settings_.snapshots.ranges) {
      range.warn_if_beyond(end, "--snapshots", warnings);
    }
  }

  RecorderSettings settings_;
  Record record_;
  explore::FrameSampler gallery_;
  size_t frames_since_map_ = 0;
  std::optional<AccessLog> accesses_;
  std::optional<Timeline> timeline_;
  std::optional<io::OutputFile> draws_;
  std::optional<explore::Profiler> profiler_;
  uint64_t most_stale_pixels_ = 0;
  bool threaded_ = false;
  std::optional<explore::SinkThread> thread_;  // last, as it uses the others
};

Recorder::Recorder(const config::BoardConfig& board, RecorderSettings settings)
    : outputs_(std::make_unique<Outputs>(board, std::move(settings))) {}

Recorder::~Recorder() = default;

void Recorder::attach(sim::Options& options) { outputs_->attach(options); }

void Recorder::frame_ended(const driver::Driver& driver) { outputs_->frame_ended(driver); }

std::string Recorder::finish(sim::Simulator& simulator, const stream::Result& played) {
  return outputs_->finish(simulator, played, true);
}

std::string Recorder::finish_early(sim::Simulator& simulator, const stream::Result& played) {
  return outputs_->finish(simulator, played, false);
}

void Recorder::save_pictures() { outputs_->save_pictures(); }

const std::vector<std::string>& Recorder::warnings() const { return outputs_->warnings(); }

}  // namespace texsim::report
