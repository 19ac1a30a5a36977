#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "texsim/stream/stage.hpp"
#include "texsim/stream/trace/arguments.hpp"
#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/regions.hpp"
#include "texsim/stream/trace/visual_calls.hpp"
#include "texsim/stream/trace/window_calls.hpp"
#include "texsim/stream/trace/window_system.hpp"

namespace texsim::stream::trace {

// Carries out recorded calls. Object names are used as recorded, since we are the GL.
class Replayer {
 public:
  Replayer(Stage& stage, std::string file, Preview preview);
  ~Replayer();

  void replay(const Call& call);
  // At the end of the trace.
  void finish() { windows_.finish(); }
  void add_warnings() const;

 private:
  struct Route;
  using Handler = void (Replayer::*)(const Route&, const Call&);

  // What to do for a function, worked out at its first call.
  struct Route {
    Handler handler = nullptr;
    const gl::Function* function = nullptr;  // set for a call that needs a current context
    WindowCall window_call = nullptr;
    VisualCall visual_call = nullptr;
    bool keeps_pointer = false;
  };

  Route route_for(std::string_view name) const;
  Handler handler_for(const gl::Function& function) const;
  gl::Value forward(const Route& route, const Call& call);

  void on_ignored(const Route&, const Call&) {}
  void on_unknown(const Route&, const Call& call);
  void on_direct3d(const Route&, const Call&);
  void on_window_call(const Route& route, const Call& call);
  void on_marker(const Route&, const Call& call);
  void on_malloc(const Route&, const Call& call);
  void on_memcpy(const Route&, const Call& call);

  void on_gl(const Route& route, const Call& call) { forward(route, call); }
  void on_get(const Route&, const Call& call);
  void on_enable(const Route& route, const Call& call);
  void on_accum(const Route& route, const Call& call);
  void on_generic_attribute(const Route& route, const Call& call);
  void on_viewport(const Route& route, const Call& call);
  void on_blit(const Route& route, const Call& call);
  void on_flush(const Route& route, const Call& call);
  void on_map(const Route& route, const Call& call);
  void on_multi_draw_elements(const Route&, const Call& call);

  Stage& stage_;
  std::string file_;
  Preview preview_;
  WindowSystem windows_;
  Regions regions_;
  Arguments arguments_{regions_};
  std::vector<Route> routes_;                 // by Function::index
  const gl::Function* failed_map_ = nullptr;  // the last, if it gave the program memory
  std::uint64_t calls_without_context_ = 0;
  std::string first_without_context_;
};

}  // namespace texsim::stream::trace
