#include <fmt/format.h>

#include <optional>

#include "command.hpp"
#include "progress_bar.hpp"
#include "replay_options.hpp"
#include "rtl_options.hpp"
#include "texsim/cosim/call_names.hpp"
#include "texsim/cosim/cosimulation.hpp"
#include "texsim/cosim/parameters.hpp"
#include "texsim/cosim/verdict.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/report/replay/recorder.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/stream/board.hpp"

namespace texsim::cli {
namespace {

class CosimCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.optional_argument("INPUT", replay_.input, ReplayOptions::kInputHelp);
    replay_.declare(options);
    options.value("--rtl", "BLOCK,..", blocks_,
                  "Draw with these blocks' results: dma_unpack, converter, texel_writer, "
                  "memory_controller, address, cache, filter; or upload, tmu, all");
    rtl_.declare(options, "Fail if the cycles differ from the model's by more than this");
    options.value("--waves", "FILE", waves_, "Write every signal in FST format");
    options.value("--wave-cycles", "A-B", wave_cycles_, "Only these cycles of the waves");
    options.flag("--parameters", only_parameters_,
                 "Print the RTL's parameters for the board, and take no input");
  }

  int run() override {
    check_usage();
    if (only_parameters_) {
      fmt::print("{}\n",
                 fmt::join(cosim::rtl_parameters(rtl_.simplified(replay_.board.load())), "\n"));
      return kDone;
    }
    report::ReusedFolder folder(replay_.out, {replay_.input, replay_.board.board});
    cosim::Verdict verdict;
    verdict.input = replay_.input;
    verdict.tolerance_percent = rtl_.tolerance_percent();
    verdict.substituted = cosim::BlockSet::parse(blocks_);
    verdict.first_frame = replay_.frames.range().first;
    cosim::CallNames player(stream::open(replay_.input, replay_.stream.options()),
                            verdict.first_frame);
    verdict.board =
        rtl_.simplified(stream::board_for(player, replay_.board.board, replay_.board.settings));

    const stream::Result played = simulate(player, verdict, folder);
    if (const std::optional<cosim::Mismatch>& first = verdict.findings.first_mismatch) {
      verdict.call = replay_.input.ends_with(".gls")
                         ? fmt::format("{} on line {}", player.name_of(first->call), first->call)
                         : fmt::format("call {} {}", first->call, player.name_of(first->call));
      verdict.reproduce = command_for(*first);
    }
    io::write_file(replay_.out + "/cosim.json", verdict.json());
    folder.delete_previous_results();
    fmt::print("{}", verdict.summary());
    for (const std::string& failure : played.failures) fmt::print(stderr, "{}\n", failure);
    return verdict.passed() && played.failures.empty() ? kDone : kCheckFailed;
  }

 private:
  void check_usage() const {
    if (replay_.input.empty() != only_parameters_) {
      throw io::InputError("cosim takes either an INPUT or --parameters");
    }
    if (waves_.empty() && !wave_cycles_.empty())
      throw io::InputError("--wave-cycles needs --waves");
    replay_.protect_input("--waves", waves_);
  }

  stream::Result simulate(stream::Player& player, cosim::Verdict& verdict,
                          report::ReusedFolder& folder) const {
    const FrameRange frames = replay_.frames.range();
    const FrameRange cycles = explore::parse_frames("--wave-cycles", wave_cycles_);
    // A board that the RTL cannot be is refused before anything is written.
    cosim::rtl_parameters(verdict.board);
    report::Recorder recorder(verdict.board, replay_.recorder_settings());
    folder.set_results_aside();
    std::optional<io::OutputFile> waves;
    if (!waves_.empty()) waves.emplace(waves_);
    const std::string library = rtl_.library(verdict.board, waves.has_value());

    stream::Result played;
    {
      cosim::Cosimulation cosimulation(
          verdict.board, library, verdict.substituted,
          {waves ? waves->temporary_path() : "", cycles.first, cycles.last});
      sim::Options options;
      options.threads = 1;
      recorder.attach(options);
      cosimulation.attach(options);
      sim::Simulator simulator(verdict.board, options);
      ProgressBar bar;
      played = simulator.play(player, frames.last, [&](const stream::Progress& progress) {
        bar.show(std::max(progress.fraction, progress.frames / (frames.last + 1.0)),
                 fmt::format("frame {}", progress.frames));
      });
      bar.erase();
      explore::require_frames(frames, replay_.input, played.frames);
      verdict.findings = cosimulation.finish();
      verdict.model_cycles = simulator.counters().cycles;
      for (const board::Counters& frame : simulator.frame_counters()) {
        verdict.model_frame_cycles.push_back(frame.cycles);
      }
      fmt::print("{}", recorder.finish(simulator, played));
    }
    if (waves) waves->commit();
    print_warnings(recorder);
    return played;
  }

  // The same run as far as the mismatch, with waves around it.
  std::string command_for(const cosim::Mismatch& mismatch) const {
    constexpr uint64_t kBefore = 1000;
    constexpr uint64_t kAfter = 100;
    std::string command =
        "texsim cosim " + io::quote_shell(replay_.input) + rtl_.repeated(replay_.board);
    const auto add = [&](std::string_view option, const std::string& value) {
      if (!value.empty()) command += fmt::format(" {} {}", option, io::quote_shell(value));
    };
    add("--frames", fmt::format("{}-{}", replay_.frames.range().first, mismatch.frame));
    add("--size", replay_.stream.size);
    add("--scale", replay_.stream.scale);
    if (replay_.stream.keep_going) command += " --keep-going";
    add("--rtl", blocks_);
    add("--out", replay_.out + "/mismatch");
    add("--waves", replay_.out + "/mismatch.fst");
    add("--wave-cycles", fmt::format("{}-{}", mismatch.cycle - std::min(mismatch.cycle, kBefore),
                                     mismatch.cycle + kAfter));
    return command;
  }

  ReplayOptions replay_;
  std::string blocks_;
  RtlOptions rtl_;
  std::string waves_;
  std::string wave_cycles_;
  bool only_parameters_ = false;
};

const Registration<CosimCommand> kCosim("cosim",
                                        "Run the RTL beside the model, and compare the two");

}  // namespace
}  // namespace texsim::cli
