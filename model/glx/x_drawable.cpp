#include "x_drawable.hpp"

#include <X11/Xlib-xcb.h>
#include <X11/Xutil.h>

#include <array>
#include <bit>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <vector>

namespace texsim::glx {
namespace {

// Waits for a reply through XCB, which hands an error back instead of calling the X error handler.
template <typename Reply, typename Cookie>
auto await(Reply* (*receive)(xcb_connection_t*, Cookie, xcb_generic_error_t**),
           xcb_connection_t* connection, Cookie cookie) {
  xcb_generic_error_t* error = nullptr;
  std::unique_ptr<Reply, void (*)(void*)> reply(receive(connection, cookie, &error), std::free);
  std::free(error);
  return reply;
}

// Each 8-bit value as the bits of a pixel under `mask`.
std::array<uint32_t, 256> channel_table(uint32_t mask) {
  const int shift = std::countr_zero(mask);
  std::array<uint32_t, 256> table{};
  for (uint32_t value = 0; value < table.size(); ++value) {
    table[value] = (value * (mask >> shift) + 127) / 255 << shift;
  }
  return table;
}

void fill(XImage& image, std::span<const uint8_t> rgba) {
  const auto red = channel_table(image.red_mask);
  const auto green = channel_table(image.green_mask);
  const auto blue = channel_table(image.blue_mask);
  const uint32_t opaque =
      image.depth == 32 ? ~(image.red_mask | image.green_mask | image.blue_mask) : 0;
  const bool native =
      image.bits_per_pixel == 32 &&
      (image.byte_order == LSBFirst) == (std::endian::native == std::endian::little);
  const uint8_t* from = rgba.data();
  for (int y = image.height - 1; y >= 0; --y) {
    auto* row = reinterpret_cast<uint32_t*>(image.data + y * image.bytes_per_line);
    for (int x = 0; x < image.width; ++x, from += 4) {
      const uint32_t pixel = red[from[0]] | green[from[1]] | blue[from[2]] | opaque;
      if (native) {
        row[x] = pixel;
      } else {
        XPutPixel(&image, x, y, pixel);
      }
    }
  }
}

Visual* find_visual(Display* display, VisualID id) {
  XVisualInfo wanted{};
  wanted.visualid = id;
  int count = 0;
  XVisualInfo* info = XGetVisualInfo(display, VisualIDMask, &wanted, &count);
  if (info == nullptr) throw std::runtime_error("the X server does not know the window's visual");
  Visual* visual = info->visual;
  XFree(info);
  return visual;
}

}  // namespace

std::optional<Geometry> geometry_of(Display* display, Drawable drawable) {
  xcb_connection_t* connection = XGetXCBConnection(display);
  const auto reply =
      await(xcb_get_geometry_reply, connection, xcb_get_geometry(connection, drawable));
  if (!reply) return std::nullopt;
  int screen = ScreenCount(display) - 1;
  while (screen > 0 && RootWindow(display, screen) != reply->root) --screen;
  return Geometry{reply->width, reply->height, reply->depth, screen};
}

std::optional<VisualID> visual_of(Display* display, Window window) {
  xcb_connection_t* connection = XGetXCBConnection(display);
  const auto reply = await(xcb_get_window_attributes_reply, connection,
                           xcb_get_window_attributes(connection, window));
  return reply ? std::optional<VisualID>(reply->visual) : std::nullopt;
}

void put_pixels(Display* display, Drawable drawable, VisualID visual, const Geometry& size,
                std::span<const uint8_t> rgba) {
  XImage* image = XCreateImage(display, find_visual(display, visual), size.depth, ZPixmap, 0,
                               nullptr, size.width, size.height, 32, 0);
  if (image == nullptr) throw std::runtime_error("cannot make an X image for the window");
  std::vector<char> bytes(static_cast<size_t>(image->bytes_per_line) * size.height);
  image->data = bytes.data();
  fill(*image, rgba);

  GC pen = XCreateGC(display, drawable, 0, nullptr);
  XPutImage(display, drawable, pen, image, 0, 0, 0, 0, size.width, size.height);
  XFreeGC(display, pen);
  image->data = nullptr;
  XDestroyImage(image);
  // The picture is on the screen when the call returns, as glFinish promises.
  geometry_of(display, drawable);
}

}  // namespace texsim::glx
