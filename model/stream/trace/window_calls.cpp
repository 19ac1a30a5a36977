#include "texsim/stream/trace/window_calls.hpp"

#include <algorithm>

#include "texsim/stream/trace/glx_names.hpp"

namespace texsim::stream::trace {
namespace {

// Template arguments below are argument positions.

bool returned_false(const Call& call) {
  return call.result.kind != Value::Kind::kAbsent && call.result.as_integer() == 0;
}

template <WindowCall Action>
void if_true(WindowSystem& windows, const Call& call) {
  if (!returned_false(call)) Action(windows, call);
}

// CGL returns an error code.
template <WindowCall Action>
void if_zero(WindowSystem& windows, const Call& call) {
  if (call.result.as_integer() == 0) Action(windows, call);
}

template <int Share, int Context = kResult>
void create_context(WindowSystem& windows, const Call& call) {
  windows.create_context(call.handle(Context), call.handle(Share));
}

template <int Context>
void destroy_context(WindowSystem& windows, const Call& call) {
  windows.destroy_context(call.handle(Context));
}

template <int Draw, int Read, int Context>
void make_current(WindowSystem& windows, const Call& call) {
  windows.make_current(call.handle(Draw), call.handle(Read), call.handle(Context));
}

// Unlike the others, WGL leaves no context current when it fails.
template <int Draw, int Read, int Context>
void wgl_make_current(WindowSystem& windows, const Call& call) {
  if (returned_false(call)) return windows.make_current(0, 0, 0);
  make_current<Draw, Read, Context>(windows, call);
}

void wgl_share_lists(WindowSystem& windows, const Call& call) {
  windows.share_objects(call.handle(0), call.handle(1));
}

template <int Window>
void swap(WindowSystem& windows, const Call& call) {
  windows.swap(call.handle(Window));
}

template <int Window>
void wgl_swap(WindowSystem& windows, const Call& call) {
  if (call.result.as_integer() != 0) swap<Window>(windows, call);
}

// Handles are reused, so both creating and destroying a window end what the handle stood for.
template <int Window>
void forget_window(WindowSystem& windows, const Call& call) {
  windows.forget_window(call.handle(Window));
}

template <int Width, int Pbuffer = kResult>
void create_pbuffer(WindowSystem& windows, const Call& call) {
  windows.create_pbuffer(call.handle(Pbuffer), call.integer(Width), call.integer(Width + 1));
}

std::int64_t attribute(std::span<const Value> pairs, std::int64_t name) {
  for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
    if (pairs[i].as_integer() == name) return pairs[i + 1].as_integer();
  }
  return 0;
}

void glx_create_pbuffer(WindowSystem& windows, const Call& call) {
  const std::span<const Value> pairs = call.array(call.argument(2));
  windows.create_pbuffer(call.handle(kResult), attribute(pairs, glx_names::kPbufferWidth),
                         attribute(pairs, glx_names::kPbufferHeight));
}

void wgl_get_pbuffer_dc(WindowSystem& windows, const Call& call) {
  windows.alias_window(call.handle(kResult), call.handle(0));
}

void cgl_set_current(WindowSystem& windows, const Call& call) {
  const Handle context = call.handle(0);
  const Handle window = windows.attached(context);
  windows.attach(context, window);
  windows.make_current(window, window, context);
}

template <int Window>
void cgl_attach(WindowSystem& windows, const Call& call) {
  windows.attach(call.handle(0), call.handle(Window));
}

void cgl_flush(WindowSystem& windows, const Call& call) {
  windows.swap(windows.attached(call.handle(0)));
}

void glx_query_drawable(WindowSystem& windows, const Call& call) {
  if (call.integer(2) == glx_names::kWidth) windows.tell_width(call.handle(3));
  if (call.integer(2) == glx_names::kHeight) windows.tell_height(call.handle(1), call.handle(3));
}

void terminate_frame(WindowSystem& windows, const Call&) { windows.terminate_frame(); }

void no_effect(WindowSystem&, const Call&) {}

struct Row {
  std::string_view name;
  WindowCall action;
};

constexpr Row kSwaps[] = {
    {"glXSwapBuffers", swap<1>},
    {"glXSwapBuffersMscOML", swap<1>},
    {"eglSwapBuffers", swap<1>},
    {"eglSwapBuffersWithDamageEXT", swap<1>},
    {"eglSwapBuffersWithDamageKHR", swap<1>},
    {"wglSwapBuffers", wgl_swap<0>},
    {"wglSwapLayerBuffers", wgl_swap<0>},
    {"wglSwapMultipleBuffers", wgl_swap<kNone>},
    {"CGLFlushDrawable", if_zero<cgl_flush>},
};

constexpr Row kOtherCalls[] = {
    {kFrameTerminator, terminate_frame},

    {"glXCreateContext", create_context<2>},
    {"glXCreateContextAttribsARB", create_context<2>},
    {"glXCreateNewContext", create_context<3>},
    {"glXCreateContextWithConfigSGIX", create_context<3>},
    {"glXDestroyContext", destroy_context<1>},
    {"glXMakeCurrent", if_true<make_current<1, 1, 2>>},
    {"glXMakeContextCurrent", if_true<make_current<1, 2, 3>>},
    {"glXMakeCurrentReadSGI", if_true<make_current<1, 2, 3>>},
    {"glXCreateWindow", forget_window<kResult>},
    {"glXCreatePixmap", forget_window<kResult>},
    {"glXCreateGLXPixmap", forget_window<kResult>},
    {"glXCreatePbuffer", glx_create_pbuffer},
    {"glXCreateGLXPbufferSGIX", create_pbuffer<2>},
    {"glXDestroyWindow", forget_window<1>},
    {"glXDestroyPixmap", forget_window<1>},
    {"glXDestroyGLXPixmap", forget_window<1>},
    {"glXDestroyPbuffer", forget_window<1>},
    {"glXDestroyGLXPbufferSGIX", forget_window<1>},
    {"glXQueryDrawable", glx_query_drawable},
    {"glXBindTexImageEXT", no_effect},  // The tracer adds a glTexImage2D with the image.

    {"eglCreateContext", create_context<2>},
    {"eglDestroyContext", if_true<destroy_context<1>>},
    {"eglMakeCurrent", if_true<make_current<1, 2, 3>>},
    {"eglReleaseThread", make_current<kNone, kNone, kNone>},
    {"eglCreateWindowSurface", forget_window<kResult>},
    {"eglCreatePlatformWindowSurface", forget_window<kResult>},
    {"eglCreatePlatformWindowSurfaceEXT", forget_window<kResult>},
    {"eglCreatePixmapSurface", forget_window<kResult>},
    {"eglCreatePbufferSurface", forget_window<kResult>},
    {"eglDestroySurface", if_true<forget_window<1>>},

    {"wglCreateContext", create_context<kNone>},
    {"wglCreateLayerContext", create_context<kNone>},
    {"wglCreateContextAttribsARB", create_context<1>},
    {"wglDeleteContext", if_true<destroy_context<0>>},
    {"wglShareLists", if_true<wgl_share_lists>},
    {"wglMakeCurrent", wgl_make_current<0, 0, 1>},
    {"wglMakeContextCurrentARB", wgl_make_current<0, 1, 2>},
    {"wglMakeContextCurrentEXT", wgl_make_current<0, 1, 2>},
    {"wglCreatePbufferARB", create_pbuffer<2>},
    {"wglGetPbufferDCARB", wgl_get_pbuffer_dc},
    {"wglReleasePbufferDCARB", forget_window<1>},
    {"wglDestroyPbufferARB", forget_window<0>},

    {"CGLCreateContext", if_zero<create_context<1, 2>>},
    {"CGLDestroyContext", if_zero<destroy_context<0>>},
    {"CGLSetCurrentContext", if_zero<cgl_set_current>},
    {"CGLSetSurface", if_zero<cgl_attach<3>>},
    {"CGLSetPBuffer", if_zero<cgl_attach<1>>},
    {"CGLCreatePBuffer", if_zero<create_pbuffer<0, 5>>},
    {"CGLDestroyPBuffer", forget_window<0>},
};

constexpr std::string_view kSystems[] = {"glX", "egl", "wgl", "CGL"};

// After the system's prefix: questions, waits, pacing and set-up, none of which changes a pixel.
constexpr std::string_view kHarmlessStarts[] = {"BindAPI",
                                                "Choose",
                                                "ClearDrawable",
                                                "ClientWait",
                                                "CreateImage",
                                                "CreateSync",
                                                "Describe",
                                                "DestroyImage",
                                                "DestroyPixelFormat",
                                                "DestroyRendererInfo",
                                                "DestroySync",
                                                "Disable",
                                                "Enable",
                                                "ErrorString",
                                                "Get",
                                                "Initialize",
                                                "Is",
                                                "LockContext",
                                                "Query",
                                                "Release",
                                                "Retain",
                                                "SelectEvent",
                                                "SetFullScreen",
                                                "SetOption",
                                                "SetParameter",
                                                "SetPixelFormat",
                                                "SetVirtualScreen",
                                                "SurfaceAttrib",
                                                "SwapInterval",
                                                "Terminate",
                                                "UnlockContext",
                                                "UpdateContext",
                                                "Wait"};

WindowCall find_in(std::span<const Row> rows, std::string_view name) {
  const auto found =
      std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return row.name == name; });
  return found != rows.end() ? found->action : nullptr;
}

bool starts_with_any(std::string_view name, std::span<const std::string_view> starts) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return name.starts_with(start); });
}

}  // namespace

WindowCall find_window_call(std::string_view name) {
  if (const WindowCall action = find_in(kSwaps, name)) return action;
  if (const WindowCall action = find_in(kOtherCalls, name)) return action;
  const bool harmless =
      starts_with_any(name, kSystems) && starts_with_any(name.substr(3), kHarmlessStarts);
  return harmless ? no_effect : nullptr;
}

bool is_swap(std::string_view name) { return find_in(kSwaps, name) != nullptr; }

}  // namespace texsim::stream::trace
