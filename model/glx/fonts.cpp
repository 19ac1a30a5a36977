#include "fonts.hpp"

#include <X11/Xutil.h>

#include <vector>

#include "contexts.hpp"
#include "protocol_error.hpp"

namespace texsim::glx {
namespace {

// All zero for a glyph that the font lacks.
XCharStruct metrics_of(const XFontStruct& font, unsigned code) {
  const unsigned row = code >> 8, column = code & 0xFF;
  if (row < font.min_byte1 || row > font.max_byte1 || column < font.min_char_or_byte2 ||
      column > font.max_char_or_byte2) {
    return {};
  }
  if (font.per_char == nullptr) return font.max_bounds;
  const unsigned columns = font.max_char_or_byte2 - font.min_char_or_byte2 + 1;
  return font.per_char[(row - font.min_byte1) * columns + column - font.min_char_or_byte2];
}

// Lets the server draw the glyph. Rows run bottom up, and each fills whole bytes.
std::vector<uint8_t> glyph_bits(Display* display, Font font, unsigned code,
                                const XCharStruct& metrics) {
  const int width = metrics.rbearing - metrics.lbearing, height = metrics.ascent + metrics.descent;
  if (width <= 0 || height <= 0) return {};
  const Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
  GC pen = XCreateGC(display, pixmap, 0, nullptr);
  XFillRectangle(display, pixmap, pen, 0, 0, width, height);
  XSetForeground(display, pen, 1);
  XSetFont(display, pen, font);
  const XChar2b glyph{static_cast<uint8_t>(code >> 8), static_cast<uint8_t>(code)};
  XDrawString16(display, pixmap, pen, -metrics.lbearing, metrics.ascent, &glyph, 1);
  XImage* image = XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);

  const int stride = (width + 7) / 8;
  std::vector<uint8_t> bits(stride * height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      if (XGetPixel(image, x, height - 1 - y) != 0) bits[y * stride + x / 8] |= 0x80 >> x % 8;
    }
  }
  XDestroyImage(image);
  XFreeGC(display, pen);
  XFreePixmap(display, pixmap);
  return bits;
}

void use_packed_rows(gl::Context& gl) {
  gl.call("glPixelStorei", {GL_UNPACK_ALIGNMENT, 1});
  for (const int name :
       {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS}) {
    gl.call("glPixelStorei", {name, 0});
  }
  if (gl.extended()) gl.call("glBindBuffer", {GL_PIXEL_UNPACK_BUFFER, 0});
}

}  // namespace

void use_x_font(Font font, int first, int count, int first_list) {
  Context* context = current_context();
  if (context == nullptr) return;
  XFontStruct* info = XQueryFont(context->display, font);
  if (info == nullptr) throw ProtocolError(context->display, BadFont, font);

  gl::Context& gl = context->gl;
  gl.call("glPushClientAttrib", {GL_CLIENT_PIXEL_STORE_BIT});
  use_packed_rows(gl);
  for (int i = 0; i < count; ++i) {
    const XCharStruct metrics = metrics_of(*info, first + i);
    const std::vector<uint8_t> bits = glyph_bits(context->display, font, first + i, metrics);
    gl.call("glNewList", {first_list + i, GL_COMPILE});
    gl.call("glBitmap",
            {bits.empty() ? 0 : metrics.rbearing - metrics.lbearing,
             bits.empty() ? 0 : metrics.ascent + metrics.descent, -metrics.lbearing,
             metrics.descent, metrics.width, 0, gl::Value::range(bits.data(), bits.size())});
    gl.call("glEndList");
  }
  gl.call("glPopClientAttrib");
  XFreeFontInfo(nullptr, info, 1);
}

}  // namespace texsim::glx
