#include <bit>
#include <cstring>
#include <utility>

#include "texsim/gl/geometry/feedback_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {

void ReportBuffer::attach(const Memory& memory, GLsizei words) {
  memory_ = {memory.address, memory.size};
  owner_ = memory.owner != nullptr ? *memory.owner : nullptr;
  attached_ = true;
  capacity_ = words;
  used_ = 0;
}

void ReportBuffer::put(uint32_t word) {
  if (used_ < std::min<uint64_t>(capacity_, memory_.size / sizeof word)) {
    std::memcpy(memory_.data() + used_ * sizeof word, &word, sizeof word);
  }
  ++used_;
}

GLint ReportBuffer::finish() {
  const uint64_t used = std::exchange(used_, 0);
  return used <= static_cast<uint64_t>(capacity_) ? static_cast<GLint>(used) : -1;
}

void Feedback::report_number(float number) {
  if (mode == GL_FEEDBACK) feedback.put(std::bit_cast<uint32_t>(number));
}

void Feedback::report_vertex(const Vertex& vertex, const Vec4& color) {
  const packet::Vertex& window = vertex.window;
  if (mode == GL_SELECT) {
    hit = true;
    nearest = std::min(nearest, window.z);
    farthest = std::max(farthest, window.z);
    return;
  }
  // Each type holds all that the one before it does.
  report_number(window.x);
  report_number(window.y);
  if (type >= GL_3D) report_number(window.z);
  if (type == GL_4D_COLOR_TEXTURE) report_number(vertex.clip.w);
  if (type >= GL_3D_COLOR) {
    for (const float component : floats(color)) report_number(component);
  }
  if (type >= GL_3D_COLOR_TEXTURE) {
    for (const float coordinate : window.texture[0]) report_number(coordinate);
  }
}

void Feedback::close_hit() {
  if (!std::exchange(hit, false)) return;
  selection.put(names.size());
  for (const double depth : {std::exchange(nearest, 1.0F), std::exchange(farthest, 0.0F)}) {
    selection.put(saturate<uint32_t>(depth * UINT32_MAX + 0.5));
  }
  for (const GLuint name : names) selection.put(name);
  ++hit_records;
}

namespace api {
namespace {

// The name stack, ready to be changed; null outside selection mode, where changes are ignored.
std::vector<GLuint>* open_names(Context& gl) {
  Feedback& feedback = gl.state().feedback;
  if (feedback.mode != GL_SELECT) return nullptr;
  feedback.close_hit();
  return &feedback.names;
}

}  // namespace

GLint render_mode(Context& gl, GLenum mode) {
  Feedback& state = gl.state().feedback;
  if (!gl.check(one_of(mode, {GL_RENDER, GL_SELECT, GL_FEEDBACK}), GL_INVALID_ENUM)) return 0;
  const ReportBuffer& buffer = mode == GL_SELECT ? state.selection : state.feedback;
  if (!gl.check(mode == GL_RENDER || buffer.attached(), GL_INVALID_OPERATION)) return 0;

  const GLenum previous = std::exchange(state.mode, mode);
  if (previous == GL_RENDER) return 0;
  if (previous == GL_FEEDBACK) return state.feedback.finish();
  state.close_hit();
  state.names.clear();
  const GLint records = std::exchange(state.hit_records, 0);
  return state.selection.finish() < 0 ? -1 : records;
}

void feedback_buffer(Context& gl, GLsizei size, GLenum type, Memory buffer) {
  Feedback& state = gl.state().feedback;
  if (state.mode == GL_FEEDBACK) return gl.error(GL_INVALID_OPERATION);
  if (size < 0) return gl.error(GL_INVALID_VALUE);
  if (type < GL_2D || type > GL_4D_COLOR_TEXTURE) return gl.error(GL_INVALID_ENUM);
  state.type = type;
  state.feedback.attach(buffer, size);
}

void pass_through(Context& gl, float token) {
  gl.state().feedback.report_number(GL_PASS_THROUGH_TOKEN);
  gl.state().feedback.report_number(token);
}

void select_buffer(Context& gl, GLsizei size, Memory buffer) {
  Feedback& state = gl.state().feedback;
  if (state.mode == GL_SELECT) return gl.error(GL_INVALID_OPERATION);
  if (size < 0) return gl.error(GL_INVALID_VALUE);
  state.selection.attach(buffer, size);
}

void init_names(Context& gl) {
  if (auto* names = open_names(gl)) names->clear();
}

void load_name(Context& gl, GLuint name) {
  auto* names = open_names(gl);
  if (names != nullptr && gl.check(!names->empty(), GL_INVALID_OPERATION)) names->back() = name;
}

void push_name(Context& gl, GLuint name) {
  auto* names = open_names(gl);
  if (names != nullptr && gl.check(names->size() < kMaxNameDepth, GL_STACK_OVERFLOW)) {
    names->push_back(name);
  }
}

void pop_name(Context& gl) {
  auto* names = open_names(gl);
  if (names != nullptr && gl.check(!names->empty(), GL_STACK_UNDERFLOW)) names->pop_back();
}

}  // namespace api
}  // namespace texsim::gl
