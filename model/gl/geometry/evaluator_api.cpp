#include "texsim/gl/geometry/evaluator_api.hpp"

#include <glm/geometric.hpp>
#include <optional>

#include "texsim/gl/geometry/lighting.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

enum Dimension : unsigned { kCurve, kSurface };
constexpr GLenum kFirstTarget[] = {GL_MAP1_COLOR_4, GL_MAP2_COLOR_4};
constexpr unsigned kFirstCapability[] = {kMap1, kMap2};

struct KindFacts {
  int components;
  Attribute attribute;
};

// By MapKind. Of two enabled maps for one attribute, the later wins.
constexpr KindFacts kKinds[] = {{4, kColor},     {1, kColorIndex}, {3, kNormal},
                                {1, kTexCoord0}, {2, kTexCoord0},  {3, kTexCoord0},
                                {4, kTexCoord0}, {3, kPosition},   {4, kPosition}};

struct Axis {
  float from = 0;
  float to = 1;
  GLint stride = 4;
  GLint order = 1;
};

GLenum check_map(GLenum kind, const Axis& u, const Axis& v) {
  if (kind >= kMapKinds) return GL_INVALID_ENUM;
  for (const Axis& axis : {u, v}) {
    if (axis.from == axis.to || axis.stride < kKinds[kind].components || axis.order < 1 ||
        axis.order > kMaxEvaluatorOrder) {
      return GL_INVALID_VALUE;
    }
  }
  return GL_NO_ERROR;
}

std::vector<Vec4> control_points(GLenum kind, const Axis& u, const Axis& v,
                                 const Numbers& numbers) {
  std::vector<Vec4> points;
  for (size_t i = 0; i < static_cast<size_t>(u.order); ++i) {
    for (size_t j = 0; j < static_cast<size_t>(v.order); ++j) {
      Vec4& point = points.emplace_back(0, 0, 0, 1);
      for (int c = 0; c < kKinds[kind].components; ++c) {
        point[c] = numbers.real(i * u.stride + j * v.stride + c);
      }
    }
  }
  return points;
}

void set_map(Context& gl, Dimension dimension, GLenum target, const Axis& u, const Axis& v,
             const Numbers& numbers) {
  const GLenum kind = target - kFirstTarget[dimension];
  if (const GLenum error = check_map(kind, u, v); error != GL_NO_ERROR) return gl.error(error);
  if (gl.active_texture() != 0) return gl.error(GL_INVALID_OPERATION);
  gl.state().maps[dimension][kind] = {
      {u.order, v.order}, {u.from, u.to, v.from, v.to}, control_points(kind, u, v, numbers)};
}

// An unspecified map is the constant that its attribute starts as.
const EvaluatorMap& stored_map(State& state, Dimension dimension, unsigned kind) {
  EvaluatorMap& map = state.maps[dimension][kind];
  if (map.points.empty()) map.points.push_back(VertexAttributes()[kKinds[kind].attribute]);
  return map;
}

struct CurvePoint {
  Vec4 value;
  Vec4 slope;
};

// De Casteljau's construction, whose last two points also give the derivative.
CurvePoint bezier(std::span<const Vec4> controls, float t) {
  if (controls.size() == 1) return {controls[0], Vec4(0)};
  Vec4 points[kMaxEvaluatorOrder];
  std::copy(controls.begin(), controls.end(), points);
  const auto mix = [&](size_t i) { return points[i] * (1 - t) + points[i + 1] * t; };
  for (size_t count = controls.size() - 1; count > 1; --count) {
    for (size_t i = 0; i < count; ++i) points[i] = mix(i);
  }
  return {mix(0), (points[1] - points[0]) * static_cast<float>(controls.size() - 1)};
}

struct SurfacePoint {
  Vec4 value;
  Vec4 along_u;
  Vec4 along_v;

  // The quotient rule, less a positive factor, takes the slopes out of homogeneous coordinates.
  Vec3 normal() const {
    const auto projected = [&](const Vec4& slope) {
      return Vec3(slope * value.w - value * slope.w);
    };
    return unit_vector(glm::cross(projected(along_u), projected(along_v)));
  }
};

