#include "texsim/verify/verification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "texsim/verify/case/shrink.hpp"
#include "texsim/verify/erratum.hpp"
#include "texsim/verify/stimulus/phases.hpp"
#include "texsim/verify/stimulus/scenarios.hpp"

namespace texsim::verify {
namespace {

// A plan names only the faults that somebody thought of, so a run goes on at least this long.
constexpr uint64_t kLeastCycles = 4'000'000;
// And gives up on what is left of the plan after this.
constexpr uint32_t kMostRounds = 1000;

// Shrinking stops after so many cycles, with each power-on counted as the second number.
constexpr uint64_t kShrinkingCycles = 8'000'000;
constexpr uint64_t kPowerOnCycles = 1000;
// A difference in cycles must stay this large, or it could shrink to one that sound RTL has too.
constexpr int64_t kLeastCycleDifference = 24;

int64_t cycle_difference(const Outcome& outcome) {
  return static_cast<int64_t>(outcome.model_cycles - outcome.findings.rtl_cycles);
}

}  // namespace

void Verification::run(const Progress& progress) {
  for (const Scenario& scenario : scenarios()) checks_.emplace_back().name = scenario.name;
  for (; !failure_ && needs_another_round(); ++rounds_) {
    for (size_t index = 0; index < scenarios().size() && !failure_; ++index) {
      const Case work =
          random_case(scenarios()[index], bench_.board, settings_.seed, rounds_, sampling_);
      const bool avoids = avoids_erratum(work);
      cases_with_erratum_ += avoids ? 1 : 0;
      run_case(avoids ? around_erratum(work) : work, checks_[index]);
    }
    const double covered = static_cast<double>(coverage().reached()) / coverage().bins();
    progress(settings_.rounds != 0 ? (rounds_ + 1.0) / settings_.rounds
                                   : std::min(covered, static_cast<double>(cycles_) / kLeastCycles),
             fmt::format("{} of {} bins", coverage().reached(), coverage().bins()));
  }
  // The cycles of RTL that does the wrong thing mean nothing.
  const bool sound = !failure_;
  for (const Phase& phase : timed_phases(bench_.board, settings_.seed, sampling_)) {
    Check& check = checks_.emplace_back();
    check.name = phase.name;
    check.timed = true;
    if (sound) run_case(phase.work, check);
  }
}

void Verification::run_only(const Case& work, const std::string& name) {
  Check& check = checks_.emplace_back();
  check.name = name;
  check.timed = work.conditions.timed != 0;
  run_case(work, check);
}

bool Verification::needs_another_round() const {
  if (settings_.rounds != 0) return rounds_ < settings_.rounds;
  return cycles_ < kLeastCycles || (!coverage().complete() && rounds_ < kMostRounds);
}

bool Verification::avoids_erratum(const Case& work) const {
  return !settings_.strict && meets_erratum(bench_, work.conditions.power_on);
}

void Verification::run_case(const Case& work, Check& check) {
  const auto start = std::chrono::steady_clock::now();
  const Outcome outcome = bench_.run(work, &plan_);
  check.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  ++check.cases;
  check.samples += outcome.findings.compared.samples;
  check.elements += outcome.findings.compared.elements;
  check.rtl_cycles += outcome.findings.rtl_cycles;
  check.model_cycles += outcome.model_cycles;
  cycles_ += outcome.findings.rtl_cycles;

  const std::optional<cosim::Mismatch> fault = fault_of(work, outcome);
  check.status = fault ? Check::Status::kFailed : Check::Status::kPassed;
  if (!fault) return;
  check.fault = fmt::format("{}: {} (model: {}; RTL: {})", name_of(fault->block), fault->what,
                            fault->model, fault->rtl);
  if (!failure_) failure_ = Failure{check.name, work, work.steps.size(), *fault};
}

std::optional<cosim::Mismatch> Verification::fault_of(const Case& work,
                                                      const Outcome& outcome) const {
  if (outcome.findings.first_mismatch) return outcome.findings.first_mismatch;
  const double error = outcome.cycle_error_percent();
  if (work.conditions.timed == 0 || std::abs(error) <= settings_.tolerance_percent) return {};
  cosim::Mismatch fault;
  fault.what = "the number of cycles";
  fault.inputs = fmt::format("no stalls; the model differs by {:+.2f}%, and the tolerance is {}%",
                             error, settings_.tolerance_percent);
  fault.model = std::to_string(outcome.model_cycles);
  fault.rtl = std::to_string(outcome.findings.rtl_cycles);
  fault.call = work.steps.size() - 1;
  fault.cycle = outcome.findings.rtl_cycles;
  return fault;
}

void Verification::shrink_failure() {
  if (!failure_) return;
  Failure& failure = *failure_;
  const Outcome first = bench_.run(failure.work);
  uint64_t spent = 0;
  const Case whole = failure.work;
  shrink(whole, bench_.board, [&](const Case& smaller) {
    if (spent > kShrinkingCycles) return false;
    const Case work = avoids_erratum(smaller) ? around_erratum(smaller) : smaller;
    const Outcome outcome = bench_.run(work);
    spent += outcome.findings.rtl_cycles + kPowerOnCycles;
    const std::optional<cosim::Mismatch> fault = fault_of(work, outcome);
    if (!fault || fault->block != failure.mismatch.block) return false;
    const bool in_cycles = !outcome.findings.first_mismatch;
    if (in_cycles != !first.findings.first_mismatch) return false;
    if (in_cycles) {
      const int64_t direction = cycle_difference(first) < 0 ? -1 : 1;
      if (direction * cycle_difference(outcome) < kLeastCycleDifference) return false;
    }
    failure.work = work;
    failure.mismatch = *fault;
    return true;
  });
}

}  // namespace texsim::verify
