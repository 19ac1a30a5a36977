#pragma once

#include <functional>

#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

// Replays the input once, measures every point of the pass from that work on up to `threads`
// threads, and saves their outcomes. An input that cannot be replayed is saved as their error.
void run_pass(const SweepRequest& request, const Pass& pass, const ResultStore& store,
              uint32_t threads, const std::function<void(double fraction)>& on_progress);

}  // namespace texsim::explore