SurfacePoint evaluate_map(const EvaluatorMap& map, float u, float v) {
  const auto [u1, u2, v1, v2] = map.domain;
  const size_t rows = map.order[0];
  const size_t columns = map.order[1];
  Vec4 values[kMaxEvaluatorOrder];
  Vec4 slopes[kMaxEvaluatorOrder];
  for (size_t i = 0; i < rows; ++i) {
    const CurvePoint row = bezier({&map.points[i * columns], columns}, (v - v1) / (v2 - v1));
    values[i] = row.value;
    slopes[i] = row.slope;
  }
  const float t = (u - u1) / (u2 - u1);
  const CurvePoint across = bezier({values, rows}, t);
  return {across.value, across.slope, bezier({slopes, rows}, t).value};
}

// Nothing unless a vertex map is enabled. The current values stay as they are.
std::optional<VertexAttributes> evaluate(State& state, Dimension dimension, float u, float v) {
  const bool* enabled = &state.enabled[kFirstCapability[dimension]];
  if (!enabled[kMapVertex3] && !enabled[kMapVertex4]) return std::nullopt;
  VertexAttributes attributes = state.current;
  for (unsigned kind = 0; kind < kMapKinds; ++kind) {
    if (!enabled[kind]) continue;
    const SurfacePoint point = evaluate_map(stored_map(state, dimension, kind), u, v);
    attributes[kKinds[kind].attribute] = point.value;
    if (kind >= kMapVertex3 && dimension == kSurface && state.enabled[kAutoNormal]) {
      attributes[kNormal] = Vec4(point.normal(), 0);
    }
  }
  return attributes;
}

// The last grid point is exactly the end of the domain.
float grid_value(const float* domain, GLint segments, int64_t i) {
  return i == segments ? domain[1] : domain[0] + i * ((domain[1] - domain[0]) / segments);
}

std::optional<VertexAttributes> evaluate_grid(State& state, Dimension dimension, int64_t i,
                                              int64_t j) {
  const EvaluatorGroup& grid = state.evaluator;
  if (dimension == kCurve)
    return evaluate(state, kCurve, grid_value(grid.domain1, grid.segments1, i), 0);
  return evaluate(state, kSurface, grid_value(grid.domain2, grid.segments2[0], i),
                  grid_value(grid.domain2 + 2, grid.segments2[1], j));
}

// Inclusive, and empty if reversed.
struct Range {
  int64_t first;
  int64_t last;

  int64_t size() const { return std::max<int64_t>(last - first + 1, 0); }
};

// One run of primitives through a block of the grid, with j varying fastest.
void draw_grid(Context& gl, GLenum mode, Dimension dimension, Range is, Range js) {
  draw_vertices(gl, mode, [&] {
    for (int64_t i = is.first; i <= is.last; ++i) {
      for (int64_t j = js.first; j <= js.last; ++j) {
        if (const auto vertex = evaluate_grid(gl.state(), dimension, i, j))
          gl.state().pipeline.add(*vertex);
      }
    }
  });
}

// False if the mesh is empty.
bool check_mesh_size(Range is, Range js) {
  if (is.size() == 0 || js.size() == 0) return false;
  if (is.size() > kMaxMeshPoints / js.size()) throw Refusal("a mesh of more than 1,048,576 points");
  return true;
}

}  // namespace

void map_1(Context& gl, GLenum target, float u1, float u2, GLint stride, GLint order,
           const Numbers& points) {
  set_map(gl, kCurve, target, {u1, u2, stride, order}, {}, points);
}

void map_2(Context& gl, GLenum target, float u1, float u2, GLint u_stride, GLint u_order, float v1,
           float v2, GLint v_stride, GLint v_order, const Numbers& points) {
  set_map(gl, kSurface, target, {u1, u2, u_stride, u_order}, {v1, v2, v_stride, v_order}, points);
}

bool compile_map(Context& /*gl*/, RecordedCall& call) {
  std::vector<Value>& arguments = call.arguments;
  constexpr size_t kU = 1;  // where each axis's four arguments start
  constexpr size_t kV = 5;
  const auto axis = [&](size_t at) {
    return Axis{static_cast<float>(arguments[at].real()),
                static_cast<float>(arguments[at + 1].real()),
                static_cast<GLint>(arguments[at + 2].integer()),
                static_cast<GLint>(arguments[at + 3].integer())};
  };
  const size_t last = arguments.size() - 1;
  const Dimension dimension = last > kV ? kSurface : kCurve;
  const GLenum kind = static_cast<GLenum>(arguments[0].integer()) - kFirstTarget[dimension];
  const Axis u = axis(kU);
  const Axis v = dimension == kSurface ? axis(kV) : Axis();
  if (check_map(kind, u, v) != GL_NO_ERROR) return true;

  const Type type = call.function->first_parameter[last].type;
  const Memory memory = arguments[last].memory();
  const std::vector<Vec4> points =
      control_points(kind, u, v, {type, memory.data(), memory.size / size_of(type)});
  const auto* bytes = reinterpret_cast<const uint8_t*>(points.data());
  call.keep(last, {bytes, bytes + points.size() * sizeof(Vec4)});
  call.function = find_function(dimension == kSurface ? "glMap2f" : "glMap1f");
  arguments[kU + 2] = 4 * v.order;
  if (dimension == kSurface) arguments[kV + 2] = 4;
  return true;
}

