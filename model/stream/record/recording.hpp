#pragma once

#include <set>
#include <string>
#include <string_view>

#include "texsim/gl/context.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/stream/player.hpp"
#include "texsim/stream/record/chunk_file.hpp"
#include "texsim/stream/record/gl_calls.hpp"
#include "texsim/stream/record/writer.hpp"

namespace texsim::stream::record {

// A trace of all that happens on a device, which texsim and apitrace both replay. It sees the GL
// calls by itself, and is told of contexts and drawables, which it writes as GLX.
// Unless it is committed, it leaves no file. Failures are io::OutputErrors.
class Recording {
 public:
  // The trace grows in `part`, and is whole there at the end of each frame.
  Recording(gl::Device& device, const std::string& program, std::string path, std::string part);
  ~Recording() { device_.set_observer(nullptr); }
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;

  void create_context(const gl::Context& context, const gl::Context* share);
  void destroy_context(const gl::Context& context);
  // After Context::bind. Null releases this thread's context.
  void make_current(const gl::Context* context);

  // The sizes are those asked for, which the board may have cut.
  void create_drawable(const gl::Drawable& drawable, Size size, bool pbuffer);
  void resize_drawable(const gl::Drawable& drawable, Size size);
  void destroy_drawable(const gl::Drawable& drawable);
  void end_frame(const gl::Drawable& drawable, bool swap);

  void mark_unsupported(std::string_view name) { calls_.mark_unsupported(name); }
  // Nothing may follow.
  void commit() { file_.commit(); }

 private:
  gl::Device& device_;
  ChunkFile file_;
  Writer writer_;
  GlCalls calls_;
  std::set<const gl::Drawable*> sized_;  // those whose size glretrace has been given
};

}  // namespace texsim::stream::record
