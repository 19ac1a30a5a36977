#include "texsim/gl/context.hpp"

#include <bit>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/state/registers.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

static_assert(kMaxTextureUnits == packet::kTextureStages);

const char* error_name(GLenum code) {
  constexpr const char* kNames[] = {"GL_INVALID_ENUM",      "GL_INVALID_VALUE",
                                    "GL_INVALID_OPERATION", "GL_STACK_OVERFLOW",
                                    "GL_STACK_UNDERFLOW",   "GL_OUT_OF_MEMORY"};
  return code - GL_INVALID_ENUM < std::size(kNames) ? kNames[code - GL_INVALID_ENUM] : nullptr;
}

template <typename Action>
Value counting_refusals(Device& device, Action action) {
  try {
    return action();
  } catch (const Refusal& refusal) {
    if (!device.keep_going()) throw;
    device.count_unsupported(refusal.what());
    return {};
  }
}

}  // namespace

Context::Context(Device& device, Context* share)
    : device_(device),
      bindings_(bindings_by_function()),
      state_(std::make_unique<State>(device.driver().commands())),
      images_(make_image_module(*this)) {
  if (share != nullptr) share_objects_with(*share);
}

Context::~Context() { device_.set_programmed_for(nullptr); }

Value Context::call(const Function& function, std::span<const Value> arguments) {
  const Binding* binding = bindings_[function.core_index];
  if (binding == nullptr) {
    if (!function.is_query()) unsupported(function.name);
    return {};
  }
  return counting_refusals(device_, [&] {
    if (arguments.size() != function.parameter_count) {
      throw Refusal("a call with the wrong number of arguments");
    }
    const bool compiles = state_->list.open && (binding->flags & Binding::kImmediate) == 0;
    if (compiles && compile(*binding, function, arguments)) return Value();
    return dispatch(*binding, function, arguments.data());
  });
}

Value Context::call(std::string_view name, std::initializer_list<Value> arguments) {
  const Function* function = find_function(name);
  if (function == nullptr) throw std::invalid_argument(std::string(name) + " is not a GL function");
  return call(*function, arguments);
}

Value Context::execute(const Function& function, const Value* arguments) {
  return counting_refusals(
      device_, [&] { return dispatch(*bindings_[function.core_index], function, arguments); });
}

bool Context::compile(const Binding& binding, const Function& function,
                      std::span<const Value> arguments) {
  ListState& list = state_->list;
  check_list_room(*state_, 0);
  return list.open->record(*this, binding, function, arguments) && list.mode == GL_COMPILE;
}

Value Context::dispatch(const Binding& binding, const Function& function, const Value* arguments) {
  if ((binding.flags & Binding::kVertex) == 0) {
    if (!check(!state_->inside_begin && has(binding.level), GL_INVALID_OPERATION)) return {};
    if ((binding.flags & Binding::kGeometry) == 0) device_.set_programmed_for(nullptr);
  }
  return binding.invoke(*this, function, arguments);
}

void Context::bind(std::shared_ptr<Drawable> draw, std::shared_ptr<Drawable> read) {
  draw_ = std::move(draw);
  read_ = std::move(read);
  device_.set_programmed_for(nullptr);
  if (!draw_ || std::exchange(ever_bound_, true)) return;
  state_->scissor = state_->viewport.box = {0, 0, draw_->width(), draw_->height()};
  if (!draw_->double_buffered()) state_->color.draw_buffer = state_->read_buffer = GL_FRONT;
}

void Context::share_objects_with(Context& other) {
  state_->shared = other.state_->shared;
  images_->share_objects_with(*other.images_);
  device_.set_programmed_for(nullptr);
}

void Context::reset_scissor(int width, int height) {
  state_->scissor = {0, 0, width, height};
  device_.set_programmed_for(nullptr);
}

bool Context::framebuffer_object_bound() const { return state_->later.draw_framebuffer != 0; }

bool Context::mapping_alive(const Memory& mapping) const {
  const auto& buffers = state_->shared->buffers.all();
  return std::any_of(buffers.begin(), buffers.end(), [&](const auto& entry) {
    const Buffer* buffer = entry.second.get();
    return buffer != nullptr && buffer->mapped &&
           buffer->bytes.data() + buffer->map_offset == mapping.data() &&
           mapping.size <= buffer->map_length;
  });
}

void Context::error(GLenum code) {
  if (state_->error == GL_NO_ERROR) state_->error = code;
  const char* name = error_name(code);
  if (name != nullptr) return device_.count_error(name);
  device_.count_error(enum_name(code));
}

bool Context::executing_list() const { return state_->list.depth > 0; }

unsigned Context::texture_units() const { return kMaxTextureUnits; }

unsigned Context::active_texture() const { return state_->texture.active_unit; }

Buffer* Context::bound_buffer(GLenum target) const {
  const auto* binding = buffer_binding(*this, target);
  return binding != nullptr ? binding->get() : nullptr;
}

RasterPosition& Context::raster_position() { return state_->raster; }

std::array<float, 16> Context::color_matrix() const {
  return std::bit_cast<std::array<float, 16>>(state_->matrices.color.top());
}

uint32_t Context::read_buffer() const {
  const bool has_back = read_ && read_->double_buffered();
  const bool back = has_back && buffers_named(state_->read_buffer) == packet::kBackBuffer;
  return back ? packet::kBackBuffer : packet::kFrontBuffer;
}

bool Context::prepare_fragments() {
  const State& state = *state_;
  if (state.later.program != 0 || state.later.program_pipeline != 0 ||
      state.enabled[kVertexProgram] || state.enabled[kFragmentProgram]) {
    throw Refusal("drawing with a shader program");
  }
  return program_board(true);
}

bool Context::prepare_clear() { return program_board(false); }

bool Context::program_board(bool textured) {
  if (framebuffer_object_bound()) throw Refusal("drawing into a framebuffer object");
  if (!draw_ || state_->feedback.mode != GL_RENDER) return false;

  driver::CommandStream& commands = device_.driver().commands();
  if (device_.programmed_for() != this) {
    packet::Registers registers = build_registers(*state_, *draw_);
    if (textured) {
      state_->texture_coordinates = images_->prepare_draw(registers);
      device_.set_programmed_for(this);
    } else {
      registers.raster = commands.registers().raster;
      registers.stage = commands.registers().stage;
      device_.set_programmed_for(nullptr);
    }
    commands.set_registers(registers);
  }
  if ((commands.registers().target.buffers & packet::kFrontBuffer) != 0) draw_->damage_front();
  return true;
}

void check_list_room(const State& state, size_t more_bytes) {
  if (state.shared->list_bytes + state.list.open->bytes() + more_bytes > kMaxListBytes) {
    throw Refusal("more than 512 MiB of display lists");
  }
}

bool check_texture_unit(Context& gl, GLenum unit) {
  if (unit - GL_TEXTURE0 < kMaxTextureUnits) return true;
  // The capturing driver may well have had it.
  if (gl.device().replaying_capture() && unit >= GL_TEXTURE0 && unit <= GL_TEXTURE31) {
    gl.unsupported("more than 4 texture units");
  }
  gl.error(GL_INVALID_ENUM);
  return false;
}

bool prepare_primitives(Context& gl) {
  State& state = gl.state();
  const bool reports = state.feedback.mode != GL_RENDER;
  if (!gl.prepare_fragments() && !reports) return false;
  state.pipeline.transform.configure(state.texture_coordinates, reports);
  return true;
}

}  // namespace texsim::gl
