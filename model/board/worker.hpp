#pragma once

#include "texsim/io/worker.hpp"

namespace texsim::board {

using io::Worker;

}  // namespace texsim::board
