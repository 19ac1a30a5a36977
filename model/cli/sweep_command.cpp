#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "command.hpp"
#include "common_options.hpp"
#include "progress_bar.hpp"
#include "texsim/config/spelling.hpp"
#include "texsim/explore/sweep/results.hpp"
#include "texsim/explore/sweep/slurm_runner.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/sweep/sweep_outputs.hpp"
#include "texsim/report/sweep/verdict.hpp"
#include "texsim/report/units.hpp"

namespace texsim::cli {
namespace {

using explore::Pass;

struct Shard {
  uint32_t index = 0;
  uint32_t count = 1;
};

Shard parse_shard(const std::string& text) {
  Shard shard;
  if (text.empty()) return shard;
  const std::vector<std::string> parts = config::split(text, '/');
  if (parts.size() != 2 || !config::read_whole_number(parts[0], shard.index) ||
      !config::read_whole_number(parts[1], shard.count) || shard.index >= shard.count) {
    throw io::InputError(
        fmt::format("--shard: '{}' is not K/N with K from 0 to N-1", config::excerpt(text)));
  }
  return shard;
}

// A bar on a terminal. In a log, a line whenever points have finished.
class Progress {
 public:
  explicit Progress(size_t points) : points_(points) {}

  void operator()(double fraction, size_t finished) {
    const std::string status = fmt::format("{} of {}", finished, report::counted(points_, "point"));
    bar_.show(fraction, status);
    if (!bar_.visible() && std::exchange(finished_, finished) != finished) {
      fmt::print(stderr, "{}\n", status);
    }
  }

 private:
  ProgressBar bar_;
  size_t points_;
  size_t finished_ = 0;
};

class SweepCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.arguments("INPUT", inputs_, "Captures or scripts");
    board_.declare(options);
    frames_.declare(options);
    options.repeated_value("--vary", "KEY=VALUES", axes_,
                           "A list, 1,2,4, or a range: 1K..64K doubles, 0..100:20 steps");
    options.flag("--quick", quick_, "Only LRU misses, for every size and ways from one pass");
    options.value("--goal", "GOAL", goal_, "Find the cheapest point this fast: 60fps or 8ms");
    options.value("--out", "DIR", out_, "Where the results go; a sweep resumes from them");
    options.flag("--fresh", fresh_, "Run again the points that --out already holds");
    options.number("--jobs,-j", 1, kMostJobs, jobs_, "Cores to use: all, or 1 for each Slurm task");
    options.flag("--slurm", slurm_, "Run the points as a Slurm job array, and wait for it");
    options.repeated_value("--sbatch", "OPTION", sbatch_, "For sbatch, as in --sbatch=--time=30");
    options.value("--shard", "K/N", shard_,
                  "Run only this share of the points, and write no report");
    stream_.declare(options);
  }

  int run() override {
    const double goal_ms = explore::parse_goal(goal_);
    const Shard shard = parse_shard(shard_);
    const explore::Plan plan(request());
    const explore::ResultStore store(output_folder(out_) + "/points");
    try {
      run_points(plan, store, shard);
    } catch (const io::Interrupted&) {
      fmt::print(stderr, "The finished points are kept; the same command resumes.\n");
      throw;
    }
    if (!shard_.empty()) return kDone;

    const explore::SweepResults results = explore::gather(plan, store);
    for (const std::string& line : report::failure_lines(results)) {
      fmt::print(stderr, "texsim: {}\n", io::printable(line));
    }
    fmt::print("{}", report::write_sweep(results, goal_ms, out_));
    if (results.rows.empty()) return kBadInput;
    const bool expectations_held = std::all_of(
        results.rows.begin(), results.rows.end(),
        [](const explore::Row& row) { return row.outcome.caveats.failed_expectations.empty(); });
    return results.failures.empty() && expectations_held ? kDone : kCheckFailed;
  }

