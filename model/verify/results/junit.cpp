#include <fmt/format.h>

#include "texsim/io/quote.hpp"
#include "texsim/io/text.hpp"
#include "texsim/verify/results/results.hpp"

namespace texsim::verify {
namespace {

std::string escaped(std::string_view text) { return io::quote_html(io::printable(text)); }

struct Suite {
  std::string cases;
  uint32_t tests = 0;
  uint32_t failures = 0;
  uint32_t skipped = 0;
  double seconds = 0;

  void add(std::string_view group, const Check& check, const std::string& details) {
    ++tests;
    seconds += check.seconds;
    cases += fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}">)", group,
                         escaped(check.name), check.seconds);
    if (check.status == Check::Status::kFailed) {
      ++failures;
      cases += fmt::format(R"(<failure message="{}">{}</failure>)", escaped(check.fault), details);
    } else if (check.status == Check::Status::kNotRun) {
      ++skipped;
      cases += fmt::format(R"(<skipped message="{}"/>)",
                           escaped(check.fault.empty() ? "after a failure" : check.fault));
    }
    cases += "</testcase>\n";
  }
};

}  // namespace

// A point with holes counts as skipped: it is no fault of the RTL's.
std::string Results::junit() const {
  const std::optional<Failure>& failure = verification.failure();
  std::string details;
  for (const auto& [name, value] : failure_facts())
    details += fmt::format("{}: {}\n", name, escaped(value));
  Suite suite;
  for (const Check& check : verification.checks()) {
    suite.add(check.timed ? "cycles" : "function", check,
              failure && failure->check == check.name ? details : "");
  }
  for (const Point* point :
       follows_plan() ? verification.coverage().points() : std::vector<const Point*>()) {
    Check covered;
    covered.name = fmt::format("{}: {}", name_of(point->block()), point->name());
    if (point->reached() == point->bins()) covered.status = Check::Status::kPassed;
    covered.fault = fmt::format("{} of {} bins reached", point->reached(), point->bins());
    suite.add("coverage", covered, "");
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="texsim verify {}" tests="{}" failures="{}" errors="0" skipped="{}" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                     escaped(verification.bench().board.name), suite.tests, suite.failures,
                     suite.skipped, suite.seconds, suite.cases);
}

}  // namespace texsim::verify
