#pragma once

#include "texsim/io/spelling.hpp"

namespace texsim::config {

using io::excerpt;
using io::normalised;
using io::read_whole_number;
using io::split;
using io::trimmed;

}  // namespace texsim::config
