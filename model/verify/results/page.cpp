#include <fmt/format.h>

#include "texsim/io/spelling.hpp"
#include "texsim/report/html/board_table.hpp"
#include "texsim/report/units.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/results/results.hpp"

namespace texsim::verify {
namespace {

using report::grouped;
using report::Markup;
using report::Table;

constexpr size_t kHolesShown = 12;

std::string error_text(const Check& check) {
  return fmt::format("{:+.2f}%", check.cycle_error_percent());
}

Markup listing(const std::string& lines) {
  Markup block = {
      R"(<pre style="white-space:pre-wrap;overflow-wrap:anywhere;max-height:480px;overflow:auto">)"};
  for (const std::string& line : io::split(lines, '\n')) {
    if (!line.empty()) block += report::text(line) + Markup{"\n"};
  }
  return block + Markup{"</pre>"};
}

Markup failure_section(const Results& results) {
  const std::optional<Failure>& failure = results.verification.failure();
  if (!failure) return {};
  Table facts({"", ""}, 2);
  for (const auto& [name, value] : results.failure_facts()) facts.add_text_row({name, value});
  return report::figure(failure->mismatch.what, facts.markup()) +
         report::figure(
             "The case", listing(text_of(failure->work)),
             results.follows_plan()
                 ? fmt::format("Shrunk from {}.", report::counted(failure->steps_at_first, "step"))
                 : "");
}

Markup checks_section(const Verification& verification) {
  Table scenarios({"Scenario", "Result", "Cases", "Samples", "Elements", "Cycles"}, 2);
  Table phases({"Phase", "Result", "Model", "RTL", "Model's error"}, 2);
  for (const Check& check : verification.checks()) {
    const std::string status(name_of(check.status));
    if (!check.timed) {
      scenarios.add_text_row({check.name, status, grouped(check.cases), grouped(check.samples),
                              grouped(check.elements), grouped(check.rtl_cycles)});
    } else if (check.model_cycles != 0) {
      phases.add_text_row({check.name, status, grouped(check.model_cycles),
                           grouped(check.rtl_cycles), error_text(check)});
    } else {
      phases.add_text_row({check.name, status, "", "", ""});
    }
  }
  return report::wide_grid(
      report::figure("Compared bit for bit", scenarios.markup(),
                     "Each case has stalls, memory times and starting values of its own. The run "
                     "ends at the first mismatch.") +
      report::figure("Cycles without stalls", phases.markup(),
                     fmt::format("Against the timing model, with a tolerance of {}%.",
                                 verification.settings().tolerance_percent)));
}

Markup coverage_section(const Verification& verification) {
  Table points({"Block", "Point", "Axes", "Bins", "Reached"}, 3);
  Table holes({"Point", "Bins"}, 2);
  for (const Point* point : verification.coverage().points()) {
    points.add_row({report::text(name_of(point->block())), report::text(point->name()),
                    report::text(point->axis_names()), report::text(grouped(point->bins())),
                    report::share_cell(grouped(point->reached()),
                                       static_cast<double>(point->reached()) / point->bins())});
    Names open = point->holes();
    if (open.size() > kHolesShown) {
      open[kHolesShown] =
          fmt::format("and {} more, listed in verify.json", open.size() - kHolesShown);
      open.resize(kHolesShown + 1);
    }
    if (!open.empty() && !verification.failure())
      holes.add_text_row({point->name(), fmt::format("{}", fmt::join(open, "; "))});
  }
  return report::figure("Not reached", holes.markup()) +
         report::figure(
             "The plan", points.markup(),
             "A cross has a bin for each combination of its axes that this board allows.");
}

}  // namespace

std::string Results::html() const {
  report::Page page(
      fmt::format("texsim verify: {}, seed {}", rtl_folder.empty() ? "its own RTL" : rtl_folder,
                  verification.settings().seed),
      verdict());
  const Check work = random_work();
  const Coverage& coverage = verification.coverage();
  std::vector<report::Headline> figures = {{grouped(work.samples), "samples compared"},
                                           {grouped(work.elements), "uploaded elements compared"}};
  if (follows_plan())
    figures.push_back(
        {grouped(coverage.reached()), "bins reached, of " + grouped(coverage.bins())});
  if (const Check* worst = worst_phase())
    figures.push_back({error_text(*worst), "in cycles, in the worst phase"});
  page.add_to_header(report::headlines(figures));
  page.add_section("Failure", failure_section(*this));
  page.add_section("Checks", checks_section(verification));
  if (follows_plan()) page.add_section("Coverage", coverage_section(verification));
  page.add_section("Board", report::board_table(verification.bench().board, {}));
  return page.html();
}

}  // namespace texsim::verify
