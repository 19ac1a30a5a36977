#include "texsim/cosim/verdict.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "texsim/cosim/parameters.hpp"

namespace texsim::cosim {
namespace {

using Json = nlohmann::ordered_json;

Json first_mismatch_json(const Verdict& verdict) {
  if (!verdict.findings.first_mismatch) return nullptr;
  const Mismatch& first = *verdict.findings.first_mismatch;
  return {{"frame", first.frame},          {"call", first.call},   {"place", verdict.call},
          {"block", name_of(first.block)}, {"cycle", first.cycle}, {"what", first.what},
          {"inputs", first.inputs},        {"model", first.model}, {"rtl", first.rtl},
          {"reproduce", verdict.reproduce}};
}

Json frames_json(const Verdict& verdict) {
  Json frames = Json::array();
  const std::vector<uint64_t>& rtl = verdict.findings.frame_cycles;
  for (size_t index = 0; index < std::min(rtl.size(), verdict.model_frame_cycles.size()); ++index) {
    frames.push_back({{"frame", verdict.first_frame + index},
                      {"model_cycles", verdict.model_frame_cycles[index]},
                      {"rtl_cycles", rtl[index]}});
  }
  return frames;
}

}  // namespace

double Verdict::cycle_error_percent() const {
  return cosim::cycle_error_percent(model_cycles, findings.rtl_cycles);
}

bool Verdict::beyond_tolerance() const {
  return tolerance_percent && findings.stopped.empty() &&
         std::abs(cycle_error_percent()) > *tolerance_percent;
}

std::vector<std::string_view> Verdict::unexercised() const {
  const Findings::Compared& compared = findings.compared;
  const std::array work = {compared.elements,   compared.converted_elements,
                           compared.elements,   compared.bytes_written + compared.misses,
                           compared.footprints, compared.footprints,
                           compared.samples};
  std::vector<std::string_view> blocks;
  for (size_t block = 0; block < work.size(); ++block) {
    if (work[block] == 0) blocks.push_back(kBlockNames[block]);
  }
  return blocks;
}

std::string Verdict::json() const {
  const Findings::Compared& compared = findings.compared;
  Json by_block = Json::object();
  for (size_t block = 0; block < kBlockNames.size(); ++block) {
    by_block[std::string(kBlockNames[block])] = findings.mismatches_by_block[block];
  }
  const Json document = {
      {"schema", 1},
      {"input", input},
      {"board", board.name},
      {"parameters", rtl_parameters(board)},
      {"rtl_blocks", substituted.names()},
      {"samples", compared.samples},
      {"mismatches", findings.mismatches()},
      {"model_cycles", model_cycles},
      {"rtl_cycles", findings.rtl_cycles},
      {"cycle_error_percent", cycle_error_percent()},
      {"tolerance_percent", tolerance_percent ? Json(*tolerance_percent) : Json()},
      {"passed", passed()},
      {"untimed_cycles", findings.untimed_cycles},
      {"compared",
       {{"footprints", compared.footprints},
        {"lookups", compared.lookups},
        {"misses", compared.misses},
        {"uploads", compared.uploads},
        {"elements", compared.elements},
        {"bytes_written", compared.bytes_written}}},
      {"unexercised", unexercised()},
      {"bypassed", findings.bypassed},
      {"mismatches_by_block", by_block},
      {"first_mismatch", first_mismatch_json(*this)},
      {"stopped", findings.stopped.empty() ? Json() : Json(findings.stopped)},
      {"frames", frames_json(*this)}};
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string Verdict::summary() const {
  const Findings::Compared& compared = findings.compared;
  std::string text =
      fmt::format("{} mismatches in {} samples, {} lookups and {} uploaded elements\n",
                  findings.mismatches(), compared.samples, compared.lookups, compared.elements);
  if (findings.stopped.empty()) {
    text += fmt::format("cycles: model {}, RTL {} (the model differs by {:+.2f}%)\n", model_cycles,
                        findings.rtl_cycles, cycle_error_percent());
  } else {
    text += fmt::format("the RTL stopped after {} cycles, and the model went on alone: {}\n",
                        findings.rtl_cycles, findings.stopped);
  }
  if (beyond_tolerance()) {
    text += fmt::format("that is beyond the tolerance of {}%\n", tolerance_percent.value_or(0));
  }
  if (const std::vector blocks = unexercised(); !blocks.empty()) {
    text += fmt::format("not exercised by this input: {} (texsim verify needs no input)\n",
                        fmt::join(blocks, ", "));
  }
  for (const auto& [kind, count] : findings.bypassed) {
    text += fmt::format("bypassed the RTL: {} ({})\n", kind, count);
  }
  if (!findings.first_mismatch) return text;
  const Mismatch& first = *findings.first_mismatch;
  return text + fmt::format(
                    "first mismatch: {}\n  where:  frame {}, {}, block {}, cycle {}\n  inputs: {}\n"
                    "  model:  {}\n  RTL:    {}\n  waves:  {}\n",
                    first.what, first.frame, call, name_of(first.block), first.cycle, first.inputs,
                    first.model, first.rtl, reproduce);
}

}  // namespace texsim::cosim
