#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "texsim/verify/bench/bench.hpp"

namespace texsim::verify {

// The cases of one scenario, or one timed phase.
struct Check {
  enum class Status { kNotRun, kPassed, kFailed };

  std::string name;
  bool timed = false;
  Status status = Status::kNotRun;
  uint64_t cases = 0;
  uint64_t samples = 0;
  uint64_t elements = 0;  // uploaded
  uint64_t rtl_cycles = 0;
  uint64_t model_cycles = 0;
  double seconds = 0;
  std::string fault;  // one line, if it failed

  double cycle_error_percent() const {
    return cosim::cycle_error_percent(model_cycles, rtl_cycles);
  }
};

// The first case that failed.
struct Failure {
  std::string check;
  Case work;
  size_t steps_at_first = 0;
  cosim::Mismatch mismatch;
};

// Verifies the RTL of a bench, and holds what was found.
class Verification {
 public:
  struct Settings {
    uint32_t seed = 1;
    double tolerance_percent = 2;
    uint32_t rounds = 0;  // 0 for as many as cover the plan
    bool strict = false;  // the erratum fails, instead of being counted and stepped around
  };
  using Progress = std::function<void(double fraction, const std::string& status)>;

  Verification(Bench bench, Settings settings)
      : bench_(std::move(bench)),
        settings_(settings),
        sampling_(bench_.sampling()),
        plan_(bench_.board, sampling_) {}

  // Rounds of a random case from each scenario, up to the first mismatch, and then the timed
  // phases.
  void run(const Progress& progress);
  void run_only(const Case& work, const std::string& name);
  void shrink_failure();

  const Bench& bench() const { return bench_; }
  const Settings& settings() const { return settings_; }
  const std::vector<Check>& checks() const { return checks_; }
  const Coverage& coverage() const { return plan_.coverage(); }
  const std::optional<Failure>& failure() const { return failure_; }
  uint32_t rounds() const { return rounds_; }
  uint32_t cases_with_erratum() const { return cases_with_erratum_; }

 private:
  bool needs_another_round() const;
  bool avoids_erratum(const Case& work) const;
  void run_case(const Case& work, Check& check);
  std::optional<cosim::Mismatch> fault_of(const Case& work, const Outcome& outcome) const;

  Bench bench_;
  Settings settings_;
  ports::Sampling sampling_;
  Plan plan_;
  std::vector<Check> checks_;
  std::optional<Failure> failure_;
  uint32_t rounds_ = 0;
  uint32_t cases_with_erratum_ = 0;
  uint64_t cycles_ = 0;
};

}  // namespace texsim::verify
