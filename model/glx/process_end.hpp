#pragma once

namespace texsim::glx {

// Calls `finish` once, as this process exits or is told to stop by a signal that the program does
// not handle itself. No other call is then using the board, unless `mid_call` says that the process
// is exiting from inside one.
void at_process_end(void (*finish)(bool mid_call));

}  // namespace texsim::glx
