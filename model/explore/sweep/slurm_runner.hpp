#pragma once

#include <string>
#include <vector>

#include "texsim/explore/sweep/local_runner.hpp"

namespace texsim::explore {

struct SlurmJob {
  // The sweep's own arguments. Each task runs this program with them and `--shard K/N`.
  std::vector<std::string> arguments;
  std::vector<std::string> sbatch_options;
  std::string folder;  // for the batch script and the tasks' logs
  uint32_t cores_per_task = 1;
};

// Submits the plan's passes as a job array and waits for it. A point that its task did not finish
// gets an error. Ctrl-C cancels the job. Throws io::InputError if the job cannot be submitted.
void run_on_slurm(const Plan& plan, const ResultStore& store, const SlurmJob& job,
                  const SweepProgress& on_progress);

}  // namespace texsim::explore
