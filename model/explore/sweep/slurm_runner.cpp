#include "texsim/explore/sweep/slurm_runner.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <set>
#include <sstream>
#include <thread>

#include "texsim/io/child_process.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/quote.hpp"

namespace texsim::explore {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// Slurm's default limit on an array.
constexpr size_t kMostTasks = 1000;

int execute(const std::vector<std::string>& words) {
  const int cause = io::execute(words);
  throw io::InputError(fmt::format("cannot run {}: {}", words[0], std::strerror(cause)));
}

std::string batch_script(const SlurmJob& job, size_t tasks) {
  std::string command = io::quote_shell(fs::read_symlink("/proc/self/exe").string()) + " sweep";
  command += fmt::format(R"( --shard "$SLURM_ARRAY_TASK_ID/{}")", tasks);
  for (const std::string& word : job.arguments) command += ' ' + io::quote_shell(word);
  return fmt::format("#!/bin/sh\ncd {} || exit\nexec {}\n",
                     io::quote_shell(fs::current_path().string()), command);
}

std::string log_pattern(const SlurmJob& job) {
  std::string pattern;
  for (const char c : fs::absolute(job.folder).string()) pattern.append(c == '%' ? 2 : 1, c);
  return pattern + "/task-%a.log";
}

// Under --quiet, sbatch does not print the job's number, which is all that we ask it to print.
std::vector<std::string> without_quiet(const std::vector<std::string>& options) {
  std::vector<std::string> kept;
  for (std::string option : options) {
    // Any unambiguous start of a long option will do, and short flags can be run together.
    if (option.starts_with("--qu") && std::string_view("--quiet").starts_with(option)) continue;
    const size_t flags_end = std::min(option.find_first_not_of("HkOQsvW", 1), option.size());
    if (option.starts_with('-')) {
      const auto end = option.begin() + flags_end;
      option.erase(std::remove(option.begin(), end, 'Q'), end);
    }
    if (option != "-") kept.push_back(std::move(option));
  }
  return kept;
}

struct JobId {
  std::string number;
  std::string cluster;  // empty for the local one
};

// A line of NUMBER or NUMBER;CLUSTER. A site's wrapper may print others around it.
std::optional<JobId> find_job_id(const std::string& printed) {
  std::istringstream lines(printed);
  for (std::string line; std::getline(lines, line) && !lines.eof();) {
    const size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
    if (digits == 0) continue;
    if (digits == line.size()) return JobId{line, ""};
    if (line[digits] == ';') return JobId{line.substr(0, digits), line.substr(digits + 1)};
  }
  return std::nullopt;
}

class Submission {
 public:
  Submission(const SlurmJob& job, const std::set<size_t>& tasks)
      : id_path_(job.folder + "/job-id"), sbatch_([&] {
          ::dup2(::open(id_path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666), STDOUT_FILENO);
          std::vector<std::string> words{"sbatch", "--job-name=texsim-sweep",
                                         fmt::format("--cpus-per-task={}", job.cores_per_task)};
          const std::vector<std::string> options = without_quiet(job.sbatch_options);
          words.insert(words.end(), options.begin(), options.end());
          words.insert(words.end(), {"--wait", "--parsable", "--output=" + log_pattern(job),
                                     fmt::format("--array={}", fmt::join(tasks, ",")),
                                     fs::absolute(job.folder + "/job.sh").string()});
          return execute(words);
        }) {}

  // Nothing while sbatch runs; then how it failed, or an empty string.
  std::optional<std::string> poll() { return sbatch_.poll(); }

  // Nothing until Slurm has taken the job.
  std::optional<JobId> job_id() const {
    return fs::exists(id_path_) ? find_job_id(io::read_file(id_path_, 1 << 20)) : std::nullopt;
  }

  void cancel() {
    // Slurm may have the job already, with its number still on the way.
    for (int i = 0; i < 100 && !job_id() && !poll(); ++i) std::this_thread::sleep_for(20ms);
    const std::optional<JobId> id = job_id();
    if (!id) return;
    std::vector<std::string> words{"scancel", id->number};
    if (!id->cluster.empty()) words.insert(words.begin() + 1, "--clusters=" + id->cluster);
    io::ChildProcess([&] { return execute(words); }).wait();
  }

 private:
  std::string id_path_;
  io::ChildProcess sbatch_;
};

size_t count_points(const std::vector<Pass>& passes) {
  size_t count = 0;
  for (const Pass& pass : passes) count += pass.points.size();
  return count;
}

// A pass saves its points in order, so one look at each is enough to follow the job.
void follow(Submission& submission, std::vector<Pass> waiting, const ResultStore& store,
            const SweepProgress& on_progress) {
  const size_t total = count_points(waiting);
  const auto count_finished = [&] {
    std::erase_if(waiting, [&](const Pass& pass) {
      return pass.points.empty() || store.load(*pass.points.back());
    });
    return total - count_points(waiting);
  };
  while (!submission.poll() && !io::interrupted()) {
    std::this_thread::sleep_for(250ms);
    const size_t finished = count_finished();
    on_progress(static_cast<double>(finished) / total, finished);
  }
  if (io::interrupted()) submission.cancel();
  io::throw_if_interrupted();
  if (!submission.job_id() && count_finished() == 0) {
    const std::string ending = submission.poll().value_or("");
    throw io::InputError(fmt::format("--slurm: no job was submitted; sbatch {}",
                                     ending.empty() ? "gave no job number" : ending));
  }
}

}  // namespace

void run_on_slurm(const Plan& plan, const ResultStore& store, const SlurmJob& job,
                  const SweepProgress& on_progress) {
  const size_t shards = std::min(plan.passes().size(), kMostTasks);
  std::vector<Pass> waiting;
  std::set<size_t> tasks;
  for (const Pass& pass : plan.passes()) {
    waiting.push_back(store.unfinished(pass));
    if (!waiting.back().points.empty()) tasks.insert((waiting.size() - 1) % shards);
  }
  if (tasks.empty()) return;

  io::make_directories(job.folder);
  io::write_file(job.folder + "/job.sh", batch_script(job, shards));
  fs::remove(job.folder + "/job-id");
  Submission submission(job, tasks);
  follow(submission, waiting, store, on_progress);

  for (size_t index = 0; index < waiting.size(); ++index) {
    Outcome lost;
    lost.error = fmt::format("its Slurm task left no result; see {}/task-{}.log", job.folder,
                             index % shards);
    for (const Point* point : store.unfinished(waiting[index]).points) store.save(*point, lost);
  }
}

}  // namespace texsim::explore
