#pragma once

#include <functional>
#include <vector>

#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

// Told, a few times a second, how much of the work is done and how many points are finished.
using SweepProgress = std::function<void(double fraction, size_t points_finished)>;

// Runs each pass in a process of its own, on `jobs` cores in all. A pass whose process dies gives
// its points an error, and the others go on. Throws io::Interrupted after Ctrl-C.
void run_locally(const SweepRequest& request, const std::vector<Pass>& passes,
                 const ResultStore& store, uint32_t jobs, const SweepProgress& on_progress);

// The cores that this process may use.
uint32_t available_cores();

}  // namespace texsim::explore
