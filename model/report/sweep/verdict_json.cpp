#include "texsim/report/sweep/verdict_json.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "texsim/report/json.hpp"
#include "texsim/report/sweep/steps.hpp"

namespace texsim::report {
namespace {

using explore::SweepResults;

constexpr int kSchema = 1;
constexpr std::array kStatisticNames = {"p95", "worst", "mean"};

Json keys_json(const explore::Space& space, const config::BoardConfig& board) {
  Json json = Json::object();
  for (const explore::Axis& axis : space.axes()) {
    json[std::string(axis.key->name)] = value_json(board, *axis.key);
  }
  return json;
}

Json keys_with(bool explore::KeyFinding::*finding, const SweepResults& results,
               const Verdict& verdict) {
  Json names = Json::array();
  for (size_t axis = 0; axis < verdict.keys.size(); ++axis) {
    if (verdict.keys[axis].*finding) names.push_back(results.request->space.axes()[axis].key->name);
  }
  return names;
}

Json steps_json(const SweepResults& results, const Verdict& verdict) {
  Json steps = Json::array();
  if (verdict.recommended == nullptr) return steps;
  for (const Step& step : steps_from(results, verdict)) {
    const config::Key& key = *results.request->space.axes()[step.axis].key;
    steps.push_back({{"key", key.name},
                     {"value", value_json(step.board, key)},
                     {"frame_ms", step.design ? Json(step.design->frame_ms) : Json()},
                     {"cost", step.design ? Json(step.design->cost) : Json()},
                     {"against", step.against}});
  }
  return steps;
}

}  // namespace

std::string verdict_json(const SweepResults& results, const Verdict& verdict) {
  const explore::SweepRequest& request = *results.request;
  const explore::Question& question = results.question;
  const explore::Design* chosen = verdict.recommended;
  return json_file(
      {{"schema", kSchema},
       {"recommended", chosen ? keys_json(request.space, chosen->dearest->point->board) : Json()},
       {"cost", chosen ? cost_json(chosen->dearest->cost) : Json()},
       {"frame_times_ms", chosen ? times_json(chosen->slowest->times) : Json()},
       {"sampled", request.sampled()},
       {"evaluated", results.designs.size()},
       {"points", request.space.size()},
       {"inputs", request.inputs},
       {"goal",
        {{"frame_ms", question.goal.frame_ms},
         {"statistic", kStatisticNames.at(static_cast<size_t>(question.goal.statistic))}}},
       {"minimise", name_of(question.minimise)},
       {"min_psnr", question.min_psnr ? Json(*question.min_psnr) : Json()},
       {"no_effect", keys_with(&explore::KeyFinding::no_effect, results, verdict)},
       {"no_cost", keys_with(&explore::KeyFinding::no_cost, results, verdict)},
       {"sentence", verdict.sentence},
       {"remarks", verdict.remarks},
       {"steps", steps_json(results, verdict)}});
}

}  // namespace texsim::report