 private:
  static constexpr int kMostJobs = 1024;

  explore::SweepRequest request() const {
    if (axes_.empty() && !quick_) {
      throw io::InputError("sweep needs --vary, as in --vary cache.size=1K..64K, or --quick");
    }
    if (slurm_ ? !shard_.empty() : !sbatch_.empty()) {
      throw io::InputError(slurm_ ? "--slurm chooses the shards itself" : "--sbatch needs --slurm");
    }
    const std::vector<std::string> usual_curves{"cache.size=1K..256K", "cache.ways=1..8"};
    return {inputs_,         board_.board,
            board_.settings, explore::Space(axes_.empty() ? usual_curves : axes_),
            frames_.range(), stream_.options(),
            quick_};
  }

  // A failure may not happen twice, and a script may read files that its id does not cover.
  void forget_unreliable(const Pass& pass, const explore::ResultStore& store) const {
    for (const explore::Point* point : pass.points) {
      const std::optional<explore::Outcome> outcome = store.load(*point);
      const bool is_script = io::to_lower(inputs_[point->input]).ends_with(".gls");
      if (outcome && (fresh_ || is_script || !outcome->error.empty())) store.forget(*point);
    }
  }

  void run_points(const explore::Plan& plan, const explore::ResultStore& store, Shard shard) const {
    std::vector<Pass> passes;
    size_t planned = 0;
    size_t to_run = 0;
    for (size_t index = shard.index; index < plan.passes().size(); index += shard.count) {
      const Pass& pass = plan.passes()[index];
      forget_unreliable(pass, store);
      const Pass rest = store.unfinished(pass);
      if (!rest.points.empty()) passes.push_back(rest);
      planned += pass.points.size();
      to_run += rest.points.size();
    }
    if (to_run != planned) {
      fmt::print(stderr, "Resuming: {} of {} points are already in {}\n", planned - to_run, planned,
                 out_);
    }
    if (to_run != 0) {
      fmt::print(stderr, "Running {} in {}\n", report::counted(to_run, "point"),
                 report::counted(passes.size(), "replay"));
    }
    Progress progress(to_run);
    if (slurm_) {
      const uint32_t cores = std::max(jobs_, 1);
      explore::run_on_slurm(plan, store, {task_arguments(cores), sbatch_, out_ + "/slurm", cores},
                            std::ref(progress));
    } else {
      explore::run_locally(plan.request(), passes, store,
                           jobs_ != 0 ? jobs_ : explore::available_cores(), std::ref(progress));
    }
  }

  // Everything that decides the plan.
  std::vector<std::string> task_arguments(uint32_t cores) const {
    std::vector<std::string> words{"--board=" + board_.board, "--out=" + out_,
                                   fmt::format("--jobs={}", cores)};
    for (const std::string& setting : board_.settings) words.push_back("--set=" + setting);
    for (const std::string& axis : axes_) words.push_back("--vary=" + axis);
    if (!frames_.text.empty()) words.push_back("--frames=" + frames_.text);
    if (!stream_.size.empty()) words.push_back("--size=" + stream_.size);
    if (stream_.keep_going) words.emplace_back("--keep-going");
    if (quick_) words.emplace_back("--quick");
    words.emplace_back("--");
    words.insert(words.end(), inputs_.begin(), inputs_.end());
    return words;
  }

  std::vector<std::string> inputs_;
  BoardOptions board_;
  FrameOptions frames_;
  StreamOptions stream_;
  std::vector<std::string> axes_;
  std::vector<std::string> sbatch_;
  std::string goal_ = "60fps";
  std::string out_ = "out";
  std::string shard_;
  bool quick_ = false;
  bool fresh_ = false;
  bool slurm_ = false;
  int jobs_ = 0;
};

const Registration<SweepCommand> kSweep("sweep",
                                        "Vary board keys, and find the cheapest fast board");

}  // namespace
}  // namespace texsim::cli
