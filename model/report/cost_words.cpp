#include "texsim/report/cost_words.hpp"

#include <fmt/format.h>

#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Measure;

Markup parts_table(const explore::Parts& parts, Measure measure) {
  Table table({"part", std::string(name_of(measure))}, 1);
  for (const explore::Part& part : parts) {
    if (part.amount == 0) continue;
    table.add_row({text(spaced(part.name) + (part.estimated ? " (estimate)" : "")),
                   share_cell(amount_of(measure, part.amount), part.amount / total(parts))});
  }
  table.add_text_row({"total", amount_of(measure, total(parts))}, true);
  return table.markup();
}

}  // namespace

std::string amount_of(Measure measure, double amount) {
  if (measure == Measure::kPrice) return fmt::format("${:.2f}", amount);
  if (measure == Measure::kSram)
    return amount < 1e3 ? rounded(amount) + " bit" : compact(amount) + "bit";
  return rounded(amount) + (measure == Measure::kArea ? " mm²" : " mJ");
}

std::string hardware_of(const explore::Cost& cost) {
  const bool apart = cost.texture_memory_bytes != cost.memory_bytes;
  const uint64_t memory = cost.texture_memory_bytes;
  return fmt::format("{} of silicon, {} pins and {} {}memory",
                     amount_of(Measure::kArea, total(cost.area_mm2)), cost.pins,
                     memory == 0 ? "no" : bytes(memory) + " of", apart ? "texture " : "");
}

std::string spread_of(const explore::FrameTimes& times) {
  return fmt::format("best {} ms, median {}, 95% within {}, worst {}", rounded(times.percentile(0)),
                     rounded(times.percentile(50)), rounded(times.percentile(95)),
                     rounded(times.percentile(100)));
}

Markup cost_section(const explore::Cost& cost, uint32_t process_nm) {
  Markup figures =
      figure("Price", parts_table(cost.price, Measure::kPrice),
             fmt::format("For {} pins, {} of memory in all and {} W at the peak, at the rates of "
                         "the `cost` keys.",
                         cost.pins, bytes(cost.memory_bytes), rounded(cost.peak_watts))) +
      figure(fmt::format("Area at {} nm", process_nm), parts_table(cost.area_mm2, Measure::kArea),
             "An estimate is a part that has no RTL.");
  if (total(cost.energy_mj) != 0) {
    figures += figure("Energy of a mean frame", parts_table(cost.energy_mj, Measure::kEnergy));
  }
  return narrow_grid(figures);
}

}  // namespace texsim::report
