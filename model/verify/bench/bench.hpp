#pragma once

#include <optional>
#include <string>

#include "texsim/cosim/findings.hpp"
#include "texsim/verify/case/case.hpp"
#include "texsim/verify/plan/plan.hpp"

namespace texsim::verify {

// What came of a case. It ends at its first mismatch, whose `call` is the number of the step.
struct Outcome {
  cosim::Findings findings;
  uint64_t model_cycles = 0;  // of a timed case

  double cycle_error_percent() const {
    return cosim::cycle_error_percent(model_cycles, findings.rtl_cycles);
  }
};

// A board and its Verilated RTL.
struct Bench {
  config::BoardConfig board;
  std::string library;

  ports::Sampling sampling() const;

  // Powers the RTL on, and runs the case beside the model.
  Outcome run(const Case& work, Plan* plan = nullptr, const std::string& waves = {}) const;
};

}  // namespace texsim::verify
