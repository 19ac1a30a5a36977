#pragma once

#include <string>
#include <utility>
#include <vector>

#include "texsim/verify/results/evidence.hpp"

namespace texsim::verify {

// A finished verification, in each form that it is given.
struct Results {
  const Verification& verification;
  std::string rtl_folder;  // empty for the RTL that comes with the command
  Evidence evidence;

  std::string terminal() const;
  std::string json() const;
  std::string html() const;
  std::string junit() const;

  // What the forms share.
  std::string verdict() const;
  std::vector<std::pair<std::string, std::string>> failure_facts() const;
  // The sum of the checks that are not timed, and the timed one that is furthest out, if any ran.
  Check random_work() const;
  const Check* worst_phase() const;
  // False after --case, which is not meant to cover anything.
  bool follows_plan() const { return verification.rounds() != 0; }
};

std::string_view name_of(Check::Status status);

}  // namespace texsim::verify
