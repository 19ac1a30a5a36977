#include "texsim/stream/trace/visual_calls.hpp"

#include <algorithm>

#include "texsim/stream/trace/arguments.hpp"
#include "texsim/stream/trace/glx_names.hpp"
#include "texsim/stream/trace/visual_attributes.hpp"

namespace texsim::stream::trace {
namespace {

using Key = Visuals::Key;
using enum Dialect;

// The members of the struct that an argument points at.
std::span<const Value> members(const Call& call, int position) {
  const std::span<const Value> pointed = call.array(call.at(position));
  return pointed.empty() ? pointed : call.array(pointed[0]);
}

// An XVisualInfo, or the handle of a configuration or format.
Key key(const Call& call, int position) {
  constexpr std::size_t kVisualId = 1;
  const std::span<const Value> info = members(call, position);
  return info.size() > kVisualId ? Key{info[kVisualId].as_integer(), true}
                                 : Key{call.handle(position)};
}

// GLX and CGL return an error code, and the others true.
bool succeeded(Dialect dialect, const Call& call) {
  return (call.result.as_integer() == 0) == (dialect == kGlx || dialect == kCgl);
}

void glx_choose_visual(Visuals& visuals, const Call& call) {
  visuals.learn(key(call, kResult), asked(kGlxVisual, call.array(call.argument(2)), true));
}

// `Count` says how many of the matches were filled in.
template <Dialect kDialect, int List, int Matches, int Count>
void choose(Visuals& visuals, const Call& call) {
  const std::span<const Value> list = call.array(call.argument(List));
  const std::span<const Value> matches = call.array(call.at(Matches));
  const std::int64_t count = std::min<std::int64_t>(call.handle(Count), std::ssize(matches));
  for (std::int64_t i = 0; i < count; ++i) {
    visuals.learn({matches[i].as_integer()}, asked(kDialect, list, i == 0));
  }
}

template <Dialect kDialect, int Subject, int Attribute>
void tell(Visuals& visuals, const Call& call) {
  if (!succeeded(kDialect, call) || call.array(call.argument(Attribute + 1)).empty()) return;
  const std::int64_t attribute = call.integer(Attribute);
  const std::int64_t value = call.handle(Attribute + 1);
  const Key subject = key(call, Subject);
  if (kDialect == kGlx && attribute == glx_names::kVisualId && !subject.x_visual) {
    visuals.link(subject, {value, true});
  }
  visuals.learn(subject, told(kDialect, attribute, value));
}

void glx_link(Visuals& visuals, const Call& call) {
  visuals.link(key(call, 1), key(call, kResult));
}

void wgl_choose(Visuals& visuals, const Call& call) {
  visuals.learn(key(call, kResult), from_descriptor(members(call, 1), Visual::kPresumed));
}

void wgl_describe(Visuals& visuals, const Call& call) {
  if (!succeeded(kWgl, call)) return;
  visuals.learn(key(call, 1), from_descriptor(members(call, 3), Visual::kKnown));
}

void wgl_tell(Visuals& visuals, const Call& call) {
  if (!succeeded(kWgl, call)) return;
  const std::span<const Value> names = call.array(call.argument(4));
  const std::span<const Value> values = call.array(call.argument(5));
  for (std::size_t i = 0; i < std::min(names.size(), values.size()); ++i) {
    visuals.learn(key(call, 1), told(kWgl, names[i].as_integer(), scalar(values[i]).integer()));
  }
}

void wgl_set_format(Visuals& visuals, const Call& call) {
  if (!succeeded(kWgl, call)) return;
  // Windows ignores this descriptor, so a program that chose in another way may leave it empty.
  constexpr std::size_t kColourBits = 4;
  const std::span<const Value> wish = members(call, 2);
  if (!visuals.knows(key(call, 1)) && wish.size() > kColourBits &&
      wish[kColourBits].as_integer() != 0) {
    visuals.learn(key(call, 1), from_descriptor(wish, Visual::kPresumed));
  }
  visuals.set_for_window(call.handle(0), key(call, 1));
}

// A WGL context takes the format of a device context.
void wgl_create_context(Visuals& visuals, const Call& call) {
  visuals.set_for_context(call.handle(kResult), visuals.key_for(call.handle(0), 0));
}

void wgl_get_pbuffer_dc(Visuals& visuals, const Call& call) {
  visuals.set_for_window(call.handle(kResult), visuals.key_for(call.handle(0), 0));
}

template <int Format, int Context = kResult>
void for_context(Visuals& visuals, const Call& call) {
  visuals.set_for_context(call.handle(Context), key(call, Format));
}

template <int Format, int Window = kResult>
void for_window(Visuals& visuals, const Call& call) {
  visuals.set_for_window(call.handle(Window), key(call, Format));
}

struct Row {
  std::string_view name;
  VisualCall action;
};

constexpr Row kRows[] = {
    {"glXChooseVisual", glx_choose_visual},
    {"glXChooseFBConfig", choose<kGlx, 2, kResult, 3>},
    {"glXGetConfig", tell<kGlx, 1, 2>},
    {"glXGetFBConfigAttrib", tell<kGlx, 1, 2>},
    {"glXGetVisualFromFBConfig", glx_link},
    {"glXGetFBConfigFromVisual", glx_link},
    {"glXCreateContext", for_context<1>},
    {"glXCreateContextAttribs", for_context<1>},
    {"glXCreateContextWithConfig", for_context<1>},
    {"glXCreateNewContext", for_context<1>},
    {"glXDestroyContext", for_context<kNone, 1>},
    {"glXCreateWindow", for_window<1>},
    {"glXCreatePixmap", for_window<1>},
    {"glXCreateGLXPixmap", for_window<1>},
    {"glXCreatePbuffer", for_window<1>},
    {"glXCreateGLXPbuffer", for_window<1>},
    {"glXDestroyWindow", for_window<kNone, 1>},
    {"glXDestroyPixmap", for_window<kNone, 1>},
    {"glXDestroyGLXPixmap", for_window<kNone, 1>},
    {"glXDestroyPbuffer", for_window<kNone, 1>},
    {"glXDestroyGLXPbuffer", for_window<kNone, 1>},

    {"eglChooseConfig", choose<kEgl, 1, 2, 4>},
    {"eglGetConfigAttrib", tell<kEgl, 1, 2>},
    {"eglCreateContext", for_context<1>},
    {"eglDestroyContext", for_context<kNone, 1>},
    {"eglCreateWindowSurface", for_window<1>},
    {"eglCreatePlatformWindowSurface", for_window<1>},
    {"eglCreatePixmapSurface", for_window<1>},
    {"eglCreatePbufferSurface", for_window<1>},
    {"eglDestroySurface", for_window<kNone, 1>},

    {"wglChoosePixelFormatARB", choose<kWgl, 1, 4, 5>},
    {"wglChoosePixelFormatEXT", choose<kWgl, 1, 4, 5>},
    {"wglChoosePixelFormat", wgl_choose},
    {"wglDescribePixelFormat", wgl_describe},
    {"wglGetPixelFormatAttribiv", wgl_tell},
    {"wglGetPixelFormatAttribfv", wgl_tell},
    {"wglSetPixelFormat", wgl_set_format},
    {"wglGetPixelFormat", for_window<kResult, 0>},
    {"wglCreatePbuffer", for_window<1>},
    {"wglGetPbufferDC", wgl_get_pbuffer_dc},
    {"wglCreateContext", wgl_create_context},
    {"wglCreateLayerContext", wgl_create_context},
    {"wglCreateContextAttribs", wgl_create_context},
    {"wglDeleteContext", for_context<kNone, 0>},

    {"CGLChoosePixelFormat", choose<kCgl, 0, 1, 2>},
    {"CGLDescribePixelFormat", tell<kCgl, 0, 2>},
    {"CGLCreateContext", for_context<0, 2>},
    {"CGLDestroyContext", for_context<kNone, 0>},
};

}  // namespace

VisualCall find_visual_call(std::string_view name) {
  for (const std::string_view suffix : {"", "ARB", "EXT", "SGIX"}) {
    if (!name.ends_with(suffix)) continue;
    const Row* row =
        std::ranges::find(kRows, name.substr(0, name.size() - suffix.size()), &Row::name);
    if (row != std::end(kRows)) return row->action;
  }
  return nullptr;
}

}  // namespace texsim::stream::trace
