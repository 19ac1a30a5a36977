#include "texsim/gl/context.hpp"

#include <algorithm>
#include <bit>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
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
Value counting_refusals(const Context& gl, Action action) {
  std::string cause;
  try {
    return action();
  } catch (const MissingData& missing) {
    cause = gl.state().omissions.explain_missing_data(missing.what());
  } catch (const Refusal& refusal) {
    cause = refusal.what();
  }
  if (!gl.device().keep_going()) throw Refusal(cause);
  gl.device().count_unsupported(cause);
  return {};
}

bool uses_shader(const State& state) {
  const std::span switches = std::span(state.enabled).subspan(kShader0, kMaxShaderSwitches);
  return state.later.program != 0 || state.later.program_pipeline != 0 ||
         !state.later.programmed_stages.empty() || std::ranges::count(switches, true) != 0;
}

// A 16-bit framebuffer has no room for planes that the program's visual had.
void name_lost_planes(Context& gl, const Drawable& drawable) {
  const Planes& wanted = drawable.wanted_planes();
  const State& state = gl.state();
  if (wanted.stencil && !drawable.planes().stencil && state.enabled[kStencilTest]) {
    gl.unsupported("the stencil test, with 16-bit depth");
  }
  const auto reads_alpha = [](GLenum factor) {
    return one_of(factor, {GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_SRC_ALPHA_SATURATE});
  };
  const auto& blend = state.color.blend_rgb;
  if (wanted.alpha && !drawable.has_alpha() && state.enabled[kBlend] &&
      (reads_alpha(blend.source) || reads_alpha(blend.destination))) {
    gl.unsupported("destination alpha, with 16-bit colour");
  }
}

}  // namespace

Context::Context(Device& device, Context* share)
    : device_(device),
      bindings_(bindings_by_function()),
      state_(std::make_unique<State>(device.driver().commands())),
      images_(make_image_module(*this)) {
  state_->pipeline.primitives.set_depth_bits(device.config().framebuffer.depth_bits);
  if (share != nullptr) share_objects_with(*share);
}

Context::~Context() { device_.set_programmed_for(nullptr); }

Value Context::call(const Function& function, std::span<const Value> arguments) {
  CallObserver* observer = device_.observer();
  if (observer == nullptr) return perform(function, arguments);
  observer->calling(*this, function, arguments);
  const Value result = perform(function, arguments);
  observer->called(*this, function, arguments, result);
  return result;
}

Value Context::perform(const Function& function, std::span<const Value> arguments) {
  const Binding* binding = bindings_[function.core_index];
  if (binding == nullptr) {
    state_->omissions.note_absent(*this, function);
    return {};
  }
  return counting_refusals(*this, [&] {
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
      *this, [&] { return dispatch(*bindings_[function.core_index], function, arguments); });
}

bool Context::compile(const Binding& binding, const Function& function,
                      std::span<const Value> arguments) {
  ListState& list = state_->list;
  check_list_room(*state_, 0);
  return list.open->record(*this, binding, function, arguments) && list.mode == GL_COMPILE;
}

bool Context::admits(const Binding& binding, const Function& function, const Value* arguments) {
  Omissions& omissions = state_->omissions;
  if (!has(binding.level)) omissions.note_absent(*this, function);
  if (!check(!state_->inside_begin && has(binding.level), GL_INVALID_OPERATION) ||
      omissions.misses_its_unit(*this, function, arguments)) {
    return false;
  }
  if ((binding.flags & Binding::kGeometry) == 0) device_.set_programmed_for(nullptr);
  return true;
}

// With one return the result is built in place; a copy would stall every vertex.
Value Context::dispatch(const Binding& binding, const Function& function, const Value* arguments) {
  Omissions& omissions = state_->omissions;
  const bool runs = (binding.flags & Binding::kVertex) != 0 || admits(binding, function, arguments);
  omissions.outcome = {};
  Value result = runs ? binding.invoke(*this, function, arguments) : Value();
  if (omissions.outcome.error != GL_NO_ERROR) omissions.note_rejected(*this, function, arguments);
  return result;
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

bool Context::framebuffer_object_bound() const { return framebuffer_state(*this).draw != nullptr; }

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
  state_->omissions.outcome.error = code;
  const char* name = error_name(code);
  if (name != nullptr) return device_.count_error(name);
  device_.count_error(enum_name(code));
}

void Context::unsupported(std::string_view name) {
  state_->omissions.outcome.named = true;
  device_.count_unsupported(name);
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
  if (uses_shader(*state_)) throw Refusal("drawing with a shader program");
  return program_board(true);
}

bool Context::prepare_clear(GLbitfield cleared) { return program_board(false, cleared); }

bool Context::program_board(bool textured, GLbitfield cleared) {
  if (state_->feedback.mode != GL_RENDER) return false;
  const auto object = framebuffer_object_bound() ? ObjectTarget::for_drawing(*this) : std::nullopt;
  if (framebuffer_object_bound() ? !object : !draw_) return false;

  driver::CommandStream& commands = device_.driver().commands();
  if (device_.programmed_for() != this) {
    const DrawTarget target = object ? object->target() : window_target(*state_, *draw_);
    packet::Registers registers = build_registers(*state_, target);
    state_->pipeline.primitives.reset_stencil(target.planes.stencil);
    if (textured) {
      if (!object) name_lost_planes(*this, *draw_);
      state_->texture_coordinates = images_->prepare_draw(registers);
      device_.set_programmed_for(this);
    } else {
      registers.raster = commands.registers().raster;
      registers.stage = commands.registers().stage;
      registers.extension = commands.registers().extension;
      device_.set_programmed_for(nullptr);
    }
    commands.set_registers(registers);
  }
  state_->pipeline.primitives.restore_stencil();
  if (object) object->begin_drawing(*this, cleared);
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
