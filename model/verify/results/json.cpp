#include <nlohmann/json.hpp>

#include "texsim/cosim/parameters.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/results/results.hpp"

namespace texsim::verify {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json json_of(const Check& check) {
  Json entry = {{"name", check.name},         {"status", name_of(check.status)},
                {"cases", check.cases},       {"samples", check.samples},
                {"elements", check.elements}, {"rtl_cycles", check.rtl_cycles}};
  if (check.model_cycles == 0) return entry;
  entry["model_cycles"] = check.model_cycles;
  entry["cycle_error_percent"] = check.cycle_error_percent();
  return entry;
}

Json json_of(const Coverage& coverage) {
  Json points = Json::array();
  for (const Point* point : coverage.points()) {
    points.push_back({{"block", name_of(point->block())},
                      {"name", point->name()},
                      {"axes", point->axis_names()},
                      {"bins", point->bins()},
                      {"reached", point->reached()},
                      {"not_reached", point->holes()}});
  }
  return {{"bins", coverage.bins()}, {"reached", coverage.reached()}, {"points", points}};
}

Json json_of(const Failure& failure, const Evidence& evidence) {
  const cosim::Mismatch& mismatch = failure.mismatch;
  return {{"check", failure.check},
          {"block", name_of(mismatch.block)},
          {"what", mismatch.what},
          {"inputs", mismatch.inputs},
          {"model", mismatch.model},
          {"rtl", mismatch.rtl},
          {"step", mismatch.call + 1},
          {"cycle", mismatch.cycle},
          {"steps", failure.work.steps.size()},
          {"steps_before_shrinking", failure.steps_at_first},
          {"case", evidence.case_file},
          {"script", or_null(evidence.script_file)},
          {"waves", evidence.waves_file},
          {"reproduce", evidence.case_command},
          {"reproduce_script", or_null(evidence.script_command)}};
}

}  // namespace

std::string Results::json() const {
  Json scenarios = Json::array();
  Json phases = Json::array();
  for (const Check& check : verification.checks())
    (check.timed ? phases : scenarios).push_back(json_of(check));
  const std::optional<Failure>& failure = verification.failure();
  const Check* worst = worst_phase();
  const Json document = {
      {"schema", 1},
      {"passed", !failure},
      {"board", verification.bench().board.name},
      {"parameters", cosim::rtl_parameters(verification.bench().board)},
      {"rtl_folder", or_null(rtl_folder)},
      {"seed", verification.settings().seed},
      {"rounds", verification.rounds()},
      {"cases_with_erratum", verification.cases_with_erratum()},
      {"tolerance_percent", verification.settings().tolerance_percent},
      {"worst_cycle_error_percent", worst != nullptr ? Json(worst->cycle_error_percent()) : Json()},
      {"failure", failure ? json_of(*failure, evidence) : Json()},
      {"scenarios", scenarios},
      {"phases", phases},
      {"coverage", json_of(verification.coverage())}};
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace texsim::verify
