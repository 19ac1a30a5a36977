#include "study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "progress_bar.hpp"
#include "texsim/explore/sweep/slurm_runner.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/sweep/remarks.hpp"
#include "texsim/report/units.hpp"

namespace texsim::cli {
namespace {

constexpr int kMostJobs = 1024;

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

size_t measured_points(const explore::Pass& pass) {
  return std::count_if(pass.points.begin(), pass.points.end(),
                       [](const explore::Point* point) { return point->measured; });
}

}  // namespace

void Study::declare(Options& options) {
  options.arguments("INPUT", inputs, "Captures or scripts");
  board.declare(options);
  frames_.declare(options);
  frames_.declare_warm_up(options);
  frames_.declare_sample(options);
  options.repeated_value("--vary", "KEY=VALUES", axes,
                         "A list, 1,2,4, or a range: 1K..64K doubles, 0..100:20 steps");
  options.value("--goal", "GOAL", goal,
                "Find the cheapest point this fast: 60fps or 8ms, then :p95, :worst or :mean");
  options.value("--minimise,--minimize", "COST", minimise_, "price, area, energy or sram");
  options.value("--min-psnr", "DB", min_psnr_,
                "Allow points that change the base board's pictures, down to this quality");
  options.value("--out", "DIR", out, "Where the results go; a study resumes from them");
  options.flag("--fresh", fresh_, "Run again the points that --out already holds");
  options.number("--jobs,-j", 1, kMostJobs, jobs_, "Cores to use: all, or 1 for each Slurm task");
  options.flag("--slurm", slurm, "Run the points as a Slurm job array, and wait for it");
  options.repeated_value("--sbatch", "OPTION", sbatch_, "For sbatch, as in --sbatch=--time=30");
  stream_.declare(options);
}

explore::Question Study::question() const {
  explore::Question question{explore::parse_goal(goal), explore::parse_measure(minimise_), {}};
  if (!min_psnr_.empty()) question.min_psnr = parse_decimal("--min-psnr", min_psnr_, 0, 1000);
  return question;
}

explore::SweepRequest Study::request() const {
  if (!slurm && !sbatch_.empty()) throw io::InputError("--sbatch needs --slurm");
  return {.inputs = inputs,
          .board = board.board,
          .settings = board.settings,
          .space = {},
          .frames = frames_.range(),
          .reading = stream_.options(),
          .warm_up = static_cast<uint32_t>(frames_.warm_up)};
}

void Study::choose_frames(explore::SweepRequest& request) const {
  for (const std::string& input : inputs) {
    request.samples.push_back(
        explore::sample_frames(input, request.reading, request.frames, frames_.sample));
  }
}

std::vector<std::string> Study::files_in_use() const {
  std::vector<std::string> files = inputs;
  files.push_back(board.board);
  return files;
}

// A failure may not happen twice, and a script may read files that its id does not cover.
void Study::forget_unreliable(const explore::Point& point, const std::string& input,
                              const explore::ResultStore& store) const {
  const std::optional<explore::Outcome> outcome = store.load(point);
  const bool is_script = io::to_lower(input).ends_with(".gls");
  if (outcome && (fresh_ || is_script || !outcome->error.empty())) store.forget(point);
}

void Study::run(const explore::Plan& plan, const explore::ResultStore& store, Shard shard) try {
  std::vector<explore::Pass> passes;
  size_t planned = 0;
  size_t to_run = 0;
  size_t with_base_boards = 0;
  for (size_t index = shard.index; index < plan.passes().size(); index += shard.count) {
    explore::Pass pass = plan.passes()[index];
    std::erase_if(pass.points, [&](auto* point) { return !planned_.insert(point->id).second; });
    for (const explore::Point* point : pass.points) {
      forget_unreliable(*point, plan.request().inputs[point->input], store);
    }
    const explore::Pass rest = store.unfinished(pass);
    if (!rest.points.empty()) passes.push_back(rest);
    planned += measured_points(pass);
    to_run += measured_points(rest);
    with_base_boards += rest.points.size();
  }
  if (to_run != planned) {
    fmt::print(stderr, "Resuming: {} of {} points are already in {}\n", planned - to_run, planned,
               out);
  }
  if (!passes.empty()) {
    fmt::print(stderr, "Running {}{} in {}\n", report::counted(to_run, "point"),
               with_base_boards == to_run ? "" : " and the base board",
               report::counted(passes.size(), "replay"));
  }
  Progress progress(with_base_boards);
  if (slurm) {
    const uint32_t cores = std::max(jobs_, 1);
    explore::run_on_slurm(plan, store,
                          {task_arguments(plan.request(), cores), sbatch_, out + "/slurm", cores},
                          std::ref(progress));
  } else {
    explore::run_locally(plan.request(), passes, store,
                         jobs_ != 0 ? jobs_ : explore::available_cores(), std::ref(progress));
  }
} catch (const io::Interrupted&) {
  fmt::print(stderr, "The finished points are kept; the same command resumes.\n");
  throw;
}

// Everything that decides the plan, for `texsim sweep`.
std::vector<std::string> Study::task_arguments(const explore::SweepRequest& request,
                                               uint32_t cores) const {
  std::vector<std::string> words{"--board=" + board.board, "--out=" + out,
                                 fmt::format("--jobs={}", cores),
                                 fmt::format("--warm-up={}", request.warm_up)};
  for (const std::string& setting : board.settings) words.push_back("--set=" + setting);
  for (const std::string& axis : axes) words.push_back("--vary=" + axis);
  words.push_back(fmt::format("--frames={}-{}", request.frames.first, request.frames.last));
  if (frames_.sample != 0) words.push_back(fmt::format("--sample={}", frames_.sample));
  if (!stream_.size.empty()) words.push_back("--size=" + stream_.size);
  if (!stream_.scale.empty()) words.push_back("--scale=" + stream_.scale);
  if (stream_.keep_going) words.emplace_back("--keep-going");
  if (request.quick) words.emplace_back("--quick");
  const std::vector<size_t>& places = request.places;
  if (places.size() != request.space.size() || !std::is_sorted(places.begin(), places.end())) {
    words.push_back(fmt::format("--points={}", fmt::join(places, ",")));
  }
  words.emplace_back("--");
  words.insert(words.end(), request.inputs.begin(), request.inputs.end());
  return words;
}

bool expectations_held(const explore::SweepResults& results) {
  return std::all_of(results.rows.begin(), results.rows.end(), [](const explore::Row& row) {
    return row.outcome.caveats.failed_expectations.empty();
  });
}

void print_failures(const explore::SweepResults& results) {
  for (const std::string& line : report::failure_lines(results)) {
    fmt::print(stderr, "texsim: {}\n", io::printable(line));
  }
}

}  // namespace texsim::cli
