#include "texsim/explore/sweep/slurm_runner.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <set>
#include <thread>

#include "texsim/explore/sweep/child_process.hpp"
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

int execute(std::vector<std::string> words) {
  std::vector<char*> argv(words.size() + 1);
  std::transform(words.begin(), words.end(), argv.begin(), [](auto& word) { return word.data(); });
  ::execvp(argv[0], argv.data());
  throw io::InputError(fmt::format("cannot run {}: {}", words[0], std::strerror(errno)));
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

class Submission {
 public:
  Submission(const SlurmJob& job, const std::set<size_t>& tasks)
      : id_path_(job.folder + "/job-id"), sbatch_([&] {
          ::dup2(::open(id_path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666), STDOUT_FILENO);
          std::vector<std::string> words{"sbatch", "--job-name=texsim-sweep",
                                         fmt::format("--cpus-per-task={}", job.cores_per_task)};
          words.insert(words.end(), job.sbatch_options.begin(), job.sbatch_options.end());
          words.insert(words.end(), {"--wait", "--parsable", "--output=" + log_pattern(job),
                                     fmt::format("--array={}", fmt::join(tasks, ",")),
                                     fs::absolute(job.folder + "/job.sh").string()});
          return execute(words);
        }) {}

  std::optional<std::string> poll() { return sbatch_.poll(); }

  // Empty until Slurm has taken the job.
  std::string job_id() const {
    if (!fs::exists(id_path_)) return {};
    const std::string printed = io::read_file(id_path_, 4096);
    return printed.substr(0, printed.find_first_not_of("0123456789"));
  }

  void cancel() const {
    if (job_id().empty()) return;
    ChildProcess scancel([this] { return execute({"scancel", job_id()}); });
    while (!scancel.poll()) std::this_thread::sleep_for(20ms);
  }

 private:
  std::string id_path_;
  ChildProcess sbatch_;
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
  std::optional<std::string> ending;
  while (!(ending = submission.poll()) && !io::interrupted()) {
    std::this_thread::sleep_for(250ms);
    std::erase_if(waiting, [&](const Pass& pass) {
      return pass.points.empty() || store.load(*pass.points.back());
    });
    const size_t finished = total - count_points(waiting);
    on_progress(static_cast<double>(finished) / total, finished);
  }
  if (io::interrupted()) submission.cancel();
  io::throw_if_interrupted();
  if (submission.job_id().empty()) {
    throw io::InputError(
        fmt::format("--slurm: no job was submitted; sbatch {}", ending.value_or("")));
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
