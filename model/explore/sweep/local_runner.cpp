#include "texsim/explore/sweep/local_runner.hpp"

#include <sched.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <list>
#include <thread>

#include "texsim/explore/sweep/run_pass.hpp"
#include "texsim/io/child_process.hpp"
#include "texsim/io/interrupt.hpp"

namespace texsim::explore {
namespace {

using namespace std::chrono_literals;
using Fraction = std::atomic<double>;

// In memory that a forked process shares with its parent.
std::shared_ptr<Fraction> shared_fraction() {
  void* const memory =
      ::mmap(nullptr, sizeof(Fraction), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return {new (memory) Fraction(0), [](Fraction* mapped) { ::munmap(mapped, sizeof(Fraction)); }};
}

class RunningPass {
 public:
  RunningPass(const SweepRequest& request, const Pass& pass, const ResultStore& store,
              uint32_t threads)
      : pass_(pass), store_(store), process_([&] {
          run_pass(request, pass, store, threads, [this](double done) { *fraction_ = done; });
          return 0;
        }) {}

  size_t points() const { return pass_.points.size(); }
  double fraction() const { return *fraction_; }

  bool has_ended() {
    const std::optional<std::string> failure = process_.poll();
    if (!failure) return false;
    io::throw_if_interrupted();
    Outcome lost;
    lost.error = "its process " + *failure;
    for (const Point* point : store_.unfinished(pass_).points) store_.save(*point, lost);
    return true;
  }

 private:
  const Pass& pass_;
  const ResultStore& store_;
  std::shared_ptr<Fraction> fraction_ = shared_fraction();
  io::ChildProcess process_;
};

}  // namespace

void run_locally(const SweepRequest& request, const std::vector<Pass>& passes,
                 const ResultStore& store, uint32_t jobs, const SweepProgress& on_progress) {
  std::list<RunningPass> running;
  size_t started = 0;
  size_t points_finished = 0;
  while (started < passes.size() || !running.empty()) {
    io::throw_if_interrupted();
    for (; started < passes.size() && running.size() < jobs; ++started) {
      // The last passes have fewer neighbours, so they take more threads.
      const size_t sharing = std::min<size_t>(jobs, passes.size() - started / jobs * jobs);
      running.emplace_back(request, passes[started], store, (jobs + sharing - 1) / sharing);
    }
    std::this_thread::sleep_for(5ms);
    running.remove_if([&](RunningPass& pass) {
      if (!pass.has_ended()) return false;
      points_finished += pass.points();
      return true;
    });
    double done = started - running.size();
    for (const RunningPass& pass : running) done += pass.fraction();
    on_progress(done / passes.size(), points_finished);
  }
}

uint32_t available_cores() {
  cpu_set_t allowed;
  return ::sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace texsim::explore
