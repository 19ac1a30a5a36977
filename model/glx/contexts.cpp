#include "contexts.hpp"

#include <map>
#include <utility>

#include "guard.hpp"
#include "protocol_error.hpp"
#include "session.hpp"

namespace texsim::glx {
namespace {

using Version = std::pair<int, int>;

std::map<GLXContext, std::shared_ptr<Context>> contexts;
// Contexts that were destroyed while current, and live until they are released.
std::map<Context*, std::shared_ptr<Context>> doomed;
thread_local Context* current = nullptr;

Context& context_of(Display* display, GLXContext handle) {
  if (current != nullptr && static_cast<void*>(current) == handle) return *current;
  const auto found = contexts.find(handle);
  if (found == contexts.end()) throw ProtocolError(display, GlxError::kBadContext);
  return *found->second;
}

GLXContext add(Display* display, const Config& config, int render_type, GLXContext share) {
  if (render_type != GLX_RGBA_TYPE) {
    throw ProtocolError(display, render_type == GLX_COLOR_INDEX_TYPE ? BadMatch : BadValue);
  }
  auto context =
      std::make_shared<Context>(config, share != nullptr ? &context_of(display, share) : nullptr);
  auto* handle = reinterpret_cast<GLXContext>(context.get());
  contexts[handle] = std::move(context);
  return handle;
}

Version board_version() {
  constexpr Version kByLevel[] = {{1, 1}, {1, 2}, {1, 5}};
  return kByLevel[static_cast<int>(session_device().config().gl.level)];
}

bool is_gl_version(Version version) {
  constexpr int kLastMinor[] = {5, 1, 3, 6};
  const auto [major, minor] = version;
  return major >= 1 && minor >= 0 && (major > 4 || minor <= kLastMinor[major - 1]);
}

void check_attributes(Display* display, const int* list) {
  for (const int* name = list; name != nullptr && *name != None; name += 2) {
    if (*name != GLX_CONTEXT_MAJOR_VERSION_ARB && *name != GLX_CONTEXT_MINOR_VERSION_ARB &&
        *name != GLX_CONTEXT_FLAGS_ARB && *name != GLX_CONTEXT_PROFILE_MASK_ARB &&
        *name != GLX_RENDER_TYPE && *name != GLX_SCREEN) {
      throw ProtocolError(display, BadValue, *name);
    }
  }
  const int flags = listed_value(list, GLX_CONTEXT_FLAGS_ARB, 0);
  const bool forward = (flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB) != 0;
  if ((flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB)) != 0) {
    throw ProtocolError(display, BadValue, flags);
  }
  const int profile =
      listed_value(list, GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB);
  if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
      profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB) {
    throw ProtocolError(display, GlxError::kBadProfile, profile);
  }
  const Version version{listed_value(list, GLX_CONTEXT_MAJOR_VERSION_ARB, 1),
                        listed_value(list, GLX_CONTEXT_MINOR_VERSION_ARB, 0)};
  if (!is_gl_version(version) || (forward && version.first < 3)) {
    throw ProtocolError(display, BadMatch);
  }
  if (version > board_version()) throw ProtocolError(display, GlxError::kBadFbConfig);
}

void release_current(const Context* next) {
  Context* context = std::exchange(current, nullptr);
  if (context == nullptr) return;
  context->show_front_drawing();
  context->gl.bind(nullptr, nullptr);
  if (auto* trace = recording()) trace->make_current(nullptr);
  context->display = nullptr;
  context->draw = context->read = nullptr;
  if (context != next) doomed.erase(context);
}

}  // namespace

Context::Context(const Config& its_config, Context* share)
    : config(its_config), gl(session_device(), share != nullptr ? &share->gl : nullptr) {
  if (auto* trace = recording()) trace->create_context(gl, share != nullptr ? &share->gl : nullptr);
}

Context::~Context() {
  or_fail([this] {
    if (auto* trace = recording()) trace->destroy_context(gl);
  });
}

void Context::follow_windows() const {
  draw->follow_window();
  if (read != draw) read->follow_window();
}

void Context::show_front_drawing() const { draw->show_front_drawing(); }

Context* current_context() { return current; }

GLXContext create_context(Display* display, XVisualInfo* visual, GLXContext share,
                          Bool /*direct*/) {
  return add(display, config_of(display, visual), GLX_RGBA_TYPE, share);
}

GLXContext create_new_context(Display* display, GLXFBConfig config, int render_type,
                              GLXContext share, Bool /*direct*/) {
  return add(display, config_of(display, config), render_type, share);
}

GLXContext create_context_attribs(Display* display, GLXFBConfig config, GLXContext share,
                                  Bool direct, const int* list) {
  check_attributes(display, list);
  return create_new_context(display, config, listed_value(list, GLX_RENDER_TYPE, GLX_RGBA_TYPE),
                            share, direct);
}

void destroy_context(Display* display, GLXContext handle) {
  if (doomed.contains(reinterpret_cast<Context*>(handle))) return;
  const auto entry = contexts.extract(handle);
  if (entry.empty()) throw ProtocolError(display, GlxError::kBadContext);
  if (entry.mapped()->display != nullptr) doomed[entry.mapped().get()] = entry.mapped();
}

void copy_context(Display* display, GLXContext /*from*/, GLXContext to, unsigned long /*mask*/) {
  context_of(display, to);
  count_unsupported("glXCopyContext");
}

Bool is_direct(Display* /*display*/, GLXContext /*handle*/) { return True; }

int query_context(Display* display, GLXContext handle, int name, int* value) {
  const Config& config = context_of(display, handle).config;
  switch (name) {
    case GLX_FBCONFIG_ID: *value = config.id(); break;
    case GLX_RENDER_TYPE: *value = GLX_RGBA_TYPE; break;
    case GLX_SCREEN: *value = config.screen; break;
    default: return GLX_BAD_ATTRIBUTE;
  }
  return Success;
}

Bool make_current(Display* display, GLXDrawable drawable, GLXContext handle) {
  return make_context_current(display, drawable, drawable, handle);
}

Bool make_context_current(Display* display, GLXDrawable draw, GLXDrawable read, GLXContext handle) {
  if (handle == nullptr) {
    release_current(nullptr);
    return True;
  }
  Context& context = context_of(display, handle);
  if (context.display != nullptr && &context != current) throw ProtocolError(display, BadAccess);
  if (draw == None || read == None) throw ProtocolError(display, BadMatch);
  std::shared_ptr<Surface> draw_surface = surface_of(display, draw);
  std::shared_ptr<Surface> read_surface = surface_of(display, read);

  release_current(&context);
  current = &context;
  context.display = display;
  context.draw = std::move(draw_surface);
  context.read = std::move(read_surface);
  context.follow_windows();
  context.gl.bind(context.draw->buffers(), context.read->buffers());
  if (auto* trace = recording()) trace->make_current(&context.gl);
  note_bound(context.draw->buffers());
  return True;
}

void wait_gl() {
  if (current != nullptr) current->show_front_drawing();
}

void wait_x() {
  if (current != nullptr) current->follow_windows();
}

int swap_interval_sgi(int interval) {
  return interval > 0 ? swap_interval_mesa(interval) : GLX_BAD_VALUE;
}

int swap_interval_mesa(unsigned interval) {
  if (current == nullptr) return GLX_BAD_CONTEXT;
  if (static_cast<int>(interval) < 0) return GLX_BAD_VALUE;
  current->draw->swap_interval = interval;
  return Success;
}

int get_swap_interval_mesa() { return current != nullptr ? current->draw->swap_interval : 0; }

}  // namespace texsim::glx
