#include "texsim/gl/sync_api.hpp"

#include "texsim/driver/driver.hpp"

namespace texsim::gl::api {

void flush(Context& gl) { gl.device().driver().commands().flush(); }

// Every call that reads from the board waits for it, so a program cannot tell that this does not.
void finish(Context& gl) { flush(gl); }

}  // namespace texsim::gl::api
