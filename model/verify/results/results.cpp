#include "texsim/verify/results/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/io/text.hpp"
#include "texsim/report/units.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/erratum.hpp"

namespace texsim::verify {
namespace {

using report::counted;
using report::grouped;

constexpr size_t kHolesShown = 3;
constexpr size_t kLinesShown = 20;
constexpr size_t kColumnsShown = 240;

std::string holes_text(const Coverage& coverage) {
  std::string text;
  for (const Point* point : coverage.points()) {
    Names holes = point->holes();
    if (holes.empty()) continue;
    if (holes.size() > kHolesShown + 1) {
      holes[kHolesShown] = fmt::format("and {} more", holes.size() - kHolesShown);
      holes.resize(kHolesShown + 1);
    }
    text += fmt::format("  not reached in {}, {}: {}\n", name_of(point->block()), point->name(),
                        fmt::join(holes, "; "));
  }
  return text;
}

// The file has it whole.
std::string indented_excerpt(std::string_view lines) {
  std::string text;
  for (size_t shown = 0; !lines.empty(); ++shown) {
    if (shown == kLinesShown) return text + "    ...\n";
    const std::string_view line = lines.substr(0, lines.find('\n'));
    text += fmt::format("    {}{}\n", line.substr(0, kColumnsShown),
                        line.size() > kColumnsShown ? "..." : "");
    lines.remove_prefix(line.size() + 1);
  }
  return text;
}

}  // namespace

std::string_view name_of(Check::Status status) {
  constexpr std::array kNames = {"not run", "passed", "failed"};
  return kNames[static_cast<size_t>(status)];
}

Check Results::random_work() const {
  Check total;
  for (const Check& check : verification.checks()) {
    if (check.timed) continue;
    total.cases += check.cases;
    total.samples += check.samples;
    total.elements += check.elements;
    total.rtl_cycles += check.rtl_cycles;
  }
  return total;
}

const Check* Results::worst_phase() const {
  const Check* worst = nullptr;
  for (const Check& check : verification.checks()) {
    if (check.model_cycles == 0) continue;
    if (worst == nullptr ||
        std::abs(check.cycle_error_percent()) > std::abs(worst->cycle_error_percent()))
      worst = &check;
  }
  return worst;
}

std::string Results::verdict() const {
  const std::string& board = verification.bench().board.name;
  if (const std::optional<Failure>& failure = verification.failure()) {
    return fmt::format("The RTL fails on board {}, in {}: {}.", board,
                       name_of(failure->mismatch.block), failure->mismatch.what);
  }
  if (!follows_plan()) return fmt::format("The RTL passes this case on board {}.", board);
  const Coverage& coverage = verification.coverage();
  const uint32_t waived = verification.cases_with_erratum();
  const std::string waiver =
      fmt::format(" One known fault was waived in {}: {}. --strict shows it.",
                  counted(waived, "case"), kErratum);
  return fmt::format("The RTL passes on board {}, {}.{}", board,
                     coverage.complete()
                         ? "and the plan is covered"
                         : fmt::format("with {} of the plan not reached",
                                       counted(coverage.bins() - coverage.reached(), "bin")),
                     waived != 0 ? waiver : "");
}

std::vector<std::pair<std::string, std::string>> Results::failure_facts() const {
  const std::optional<Failure>& failure = verification.failure();
  if (!failure) return {};
  const cosim::Mismatch& mismatch = failure->mismatch;
  std::vector<std::pair<std::string, std::string>> facts = {
      {"block", std::string(name_of(mismatch.block))},
      {"where", fmt::format("step {} of {}, cycle {}; found by '{}'", mismatch.call + 1,
                            failure->work.steps.size(), mismatch.cycle, failure->check)},
      {"inputs", mismatch.inputs},
      {"model", mismatch.model},
      {"RTL", mismatch.rtl},
      {"waves", evidence.waves_file},
      {"again", evidence.case_command}};
  if (!evidence.script_file.empty()) facts.emplace_back("in GL", evidence.script_command);
  return facts;
}

std::string Results::terminal() const {
  std::string text;
  if (const Check work = random_work(); work.cases != 0) {
    text += fmt::format("{}: {} and {} in {}\n", counted(work.cases, "case"),
                        counted(work.samples, "sample"), counted(work.elements, "uploaded element"),
                        counted(work.rtl_cycles, "cycle"));
  }
  const std::optional<Failure>& failure = verification.failure();
  if (const Coverage& coverage = verification.coverage(); follows_plan()) {
    text += fmt::format("coverage: {} of {} bins, in {} points and crosses, with seed {}\n",
                        grouped(coverage.reached()), grouped(coverage.bins()),
                        coverage.points().size(), verification.settings().seed);
    if (!failure) text += holes_text(coverage);
  }
  if (worst_phase() != nullptr) {
    text += fmt::format("{:<38}{:>9}{:>9}  model's error (tolerance {}%)\n",
                        "cycles without stalls:", "model", "RTL",
                        verification.settings().tolerance_percent);
  }
  for (const Check& check : verification.checks()) {
    if (check.model_cycles == 0) continue;
    text += fmt::format("  {:<36}{:>9}{:>9}{:>+8.2f}%{}\n", io::printable(check.name),
                        check.model_cycles, check.rtl_cycles, check.cycle_error_percent(),
                        check.status == Check::Status::kFailed ? "  failed" : "");
  }
  text += io::printable(verdict()) + '\n';
  for (const auto& [name, value] : failure_facts()) {
    text += fmt::format(
        "  {:<8}{}\n", name + ':',
        io::printable(value).substr(0, name == "inputs" ? kColumnsShown : std::string::npos));
  }
  if (!failure || !follows_plan()) return text;
  return text +
         fmt::format("  {}, shrunk from {}:\n", io::printable(evidence.case_file),
                     counted(failure->steps_at_first, "step")) +
         indented_excerpt(text_of(failure->work));
}

}  // namespace texsim::verify
