#include "texsim/gl/state/later_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {

void use_program(Context& gl, GLuint program) { gl.state().later.program = program; }

void use_stage_program(Context& gl, GLenum stage, GLuint program) {
  std::set<GLenum>& stages = gl.state().later.programmed_stages;
  stages.erase(stage);
  if (program != 0) stages.insert(stage);
}

void bind_program_pipeline(Context& gl, GLuint pipeline) {
  gl.state().later.program_pipeline = pipeline;
}

void later_draw(Context& gl) {
  gl.prepare_fragments();
  throw Refusal("an instanced, indirect or base-vertex draw");
}

void ignore(Context& /*gl*/) {}

}  // namespace texsim::gl::api
