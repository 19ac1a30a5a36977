#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>

#include "texsim/gl/device.hpp"
#include "texsim/gl/function.hpp"
#include "texsim/gl/types.hpp"
#include "texsim/gl/value.hpp"

namespace texsim::packet {
struct Vertex;
struct VertexFormat;
}  // namespace texsim::packet

namespace texsim::gl {

class Drawable;
class ImageModule;
struct Binding;
struct Buffer;
struct RasterPosition;
struct State;

// One fixed-function OpenGL context.
class Context {
 public:
  explicit Context(Device& device, Context* share = nullptr);
  ~Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  // ---- For front ends.

  // Executes a call, or records it in the open display list. A function with no implementation
  // is counted as unsupported. Throws Refusal unless the device is set to keep going.
  Value call(const Function& function, std::span<const Value> arguments);
  // The same by name, which costs a search.
  Value call(std::string_view name, std::initializer_list<Value> arguments = {});

  // The first drawable sets the viewport and scissor box. With none, drawing does nothing.
  void bind(std::shared_ptr<Drawable> draw, std::shared_ptr<Drawable> read);
  // Gives up this context's lists, textures and buffers for those of `other`.
  void share_objects_with(Context& other);
  // Sets the scissor box directly, even while a list is being compiled.
  void reset_scissor(int width, int height);
  // Whether a framebuffer object is bound for drawing.
  bool framebuffer_object_bound() const;
  // Whether what glMapBuffer or glMapBufferRange returned may still be written.
  bool mapping_alive(const Memory& mapping) const;

  // ---- For the implementations of GL functions.

  Device& device() const { return device_; }
  config::GlLevel level() const { return device_.config().gl.level; }
  bool has(config::GlLevel needed) const { return level() >= needed; }
  bool extended() const { return has(config::GlLevel::kExtended); }

  void error(GLenum code);
  // Raises `code` unless `condition` holds; returns `condition`.
  bool check(bool condition, GLenum code) {
    if (!condition) error(code);
    return condition;
  }
  // An enumerant that raises an error is named without this, unless the context claims to have it.
  void unsupported(std::string_view name);

  // True for a call that comes out of a display list, whose data its CompileHook prepared.
  bool executing_list() const;
  unsigned texture_units() const;
  unsigned active_texture() const;
  Buffer* bound_buffer(GLenum target) const;  // null if none
  RasterPosition& raster_position();
  std::array<float, 16> color_matrix() const;  // by columns
  Drawable* draw_drawable() const { return draw_.get(); }
  Drawable* read_drawable() const { return read_.get(); }
  uint32_t read_buffer() const;  // packet::kFrontBuffer or packet::kBackBuffer

  // Call before sending fragments to the board: it brings every register up to date. Returns false
  // if nothing is to be drawn, and throws Refusal if a shader is in use.
  bool prepare_fragments();
  // The same for commands that neither shaders nor textures affect. glClear passes its bits.
  bool prepare_clear(GLbitfield cleared = 0);
  // After prepare_fragments: the raster position as the board takes it.
  void raster_vertex(packet::Vertex& vertex, packet::VertexFormat& format) const;
  // Handles a pixel rectangle or bitmap in selection and feedback modes, given its feedback token.
  // Returns false in render mode, where the caller draws it.
  bool report_raster(GLenum token);

  ImageModule& images() const { return *images_; }
  State& state() const { return *state_; }
  // Runs a call at once, without recording it.
  Value execute(const Function& function, const Value* arguments);

 private:
  Value perform(const Function& function, std::span<const Value> arguments);
  // Returns true if nothing is left to do.
  bool compile(const Binding& binding, const Function& function, std::span<const Value> arguments);
  bool program_board(bool textured, GLbitfield cleared = 0);
  bool admits(const Binding& binding, const Function& function, const Value* arguments);
  Value dispatch(const Binding& binding, const Function& function, const Value* arguments);

  Device& device_;
  const Binding* const* bindings_;
  std::shared_ptr<Drawable> draw_;
  std::shared_ptr<Drawable> read_;
  bool ever_bound_ = false;
  std::unique_ptr<State> state_;
  std::unique_ptr<ImageModule> images_;
};

}  // namespace texsim::gl
