#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "texsim/cosim/pins.hpp"

namespace texsim::cosim {

// Keeps each unit's palette equal to that of the stage which it samples. The model has charged for
// a palette's words already.
class PalettePorts {
 public:
  PalettePorts(Pins& pins, uint32_t units) : pins_(pins), units_(units) {}

  // The RTL has no mask, so a short palette is repeated.
  void want(uint32_t unit, const datapath::Palette& palette, uint32_t mask);
  bool loaded() const { return waiting_.empty(); }
  // Sets the pins for a cycle. An entry is written only if `may_write`.
  void drive(bool may_write);

  // What the unit's RAM holds by now.
  const datapath::Palette& held(uint32_t unit) const { return units_[unit].held; }

 private:
  struct Unit {
    datapath::Palette held;
    std::optional<datapath::Palette> wanted;  // nothing is known of a RAM at power-on
  };
  struct Entry {
    uint32_t unit;
    uint32_t index;
    datapath::Rgba8 colour;
  };

  Pins& pins_;
  std::vector<Unit> units_;
  std::deque<Entry> waiting_;
};

}  // namespace texsim::cosim
