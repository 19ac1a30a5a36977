#include "texsim/explore/cost/sram_model.hpp"

#include <cmath>

namespace texsim::explore {
namespace {

constexpr double kFittedNm = 350;

constexpr double kCellUm2 = 37.67;
constexpr double kEdgeUm2 = 3499;    // decoders and drivers, for each cell along a bank's side
constexpr double kColumnUm2 = 1841;  // a sense amplifier and its multiplexer
constexpr double kPitchForEachPort = 0.35;  // its word line and bit lines widen both sides

constexpr double kWireNj = 0.00548;  // for each cell along a bank's side
constexpr double kWayNj = 0.326;

double squared(double value) { return value * value; }

double bank_side(const Sram& sram) { return std::sqrt(sram.bits / sram.banks); }

double pitch(const Sram& sram) { return 1 + kPitchForEachPort * (sram.ports - 1); }

}  // namespace

Sram queue_sram(double bits) { return {.bits = bits, .columns = std::sqrt(bits), .ports = 2}; }

double shrink(uint32_t process_nm) { return squared(process_nm / kFittedNm); }

double area_mm2(const Sram& sram, uint32_t process_nm) {
  const double um2 =
      kCellUm2 * sram.bits + kEdgeUm2 * sram.banks * bank_side(sram) + kColumnUm2 * sram.columns;
  return um2 * squared(pitch(sram)) * shrink(process_nm) / 1e6;
}

double read_nanojoules(const Sram& sram, uint32_t ways, uint32_t process_nm) {
  return (kWireNj * bank_side(sram) * pitch(sram) + kWayNj * ways) * shrink(process_nm);
}

}  // namespace texsim::explore
