#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::explore {

// The axes that `texsim size` searches when it is given none: the keys that trade cost for speed,
// unless a setting or a script fixes them. Formats are among them only if pictures may change.
std::vector<std::string> usual_axes(const SweepRequest& request, const Question& question);

// Puts the outcomes of a plan's points in the store. A plan may repeat points of earlier ones.
using RunPlan = std::function<void(const Plan&)>;

struct Sizing {
  std::unique_ptr<Plan> plan;  // of the points that were simulated in full
  std::vector<std::string> notes;
};

// Throws io::InputError if no point of the request's space can be built.
Sizing search_space(const SweepRequest& request, const Question& question, const ResultStore& store,
                    const RunPlan& run);

}  // namespace texsim::explore
