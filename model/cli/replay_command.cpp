#include <fmt/format.h>

#include <utility>

#include "command.hpp"
#include "progress_bar.hpp"
#include "replay_options.hpp"
#include "texsim/explore/fast_forward.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/report/replay/recorder.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/stream/board.hpp"

namespace texsim::cli {
namespace {

class ReplayCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("INPUT", replay_.input, ReplayOptions::kInputHelp);
    replay_.declare(options);
    replay_.frames.declare_warm_up(options);
    replay_.frames.declare_sample(options);
    options.flag("--functional", functional_, "Draw the pictures without timing");
    options.flag("--analyse,--analyze", analyse_,
                 "Analyse every frame, not one: miss classes and curves, working sets, costs");
    options.value("--timeline", "A-B", timeline_,
                  "Write these frames to timeline.json for Perfetto");
    options.value("--accesses", "FILE", accesses_, "Write TMU 0's cache lookups as Dinero text");
    options.number("--threads", 1, kMostThreads, threads_,
                   "Threads to use at most; the results are the same");
    options.value("--vector", "NAME", vector_target_,
                  "The instruction set to use, if not the fastest; the results are the same");
  }

  int run() override {
    report::RecorderSettings settings = recorder_settings();
    stream::Options reading = replay_.stream.options();
    reading.threaded = threads_ != 1;
    report::ReusedFolder folder(replay_.out, {replay_.input, replay_.board.board});
    settings.sample =
        explore::sample_frames(replay_.input, reading, settings.frames, replay_.frames.sample);
    return explore::try_fast_forward({replay_.input, accesses_}, [&](bool fast_forward) {
      return replay(settings, reading, folder, fast_forward);
    });
  }

 private:
  static constexpr int kMostThreads = 1024;

  int replay(const report::RecorderSettings& settings, const stream::Options& reading,
             report::ReusedFolder& folder, bool fast_forward) const {
    const std::unique_ptr<stream::Player> player = stream::open(replay_.input, reading);
    const config::BoardConfig board =
        stream::board_for(*player, replay_.board.board, replay_.board.settings);

    report::Recorder recorder(board, settings);
    folder.set_results_aside();
    sim::Options options;
    options.threads = threads_;
    options.warm_up_frames = replay_.frames.warm_up;
    options.vector_target = vector_target_;
    options.fast_forward = fast_forward;
    recorder.attach(options);
    sim::Simulator simulator(board, options);
    try {
      const stream::Result played = play(*player, simulator, recorder);
      explore::require_frames(settings.frames, replay_.input, played.frames);
      print(recorder.finish(simulator, played), recorder);
      folder.delete_previous_results();
      for (const std::string& failure : played.failures) fmt::print(stderr, "{}\n", failure);
      return played.failures.empty() ? kDone : kCheckFailed;
    } catch (const stream::Interrupted& interrupted) {
      print(recorder.finish_early(simulator, interrupted.played()), recorder);
      throw;
    } catch (const io::Interrupted&) {
      print(recorder.finish_early(simulator), recorder);
      throw;
    } catch (const io::InputError&) {
      recorder.save_pictures();
      throw;
    }
  }

  report::RecorderSettings recorder_settings() const {
    if (functional_ && (analyse_ || !timeline_.empty())) {
      throw io::InputError("--analyse and --timeline need timing, so they exclude --functional");
    }
    replay_.protect_input("--accesses", accesses_);
    report::RecorderSettings settings = replay_.recorder_settings();
    settings.timed = !functional_;
    settings.analyse = analyse_;
    settings.accesses = accesses_;
    if (!timeline_.empty()) settings.timeline = explore::parse_frames("--timeline", timeline_);
    const bool names_pictures = !settings.snapshots.ranges.empty() && !settings.snapshots.all();
    if (replay_.frames.sample != 0 &&
        (functional_ || analyse_ || settings.timeline || !accesses_.empty() || names_pictures)) {
      throw io::InputError(
          "--sample chooses the frames to time, so it excludes --functional, --analyse, "
          "--timeline, --accesses and a list of --snapshots");
    }
    return settings;
  }

  stream::Result play(stream::Player& player, sim::Simulator& simulator,
                      report::Recorder& recorder) const {
    const FrameRange range = replay_.frames.range();
    ProgressBar bar;
    uint64_t frames = 0;
    return simulator.play(player, range.last, [&](const stream::Progress& progress) {
      if (std::exchange(frames, progress.frames) != progress.frames && frames > range.first) {
        recorder.frame_ended(simulator.driver());
      }
      bar.show(range.fraction_done(frames, progress.fraction), fmt::format("frame {}", frames));
    });
  }

  static void print(const std::string& summary, const report::Recorder& recorder) {
    print_warnings(recorder);
    fmt::print("{}", summary);
  }

  ReplayOptions replay_;
  std::string timeline_;
  std::string accesses_;
  std::string vector_target_;
  bool functional_ = false;
  bool analyse_ = false;
  int threads_ = 0;
};

const Registration<ReplayCommand> kReplay("replay",
                                          "Draw a trace through the board, and say what it costs");

}  // namespace
}  // namespace texsim::cli
