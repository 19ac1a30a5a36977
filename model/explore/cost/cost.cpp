#include "texsim/explore/cost/cost.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "texsim/config/board_shape.hpp"
#include "texsim/explore/cost/chip.hpp"
#include "texsim/explore/cost/energy.hpp"
#include "texsim/explore/cost/memories.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;

constexpr std::array<std::string_view, 4> kMeasureNames = {"price", "area", "energy", "sram"};

// Estimates, a little beyond the graphics chips of the period: 200 MHz at 250 nm.
constexpr uint32_t kMostMhzTimesNm = 50'000;
constexpr uint32_t kMostMemoryMhz = 250;
constexpr uint32_t kMostBusKilotransfers = 533'336;  // AGP 8x
constexpr double kLargestDieMm2 = 26 * 33;           // the field of a scanner

// Faster memory costs more in proportion.
constexpr double kCommodityMemoryMhz = 100;

uint32_t pins_of(const BoardConfig& board) {
  constexpr uint32_t kForEachByte = 9;  // with its mask
  constexpr uint32_t kAddressAndCommand = 20;
  constexpr uint32_t kPciControl = 14;
  constexpr uint32_t kAgpControl = 12;
  constexpr uint32_t kSideband = 10;
  constexpr uint32_t kVideoClocksAndTest = 30;
  constexpr uint32_t kSignalsForEachSupplyPin = 3;
  const Memories memories = memories_of(board);
  uint32_t signals = kForEachByte * (memories.width + board.bus.width) +
                     kAddressAndCommand * memories.address_buses + kPciControl +
                     kVideoClocksAndTest;
  if (board.bus.kind == config::BusKind::kAgp) signals += kAgpControl;
  if (board.bus.sideband) signals += kSideband;
  return signals + signals / kSignalsForEachSupplyPin;
}

}  // namespace

double total(const Parts& parts) {
  double sum = 0;
  for (const Part& part : parts) sum += part.amount;
  return sum;
}

Measure parse_measure(std::string_view text) {
  const auto* found = std::find(kMeasureNames.begin(), kMeasureNames.end(), io::normalised(text));
  if (found != kMeasureNames.end()) return static_cast<Measure>(found - kMeasureNames.begin());
  throw io::InputError(fmt::format("--minimise: '{}' is not one of {}", io::excerpt(text),
                                   fmt::join(kMeasureNames, ", ")));
}

std::string_view name_of(Measure measure) { return kMeasureNames.at(static_cast<size_t>(measure)); }

double Cost::of(Measure measure) const {
  if (measure == Measure::kSram) return static_cast<double>(sram_bits);
  return total(measure == Measure::kPrice  ? price
               : measure == Measure::kArea ? area_mm2
                                           : energy_mj);
}

Cost cost_of(const BoardConfig& board, const board::Counters& counters) {
  const Memories memories = memories_of(board);
  Cost cost{.area_mm2 = area_by_part(board),
            .energy_mj = energy_by_part(board, counters),
            .price = {},
            .sram_bits = sram_bits(board),
            .pins = pins_of(board),
            .memory_bytes = memories.bytes,
            .texture_memory_bytes = memories.texture_bytes,
            .peak_watts = peak_watts(board)};
  const double mebibytes = memories.bytes / double{1 << 20};
  const double speed_grade = std::max(config::memory_mhz(board) / kCommodityMemoryMhz, 1.0);
  const BoardConfig::Cost& rates = board.cost;
  const auto dollars = [](double amount, uint32_t cents) { return amount * cents / 100; };
  cost.price = {{"silicon", dollars(total(cost.area_mm2), rates.cents_per_mm2)},
                {"pins", dollars(cost.pins, rates.cents_per_pin)},
                {"memory", dollars(mebibytes * speed_grade, rates.cents_per_mib)},
                {"power", dollars(cost.peak_watts, rates.cents_per_watt)},
                {"energy", dollars(total(cost.energy_mj), rates.cents_per_mj)}};
  return cost;
}

std::string reason_unbuildable(const BoardConfig& board) {
  const uint32_t given = board.cost.max_mhz;
  const uint32_t most_mhz = given != 0 ? given : kMostMhzTimesNm / board.cost.process_nm;
  if (board.clock.mhz > most_mhz) {
    return fmt::format("its clock is beyond the {} MHz of a {} nm process (see cost.max_mhz)",
                       most_mhz, board.cost.process_nm);
  }
  if (board.memory.mhz > std::max(kMostMemoryMhz, given)) {
    return fmt::format("its memory's clock is beyond {} MHz", std::max(kMostMemoryMhz, given));
  }
  if (board.bus.khz * board.bus.transfers_per_clock > kMostBusKilotransfers) {
    return "its bus is clocked beyond AGP 8x";
  }
  if (total(area_by_part(board)) > kLargestDieMm2) {
    return fmt::format("its die is larger than the {} mm² that can be printed", kLargestDieMm2);
  }
  return {};
}

}  // namespace texsim::explore
