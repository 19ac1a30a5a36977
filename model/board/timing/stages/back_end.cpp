#include "texsim/board/timing/stages/back_end.hpp"

#include "texsim/board/timing/units.hpp"

namespace texsim::board::stage {

Cycle BackEnd::run(const ClearWork& work, Cycle start) const {
  return start + divide_up(work.pixels, keys_.clear_pixels_per_cycle);
}

Cycle BackEnd::run(const ReadWork& work, Cycle start) {
  return bus_.write(work.host_bytes, start + visiting_cycles(work));
}

}  // namespace texsim::board::stage
