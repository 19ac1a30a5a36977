#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "command.hpp"
#include "common_options.hpp"
#include "progress_bar.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/replay/recorder.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/stream/board.hpp"

namespace texsim::cli {
namespace {

class ReplayCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("INPUT", input_, "An apitrace capture, or a .gls script");
    board_.declare(options);
    frames_.declare(options);
    frames_.declare_warm_up(options);
    options.value("--out", "DIR", out_, "Where the pictures, statistics and report go");
    options.value("--snapshots", "WHICH", snapshots_,
                  "Frames to save: auto (up to 8, spread evenly), none, all, or N,A-B,..");
    options.flag("--functional", functional_, "Draw the pictures without timing");
    options.flag("--analyse,--analyze", analyse_,
                 "Analyse every frame, not one: miss classes and curves, working sets, costs");
    options.value("--timeline", "A-B", timeline_,
                  "Write these frames to timeline.json for Perfetto");
    options.value("--accesses", "FILE", accesses_, "Write TMU 0's cache lookups as Dinero text");
    stream_.declare(options);
    options.number("--threads", 1, kMostThreads, threads_,
                   "Threads to use at most; the results are the same");
    options.value("--vector", "NAME", vector_target_,
                  "The instruction set to use, if not the fastest; the results are the same");
  }

  int run() override {
    const report::RecorderSettings settings = recorder_settings();
    stream::Options reading = stream_.options();
    reading.threaded = threads_ != 1;
    report::ReusedFolder folder(out_, {input_, board_.board});
    const std::unique_ptr<stream::Player> player = stream::open(input_, reading);
    const config::BoardConfig board = stream::board_for(*player, board_.board, board_.settings);

    report::Recorder recorder(board, settings);
    folder.set_results_aside();
    sim::Options options;
    options.threads = threads_;
    options.warm_up_frames = frames_.warm_up;
    options.vector_target = vector_target_;
    recorder.attach(options);
    sim::Simulator simulator(board, options);
    try {
      const stream::Result played = play(*player, simulator, recorder);
      explore::require_frames(settings.frames, input_, played.frames);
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

 private:
  static constexpr int kMostThreads = 1024;

  report::RecorderSettings recorder_settings() const {
    if (functional_ && (analyse_ || !timeline_.empty())) {
      throw io::InputError("--analyse and --timeline need timing, so they exclude --functional");
    }
    std::error_code ignored;
    if (std::filesystem::equivalent(input_, accesses_, ignored)) {
      throw io::InputError(fmt::format("--accesses: {} is the input", accesses_));
    }
    report::RecorderSettings settings{.title = input_,
                                      .folder = output_folder(out_),
                                      .snapshots = report::parse_snapshots(snapshots_),
                                      .frames = frames_.range(),
                                      .timed = !functional_,
                                      .analyse = analyse_,
                                      .accesses = accesses_,
                                      .timeline = {}};
    if (!timeline_.empty()) settings.timeline = explore::parse_frames("--timeline", timeline_);
    return settings;
  }

  stream::Result play(stream::Player& player, sim::Simulator& simulator,
                      report::Recorder& recorder) const {
    const FrameRange range = frames_.range();
    ProgressBar bar;
    uint64_t frames = 0;
    return simulator.play(player, range.last, [&](const stream::Progress& progress) {
      if (std::exchange(frames, progress.frames) != progress.frames) {
        recorder.frame_ended(simulator.driver());
      }
      bar.show(range.fraction_done(frames, progress.fraction), fmt::format("frame {}", frames));
    });
  }

  static void print(const std::string& summary, const report::Recorder& recorder) {
    for (const std::string& warning : recorder.warnings()) {
      fmt::print(stderr, "texsim: warning: {}\n", io::printable(warning));
    }
    fmt::print("{}", summary);
  }

  std::string input_;
  BoardOptions board_;
  FrameOptions frames_;
  StreamOptions stream_;
  std::string out_ = "out";
  std::string snapshots_ = "auto";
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
