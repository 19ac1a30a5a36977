// Compiled with each Verilated texture_unit, never as part of the command.
#include "shim.hpp"

#include <Vtexture_unit.h>
#include <verilated.h>

#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <stdexcept>
#include <string>
#include <utility>

#if VM_TRACE
#include <verilated_fst_c.h>
#endif

namespace {

struct Context : VerilatedContext {
  Context(int start, int seed) {
    threads(1);
    randReset(start);
    randSeed(seed);
    assertOn(false);
    traceEverOn(VM_TRACE);
  }
};

struct Top {
  Top(int start, int seed) : context(start, seed) {}

  Context context;
  Vtexture_unit unit{&context, ""};
  std::string stop;
#if VM_TRACE
  VerilatedFstC waves;
#endif
};

// Verilator's library works in the context that was made last, which may be that of another unit,
// and gone.
Top& top_of(void* handle) {
  Top& top = *static_cast<Top*>(handle);
  Verilated::threadContextp(&top.context);
  return top;
}

// The first of each pair exists only if the unit has the port.
#define PIN(port)                                                                       \
  template <class Unit>                                                                 \
  auto find_##port(Unit& unit, size_t* bytes, int)->decltype(static_cast<void*>(&unit.port)) { \
    return *bytes = sizeof(unit.port), &unit.port;                                      \
  }                                                                                     \
  void* find_##port(Vtexture_unit&, size_t*, long) { return nullptr; }
TEXSIM_LATER_PINS(PIN)
#undef PIN

void* pin(void* top, const char* name, size_t* bytes) {
  Vtexture_unit& unit = top_of(top).unit;
#define PIN(port) \
  if (std::strcmp(name, #port) == 0) return *bytes = sizeof(unit.port), &unit.port;
  TEXSIM_PINS(PIN)
#undef PIN
#define PIN(port) \
  if (std::strcmp(name, #port) == 0) return find_##port(unit, bytes, 0);
  TEXSIM_LATER_PINS(PIN)
#undef PIN
  return nullptr;
}

const char* set_clock(void* handle, int level) {
  Top& top = top_of(handle);
  top.unit.clk_i = level;
  try {
    top.unit.eval_step();
    return nullptr;
  } catch (const std::runtime_error& stop) {
    top.stop = stop.what();
    return top.stop.c_str();
  }
}

void check_assertions(void* top) { top_of(top).context.assertOn(true); }

void* create(int start, int seed) { return new Top(start, seed); }

void destroy(void* top) { delete &top_of(top); }

#if VM_TRACE
void open_waves(void* handle, const char* path) {
  Top& top = top_of(handle);
  top.unit.trace(&top.waves, 99);
  top.waves.open(path);
}

void dump_waves(void* top, uint64_t time) { top_of(top).waves.dump(time); }
#else
constexpr auto open_waves = nullptr;
constexpr auto dump_waves = nullptr;
#endif

[[noreturn]] void stop_at(const char* file, int line, const std::string& cause) {
  throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": " + cause);
}

// Verilator prints which instance's assertion failed, and then stops without saying.
std::string failed_assertion;

}  // namespace

int texsim_print(const char* format, ...) {
  char text[8192];
  va_list arguments;
  va_start(arguments, format);
  const int length = std::vsnprintf(text, sizeof(text), format, arguments);
  va_end(arguments);
  constexpr char kLead[] = "Assertion failed in ";
  const char* lead = std::strstr(text, kLead);
  if (lead == nullptr || std::strstr(text, "%Error") == nullptr) {
    std::fputs(text, stdout);
    return length;
  }
  const std::string rest = lead + std::strlen(kLead);
  const std::string plain = ": 'assert' failed.";
  failed_assertion = " in " + rest.substr(0, std::min(rest.find(plain), rest.find('\n')));
  return length;
}

// These replace Verilator's own, which end the process.
void vl_stop(const char* file, int line, const char*) {
  stop_at(file, line, "an assertion failed" + std::exchange(failed_assertion, ""));
}
void vl_finish(const char* file, int line, const char*) { stop_at(file, line, "$finish"); }
void vl_fatal(const char* file, int line, const char*, const char* cause) {
  stop_at(file, line, cause);
}

extern "C" __attribute__((visibility("default"))) const TexsimShim* texsim_shim() {
  static const TexsimShim shim = {create,           destroy,    pin,       set_clock,
                                  check_assertions, open_waves, dump_waves};
  return &shim;
}
