// What GLVND sees: the library's one exported function, and the table of GLX functions behind it.
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <glvnd/libglxabi.h>

#include <string_view>

#include "contexts.hpp"
#include "entry_points.h"
#include "fonts.hpp"
#include "guard.hpp"
#include "protocol_error.hpp"
#include "unknown_functions.hpp"

namespace texsim::glx {
namespace {

const char* get_client_string(Display* /*display*/, int name) {
  switch (name) {
    case GLX_VENDOR: return "texsim";
    case GLX_VERSION: return "1.4";
    case GLX_EXTENSIONS:
      return "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
             "GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
             "GLX_MESA_swap_control GLX_SGI_swap_control";
    default: return nullptr;
  }
}

const char* query_server_string(Display* display, int /*screen*/, int name) {
  return get_client_string(display, name);
}

const char* query_extensions_string(Display* display, int /*screen*/) {
  return get_client_string(display, GLX_EXTENSIONS);
}

// `kRequest` is the GLX protocol's number for the function, which its errors carry.
template <auto kFunction, int kRequest, typename Result, typename... Arguments>
Result entry_point(Arguments... arguments) {
  try {
    return guarded([&] { return kFunction(arguments...); });
  } catch (const ProtocolError& error) {
    error.deliver(kRequest);
    return Result();
  }
}

// The unnamed argument makes the compiler check our function against GLX's prototype.
template <auto kFunction, int kRequest, typename Result, typename... Arguments>
void* address_of(Result (* /*prototype*/)(Arguments...)) {
  static_assert(std::is_same_v<decltype(kFunction), Result (*)(Arguments...)>);
  return reinterpret_cast<void*>(entry_point<kFunction, kRequest, Result, Arguments...>);
}

void* find_glx_function(std::string_view name) {
#define TEXSIM_GLX(glx_name, function, request) \
  { #glx_name, address_of < function, request>(decltype(&(glx_name)){}) }
  static const std::pair<std::string_view, void*> kFunctions[] = {
      TEXSIM_GLX(glXChooseFBConfig, choose_fb_config, 21),
      TEXSIM_GLX(glXChooseVisual, choose_visual, 14),
      TEXSIM_GLX(glXCopyContext, copy_context, 10),
      TEXSIM_GLX(glXCreateContext, create_context, 3),
      TEXSIM_GLX(glXCreateContextAttribsARB, create_context_attribs, 34),
      TEXSIM_GLX(glXCreateGLXPixmap, create_glx_pixmap, 13),
      TEXSIM_GLX(glXCreateNewContext, create_new_context, 24),
      TEXSIM_GLX(glXCreatePbuffer, create_pbuffer, 27),
      TEXSIM_GLX(glXCreatePixmap, create_pixmap, 22),
      TEXSIM_GLX(glXCreateWindow, create_window, 31),
      TEXSIM_GLX(glXDestroyContext, destroy_context, 4),
      TEXSIM_GLX(glXDestroyGLXPixmap, destroy_pixmap, 15),
      TEXSIM_GLX(glXDestroyPbuffer, destroy_pbuffer, 28),
      TEXSIM_GLX(glXDestroyPixmap, destroy_pixmap, 23),
      TEXSIM_GLX(glXDestroyWindow, destroy_window, 32),
      TEXSIM_GLX(glXGetClientString, get_client_string, 19),
      TEXSIM_GLX(glXGetConfig, get_config, 14),
      TEXSIM_GLX(glXGetFBConfigAttrib, get_fb_config_attrib, 21),
      TEXSIM_GLX(glXGetFBConfigs, get_fb_configs, 21),
      TEXSIM_GLX(glXGetSelectedEvent, get_selected_event, 29),
      TEXSIM_GLX(glXGetSwapIntervalMESA, get_swap_interval_mesa, 16),
      TEXSIM_GLX(glXGetVisualFromFBConfig, get_visual_from_fb_config, 21),
      TEXSIM_GLX(glXIsDirect, is_direct, 6),
      TEXSIM_GLX(glXMakeContextCurrent, make_context_current, 26),
      TEXSIM_GLX(glXMakeCurrent, make_current, 5),
      TEXSIM_GLX(glXQueryContext, query_context, 25),
      TEXSIM_GLX(glXQueryDrawable, query_drawable, 29),
      TEXSIM_GLX(glXQueryExtensionsString, query_extensions_string, 18),
      TEXSIM_GLX(glXQueryServerString, query_server_string, 19),
      TEXSIM_GLX(glXSelectEvent, select_event, 30),
      TEXSIM_GLX(glXSwapBuffers, swap_buffers, 11),
      TEXSIM_GLX(glXSwapIntervalEXT, swap_interval_ext, 16),
      TEXSIM_GLX(glXSwapIntervalMESA, swap_interval_mesa, 16),
      TEXSIM_GLX(glXSwapIntervalSGI, swap_interval_sgi, 16),
      TEXSIM_GLX(glXUseXFont, use_x_font, 12),
      TEXSIM_GLX(glXWaitGL, wait_gl, 8),
      TEXSIM_GLX(glXWaitX, wait_x, 9),
  };
#undef TEXSIM_GLX
  for (const auto& [known, address] : kFunctions) {
    if (known == name) return address;
  }
  return nullptr;
}

// texsim is the only vendor in the process, so its functions need no dispatch of their own.
void* get_dispatch_address(const GLubyte* spelling) {
  const std::string_view name = reinterpret_cast<const char*>(spelling);
  void* known = find_glx_function(name);
  return known != nullptr ? known : unknown_function(name);
}

void* get_proc_address(const GLubyte* spelling) {
  const std::string_view name = reinterpret_cast<const char*>(spelling);
  // GLVND asks here for the GLX functions that a vendor may go without.
  if (name.starts_with("glX")) return find_glx_function(name);
  const gl::Function* function = gl::find_function(name);
  if (function == nullptr) return unknown_function(name);
  return texsim_entry_points[function - gl::all_functions().data()];
}

}  // namespace
}  // namespace texsim::glx

extern "C" __attribute__((visibility("default"))) __GLX_MAIN_PROTO(version, /*exports*/,
                                                                   /*vendor*/, imports) {
  using namespace texsim::glx;
  // To return False would send GLVND on to the system's driver.
  if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION) {
    fail("this system's libglvnd is not the kind that texsim was built for");
  }
  imports->isScreenSupported = [](Display*, int) -> Bool { return True; };
  imports->getProcAddress = get_proc_address;
  imports->getDispatchAddress = get_dispatch_address;
  imports->setDispatchIndex = [](const GLubyte*, int) {};
  return True;
}
