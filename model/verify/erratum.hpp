#pragma once

#include <string_view>

#include "texsim/verify/bench/bench.hpp"

// The one fault that the released RTL has on every board, and so has every copy made from it. If
// its command registers power up with an element size that does not exist, dma_unpack takes a pixel
// of no bytes. Unless it is stepped around, it hides whatever else is wrong with a copy.
namespace texsim::verify {

inline constexpr std::string_view kErratum =
    "dma_unpack can give a pixel too many after power-on, as in the first release";

bool meets_erratum(const Bench& bench, cosim::PowerOn power_on);

// The same work, after a command has been latched and the unit has been reset again.
Case around_erratum(Case work);

}  // namespace texsim::verify
