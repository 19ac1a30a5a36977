#pragma once

#include <functional>

#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

// Leaves out steps and moves values toward their defaults, for as long as the case still fails.
// `still_fails` is only given cases that are legal on the board.
Case shrink(Case work, const config::BoardConfig& board,
            const std::function<bool(const Case&)>& still_fails);

}  // namespace texsim::verify