void get_map(Context& gl, GLenum target, GLenum query, Results values) {
  const Dimension dimension = target >= kFirstTarget[kSurface] ? kSurface : kCurve;
  const GLenum kind = target - kFirstTarget[dimension];
  if (kind >= kMapKinds) return gl.error(GL_INVALID_ENUM);
  const EvaluatorMap& map = stored_map(gl.state(), dimension, kind);
  const size_t axes = dimension == kSurface ? 2 : 1;
  switch (query) {
    case GL_COEFF:
      for (const Vec4& point : map.points)
        values.put_all(floats(point).first(kKinds[kind].components));
      return;
    case GL_ORDER:
      for (const GLint order : std::span(map.order, axes)) values.put(order);
      return;
    case GL_DOMAIN: return values.put_all(std::span(map.domain, 2 * axes));
    default: return gl.error(GL_INVALID_ENUM);
  }
}

void map_grid_1(Context& gl, GLint segments, float u1, float u2) {
  if (segments < 1) return gl.error(GL_INVALID_VALUE);
  EvaluatorGroup& grid = gl.state().evaluator;
  grid.segments1 = segments;
  std::copy_n(std::array{u1, u2}.data(), 2, grid.domain1);
}

void map_grid_2(Context& gl, GLint u_segments, float u1, float u2, GLint v_segments, float v1,
                float v2) {
  if (u_segments < 1 || v_segments < 1) return gl.error(GL_INVALID_VALUE);
  EvaluatorGroup& grid = gl.state().evaluator;
  grid.segments2[0] = u_segments;
  grid.segments2[1] = v_segments;
  std::copy_n(std::array{u1, u2, v1, v2}.data(), 4, grid.domain2);
}

void eval_coord(Context& gl, const Numbers& at) {
  const Vec4 uv = coordinates_from(at);
  const Dimension dimension = at.size() == 2 ? kSurface : kCurve;
  if (const auto vertex = evaluate(gl.state(), dimension, uv.x, uv.y)) emit_vertex(gl, *vertex);
}

void eval_point_1(Context& gl, GLint i) {
  if (const auto vertex = evaluate_grid(gl.state(), kCurve, i, 0)) emit_vertex(gl, *vertex);
}

void eval_point_2(Context& gl, GLint i, GLint j) {
  if (const auto vertex = evaluate_grid(gl.state(), kSurface, i, j)) emit_vertex(gl, *vertex);
}

void eval_mesh_1(Context& gl, GLenum mode, GLint i1, GLint i2) {
  if (!one_of(mode, {GL_POINT, GL_LINE})) return gl.error(GL_INVALID_ENUM);
  if (!check_mesh_size({i1, i2}, {0, 0})) return;
  draw_grid(gl, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, kCurve, {i1, i2}, {0, 0});
}

void eval_mesh_2(Context& gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2) {
  if (!one_of(mode, {GL_POINT, GL_LINE, GL_FILL})) return gl.error(GL_INVALID_ENUM);
  const Range is{i1, i2};
  const Range js{j1, j2};
  if (!check_mesh_size(is, js)) return;
  if (mode == GL_FILL) {
    for (int64_t j = j1; j < j2; ++j) draw_grid(gl, GL_QUAD_STRIP, kSurface, is, {j, j + 1});
    return;
  }
  const GLenum primitive = mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP;
  for (int64_t j = j1; j <= j2; ++j) draw_grid(gl, primitive, kSurface, is, {j, j});
  if (mode == GL_POINT) return;
  for (int64_t i = i1; i <= i2; ++i) draw_grid(gl, primitive, kSurface, {i, i}, js);
}

}  // namespace texsim::gl::api
