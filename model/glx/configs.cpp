#include "configs.hpp"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <map>
#include <vector>

#include "protocol_error.hpp"

namespace texsim::glx {
namespace {

enum Match { kAtLeast, kExactly, kHasBits, kIgnored };

struct Attribute {
  int name;
  int value;
  Match match;
};

constexpr Attribute kAttributes[] = {
    {GLX_USE_GL, True, kIgnored},
    {GLX_RGBA, True, kIgnored},
    {GLX_LEVEL, 0, kExactly},
    {GLX_STEREO, False, kExactly},
    {GLX_AUX_BUFFERS, 0, kAtLeast},
    {GLX_RED_SIZE, 8, kAtLeast},
    {GLX_GREEN_SIZE, 8, kAtLeast},
    {GLX_BLUE_SIZE, 8, kAtLeast},
    {GLX_DEPTH_SIZE, 24, kAtLeast},
    {GLX_STENCIL_SIZE, 8, kAtLeast},
    {GLX_ACCUM_RED_SIZE, 16, kAtLeast},
    {GLX_ACCUM_GREEN_SIZE, 16, kAtLeast},
    {GLX_ACCUM_BLUE_SIZE, 16, kAtLeast},
    {GLX_ACCUM_ALPHA_SIZE, 16, kAtLeast},
    {GLX_SAMPLE_BUFFERS, 0, kAtLeast},
    {GLX_SAMPLES, 0, kAtLeast},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, kHasBits},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, kHasBits},
    {GLX_X_RENDERABLE, True, kExactly},
    {GLX_X_VISUAL_TYPE, GLX_TRUE_COLOR, kExactly},
    {GLX_CONFIG_CAVEAT, GLX_NONE, kExactly},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, kExactly},
    {GLX_TRANSPARENT_INDEX_VALUE, 0, kIgnored},
    {GLX_TRANSPARENT_RED_VALUE, 0, kIgnored},
    {GLX_TRANSPARENT_GREEN_VALUE, 0, kIgnored},
    {GLX_TRANSPARENT_BLUE_VALUE, 0, kIgnored},
    {GLX_TRANSPARENT_ALPHA_VALUE, 0, kIgnored},
    {GLX_MAX_PBUFFER_WIDTH, kMaxPbufferSide, kIgnored},
    {GLX_MAX_PBUFFER_HEIGHT, kMaxPbufferSide, kIgnored},
    {GLX_MAX_PBUFFER_PIXELS, kMaxPbufferSide* kMaxPbufferSide, kIgnored},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, False, kExactly},
};

using Wishes = std::map<int, int>;

std::optional<Attribute> describe(const Config& config, int name) {
  switch (name) {
    case GLX_BUFFER_SIZE: return Attribute{name, config.has_alpha ? 32 : 24, kAtLeast};
    case GLX_ALPHA_SIZE: return Attribute{name, config.has_alpha ? 8 : 0, kAtLeast};
    case GLX_DOUBLEBUFFER: return Attribute{name, config.double_buffered, kExactly};
    case GLX_FBCONFIG_ID: return Attribute{name, config.id(), kExactly};
    case GLX_VISUAL_ID: return Attribute{name, static_cast<int>(config.visual), kIgnored};
    case GLX_SCREEN: return Attribute{name, config.screen, kIgnored};
    default: break;
  }
  for (const Attribute& attribute : kAttributes) {
    if (attribute.name == name) return attribute;
  }
  return std::nullopt;
}

bool grants(const Config& config, int name, int wish) {
  if (wish == static_cast<int>(GLX_DONT_CARE)) return true;
  const std::optional<Attribute> have = describe(config, name);
  if (!have) return false;
  switch (have->match) {
    case kAtLeast: return have->value >= wish;
    case kExactly: return have->value == wish;
    case kHasBits: return (have->value & wish) == wish;
    default: return true;
  }
}

// Handles point in here, so nothing is ever removed.
std::deque<Config> known_configs;

const Config* intern(const Config& wanted) {
  for (const Config& config : known_configs) {
    if (config.id() == wanted.id() && config.visual == wanted.visual) return &config;
  }
  return &known_configs.emplace_back(wanted);
}

// TrueColor visuals of the screen's own depth, the default one first.
std::vector<VisualID> usable_visuals(Display* display, int screen) {
  if (screen < 0 || screen >= ScreenCount(display)) return {};
  XVisualInfo wanted{};
  wanted.screen = screen;
  wanted.depth = DefaultDepth(display, screen);
  wanted.c_class = TrueColor;
  int count = 0;
  XVisualInfo* found = XGetVisualInfo(display, VisualScreenMask | VisualDepthMask | VisualClassMask,
                                      &wanted, &count);
  std::vector<VisualID> visuals(count);
  std::transform(found, found + count, visuals.begin(), [](auto& v) { return v.visualid; });
  XFree(found);
  const VisualID preferred = XVisualIDFromVisual(DefaultVisual(display, screen));
  std::stable_partition(visuals.begin(), visuals.end(), [&](auto id) { return id == preferred; });
  return visuals;
}

