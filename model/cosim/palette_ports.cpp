#include "texsim/cosim/palette_ports.hpp"

namespace texsim::cosim {

void PalettePorts::want(uint32_t unit, const datapath::Palette& palette, uint32_t mask) {
  std::optional<datapath::Palette>& before = units_[unit].wanted;
  datapath::Palette wanted;
  for (uint32_t index = 0; index < wanted.size(); ++index) {
    wanted[index] = palette[index & mask];
    if (!before || (*before)[index] != wanted[index])
      waiting_.push_back({unit, index, wanted[index]});
  }
  before = wanted;
}

void PalettePorts::drive(bool may_write) {
  if (!may_write || loaded()) return pins_.palette_valid_i.set(0);
  const Entry entry = waiting_.front();
  waiting_.pop_front();
  pins_.palette_valid_i.set(1U << entry.unit);
  pins_.palette_i.set(ports::encode_palette_entry(entry.index, entry.colour));
  units_[entry.unit].held[entry.index] = entry.colour;
}

}  // namespace texsim::cosim
