#include "texsim/gl/objects/occlusion_api.hpp"

#include "texsim/driver/driver.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {

void gen_queries(Context& gl, GLsizei count, Results names) {
  gl.state().queries.objects.generate(gl, count, names);
}

void delete_queries(Context& gl, GLsizei count, const Numbers& names) {
  QueryState& queries = gl.state().queries;
  for_each_name(gl, count, names, [&](GLuint name) {
    if (queries.active == name) queries.active = 0;
    queries.objects.erase(name);
  });
}

bool is_query(Context& gl, GLuint name) { return gl.state().queries.objects.find(name) != nullptr; }

void begin_query(Context& gl, GLenum target, GLuint name) {
  QueryState& queries = gl.state().queries;
  if (target != GL_SAMPLES_PASSED) return gl.error(GL_INVALID_ENUM);
  if (name == 0 || queries.active != 0) return gl.error(GL_INVALID_OPERATION);
  queries.active = name;
  queries.objects.obtain(name);
  queries.samples_at_begin = gl.device().driver().read_sample_count();
}

void end_query(Context& gl, GLenum target) {
  QueryState& queries = gl.state().queries;
  if (target != GL_SAMPLES_PASSED) return gl.error(GL_INVALID_ENUM);
  if (queries.active == 0) return gl.error(GL_INVALID_OPERATION);
  queries.objects.obtain(std::exchange(queries.active, 0))->samples =
      gl.device().driver().read_sample_count() - queries.samples_at_begin;
}

void get_query(Context& gl, GLenum target, GLenum name, Results value) {
  if (target != GL_SAMPLES_PASSED) return gl.error(GL_INVALID_ENUM);
  if (name == GL_CURRENT_QUERY) return value.put(gl.state().queries.active);
  if (name == GL_QUERY_COUNTER_BITS) return value.put(std::numeric_limits<uint64_t>::digits);
  gl.error(GL_INVALID_ENUM);
}

void get_query_object(Context& gl, GLuint query, GLenum name, Results value) {
  const QueryState& queries = gl.state().queries;
  const OcclusionQuery* found = queries.objects.find(query);
  if (found == nullptr || query == queries.active) return gl.error(GL_INVALID_OPERATION);
  if (name == GL_QUERY_RESULT) return value.put(found->samples);
  if (name == GL_QUERY_RESULT_AVAILABLE) return value.put(GL_TRUE);
  gl.error(GL_INVALID_ENUM);
}

}  // namespace texsim::gl::api
