#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

// Shaders are only tracked, so that a draw which uses them is refused.

/// glUseProgram geometry
void use_program(Context& gl, GLuint program);
/// glUseShaderProgramEXT immediate geometry
void use_stage_program(Context& gl, GLenum stage, GLuint program);
/// glBindProgramPipeline immediate geometry
void bind_program_pipeline(Context& gl, GLuint pipeline);
/// gl(Multi)?Draw.*(Instanced|BaseVertex|Indirect).* immediate geometry
void later_draw(Context& gl);

/// gl(Lock|Unlock)ArraysEXT|gl.*GREMEDY|gl.*DebugGroup|glDebugMessage.* immediate geometry
// Hints and remarks, which change no result.
void ignore(Context& gl);

}  // namespace texsim::gl::api
