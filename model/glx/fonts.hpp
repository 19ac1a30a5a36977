#pragma once

#include <X11/Xlib.h>

namespace texsim::glx {

// Compiles a display list with a glBitmap for each glyph of an X font.
void use_x_font(Font font, int first, int count, int first_list);

}  // namespace texsim::glx
