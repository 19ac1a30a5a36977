#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::explore {

// The axes that `texsim size` searches when it is given none: every key that trades cost for speed
// and that `settings` leave open. Those that change pictures are there only if that is allowed.
std::vector<std::string> usual_axes(const config::BoardConfig& base,
                                    std::span<const std::string> settings,
                                    const Question& question);

// Searches the request's space. `run` must put the outcomes of a plan's points in the store, and
// each plan holds the points of those before it. Returns the last. Throws io::InputError if no
// point of the space can be built.
std::unique_ptr<Plan> search_space(SweepRequest request, const Question& question,
                                   const ResultStore& store,
                                   const std::function<void(const Plan&)>& run);

}  // namespace texsim::explore
