#include <fmt/format.h>

#include <algorithm>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::ratio;

std::string gl_name(const Record& record, uint32_t id) {
  const driver::TextureRecord* texture = record.texture(id);
  return texture != nullptr ? std::to_string(texture->name) : "?";
}

Markup share_of(uint64_t part, uint64_t whole) {
  return share_cell(percent(ratio(part, whole)), ratio(part, whole));
}

Markup texture_table(const Record& record, const explore::Findings& findings) {
  std::vector<std::pair<uint32_t, explore::TextureCost>> costs(findings.textures.begin(),
                                                               findings.textures.end());
  std::stable_sort(costs.begin(), costs.end(),
                   [](const auto& a, const auto& b) { return a.second.misses > b.second.misses; });
  costs.resize(std::min(costs.size(), explore::Analysis::kDrawsKept));

  Table table({"GL name", "Texels", "Samples", "Miss rate", "Of misses", "Of cycles"}, 2);
  for (const auto& [id, cost] : costs) {
    const driver::TextureRecord* texture = record.texture(id);
    table.add_row({text(gl_name(record, id)), text(texture == nullptr ? "" : describe(*texture)),
                   text(compact(cost.samples)), text(percent(ratio(cost.misses, cost.lookups))),
                   share_of(cost.misses, explore::all_tmus(findings.counters).misses),
                   text(percent(ratio(cost.draw_cycles, findings.counters.cycles)))});
  }
  return figure("Costliest textures", table.markup(),
                "Ranked by misses. A draw's cycles count for each texture that it samples.");
}

Markup draw_table(const Record& record, const explore::Findings& findings) {
  Table table({"Frame", "Call", "Textures", "Fragments", "Misses", "Cycles"}, 3);
  for (const explore::Activity& draw : findings.costliest_draws) {
    std::vector<std::string> names;
    for (const uint32_t id : draw.textures) {
      if (id != 0) names.push_back(gl_name(record, id));
    }
    table.add_row({text(std::to_string(draw.frame)), text(std::to_string(draw.call)),
                   text(fmt::format("{}", fmt::join(names, ", "))),
                   text(compact(draw.cost.fragments)),
                   text(compact(explore::all_tmus(draw.cost).misses)),
                   share_cell(compact(draw.cost.cycles),
                              ratio(draw.cost.cycles, findings.costliest_draws[0].cost.cycles))});
  }
  return figure("Costliest draws", table.markup(),
                "A call is a number in `apitrace dump`, or a line of a script.");
}

}  // namespace

std::string describe(const driver::TextureRecord& texture) {
  return fmt::format("{} × {} {}", texture.size.width, texture.size.height, texture.format);
}

Markup costs_section(const Record& record) {
  const auto& findings = record.profile.findings;
  if (!findings || findings->costliest_draws.empty()) return {};
  return scope_of_findings(record) +
         wide_grid(texture_table(record, *findings) + draw_table(record, *findings));
}

}  // namespace texsim::report