// In GLX's order of preference, which puts no alpha first, then single buffering. The last
// and fullest configuration gets the default visual.
std::vector<const Config*> matching(Display* display, int screen, const Wishes& wishes) {
  const std::vector<VisualID> visuals = usable_visuals(display, screen);
  std::vector<const Config*> configs;
  for (size_t i = std::min<size_t>(visuals.size(), 4); i-- > 0;) {
    configs.push_back(intern({screen, visuals[i], i % 2 == 0, i < 2}));
  }
  std::erase_if(configs, [&](const Config* config) {
    return !std::all_of(wishes.begin(), wishes.end(),
                        [&](auto wish) { return grants(*config, wish.first, wish.second); });
  });
  return configs;
}

XVisualInfo* visual_info(Display* display, int screen, VisualID visual) {
  XVisualInfo wanted{};
  wanted.screen = screen;
  wanted.visualid = visual;
  int count = 0;
  return XGetVisualInfo(display, VisualScreenMask | VisualIDMask, &wanted, &count);
}

int answer(const Config& config, int name, int* value) {
  const std::optional<int> found = config.attribute(name);
  if (!found) return GLX_BAD_ATTRIBUTE;
  *value = *found;
  return Success;
}

}  // namespace

std::optional<int> Config::attribute(int name) const {
  const std::optional<Attribute> found = describe(*this, name);
  return found ? std::optional(found->value) : std::nullopt;
}

const Config& config_of(Display* display, GLXFBConfig handle) {
  for (const Config& config : known_configs) {
    if (static_cast<const void*>(&config) == handle) return config;
  }
  throw ProtocolError(display, GlxError::kBadFbConfig);
}

const Config& config_of(Display* display, const XVisualInfo* visual) {
  const Config* config = find_config(display, visual->screen, visual->visualid);
  if (config == nullptr) throw ProtocolError(display, BadValue, visual->visualid);
  return *config;
}

const Config* find_config(Display* display, int screen, VisualID visual) {
  const std::vector<const Config*> configs = matching(display, screen, {});
  for (const Config* config : configs) {
    if (config->visual == visual) return config;
  }
  XVisualInfo* info = visual_info(display, screen, visual);
  const bool true_colour = info != nullptr && info->c_class == TrueColor;
  XFree(info);
  return true_colour && !configs.empty() ? configs.back() : nullptr;
}

int listed_value(const int* list, int name, int otherwise) {
  for (; list != nullptr && *list != None; list += 2) {
    if (*list == name) otherwise = list[1];
  }
  return otherwise;
}

XVisualInfo* choose_visual(Display* display, int screen, int* list) {
  Wishes wishes{{GLX_RGBA, False}, {GLX_DOUBLEBUFFER, False}};
  while (list != nullptr && *list != None) {
    const int name = *list++;
    const bool is_flag =
        name == GLX_USE_GL || name == GLX_RGBA || name == GLX_DOUBLEBUFFER || name == GLX_STEREO;
    wishes[name] = is_flag ? True : *list++;
  }
  if (wishes[GLX_RGBA] == False) return nullptr;  // the board has no colour-index mode
  const std::vector<const Config*> configs = matching(display, screen, wishes);
  return configs.empty() ? nullptr : visual_info(display, screen, configs.front()->visual);
}

int get_config(Display* display, XVisualInfo* visual, int name, int* value) {
  if (const Config* config = find_config(display, visual->screen, visual->visualid)) {
    return answer(*config, name, value);
  }
  if (name != GLX_USE_GL) return GLX_BAD_VISUAL;
  *value = False;
  return Success;
}

GLXFBConfig* choose_fb_config(Display* display, int screen, const int* list, int* count) {
  Wishes wishes;
  if (const int id = listed_value(list, GLX_FBCONFIG_ID, -1); id != -1) {
    wishes[GLX_FBCONFIG_ID] = id;
  } else {
    for (; list != nullptr && *list != None; list += 2) wishes[list[0]] = list[1];
  }
  const std::vector<const Config*> configs = matching(display, screen, wishes);
  *count = static_cast<int>(configs.size());
  if (configs.empty()) return nullptr;
  auto* handles = static_cast<const void**>(std::calloc(configs.size(), sizeof(void*)));
  std::copy(configs.begin(), configs.end(), handles);
  return reinterpret_cast<GLXFBConfig*>(const_cast<void**>(handles));
}

GLXFBConfig* get_fb_configs(Display* display, int screen, int* count) {
  return choose_fb_config(display, screen, nullptr, count);
}

int get_fb_config_attrib(Display* display, GLXFBConfig handle, int name, int* value) {
  return answer(config_of(display, handle), name, value);
}

XVisualInfo* get_visual_from_fb_config(Display* display, GLXFBConfig handle) {
  const Config& config = config_of(display, handle);
  return visual_info(display, config.screen, config.visual);
}

}  // namespace texsim::glx
