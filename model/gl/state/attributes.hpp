#pragma once

#include <array>
#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "texsim/gl/limits.hpp"
#include "texsim/gl/raster_position.hpp"
#include "texsim/gl/types.hpp"
#include "texsim/packet/registers.hpp"

// The state that glPushAttrib can save, a struct for each group, with GL's initial values.
namespace texsim::gl {

using Vec3 = glm::vec3;
using Vec4 = glm::vec4;
using Matrix = glm::mat4;

// What a vertex carries. Current values and vertex arrays are both indexed by it.
enum Attribute : unsigned {
  kPosition,
  kNormal,
  kColor,
  kSecondaryColor,
  kFogCoord,
  kEdgeFlag,
  kColorIndex,
  kTexCoord0,
  kAttributeCount = kTexCoord0 + kMaxTextureUnits
};

struct VertexAttributes {
  Vec4 value[kAttributeCount] = {{0, 0, 0, 1}, {0, 0, 1, 0}, {1, 1, 1, 1}, {0, 0, 0, 1},
                                 {0, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}, {0, 0, 0, 1},
                                 {0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}};

  Vec4& operator[](unsigned attribute) { return value[attribute]; }
  const Vec4& operator[](unsigned attribute) const { return value[attribute]; }
};

// In the order of GL_MAP1_COLOR_4 and its followers.
enum MapKind : unsigned {
  kMapColor,
  kMapIndex,
  kMapNormal,
  kMapTexCoord1,
  kMapTexCoord4 = kMapTexCoord1 + 3,
  kMapVertex3,
  kMapVertex4,
  kMapKinds
};

// What glEnable switches, by bit number.
enum Capability : unsigned {
  kAlphaTest,
  kAutoNormal,
  kBlend,
  kColorLogicOp,
  kColorMaterial,
  kColorSum,
  kCullFace,
  kDepthTest,
  kDither,
  kFog,
  kIndexLogicOp,
  kLighting,
  kLineSmooth,
  kLineStipple,
  kNormalize,
  kRescaleNormal,
  kOffsetPoint,
  kOffsetLine,
  kOffsetFill,
  kPointSmooth,
  kPointSprite,
  kPolygonSmooth,
  kPolygonStipple,
  kScissorTest,
  kStencilTest,
  kStencilTwoSide,
  kMultisample,
  kSampleAlphaToCoverage,
  kSampleAlphaToOne,
  kSampleCoverage,
  kShader0,  // numbered by shader_switch
  kLight0 = kShader0 + kMaxShaderSwitches,
  kClipPlane0 = kLight0 + kMaxLights,
  kMap1 = kClipPlane0 + kMaxClipPlanes,
  kMap2 = kMap1 + static_cast<unsigned>(kMapKinds),
  kTexGen0 = kMap2 + static_cast<unsigned>(kMapKinds),  // s, t, r and q for each unit
  kCapabilityCount = kTexGen0 + 4 * kMaxTextureUnits
};

enum Side : unsigned { kFront, kBack };

struct Light {
  Vec4 ambient = {0, 0, 0, 1};
  Vec4 diffuse = {0, 0, 0, 1};
  Vec4 specular = {0, 0, 0, 1};
  Vec4 position = {0, 0, 1, 0};  // in eye coordinates, as is the direction
  Vec3 spot_direction = {0, 0, -1};
  float spot_exponent = 0;
  float spot_cutoff = 180;
  Vec3 attenuation = {1, 0, 0};  // constant, linear, quadratic
};

struct Material {
  Vec4 ambient = {0.2F, 0.2F, 0.2F, 1};
  Vec4 diffuse = {0.8F, 0.8F, 0.8F, 1};
  Vec4 specular = {0, 0, 0, 1};
  Vec4 emission = {0, 0, 0, 1};
  float shininess = 0;
  Vec3 color_indexes = {0, 1, 1};
};

struct LightingGroup {
  Light light[kMaxLights] = {{.diffuse = Vec4(1), .specular = Vec4(1)}};
  Material material[2];
  Vec4 ambient = {0.2F, 0.2F, 0.2F, 1};
  bool local_viewer = false;
  bool two_side = false;
  GLenum color_control = GL_SINGLE_COLOR;
  GLenum shade_model = GL_SMOOTH;
  GLenum color_material_face = GL_FRONT_AND_BACK;
  GLenum color_material_mode = GL_AMBIENT_AND_DIFFUSE;
};

struct TransformGroup {
  GLenum matrix_mode = GL_MODELVIEW;
  Vec4 clip_plane[kMaxClipPlanes] = {};  // in eye coordinates
};

struct ViewportGroup {
  packet::Rectangle box;
  double depth_range[2] = {0, 1};
};

struct TexGen {
  GLenum mode = GL_EYE_LINEAR;
  Vec4 object_plane = Vec4(0);
  Vec4 eye_plane = Vec4(0);
};

struct UnitTexGen {
  TexGen coordinate[4] = {{GL_EYE_LINEAR, {1, 0, 0, 0}, {1, 0, 0, 0}},
                          {GL_EYE_LINEAR, {0, 1, 0, 0}, {0, 1, 0, 0}}};
};

struct TextureGroup {
  unsigned active_unit = 0;
  UnitTexGen unit[kMaxTextureUnits];
};

struct PointGroup {
  float size = 1;
  float min_size = 0;
  float max_size = packet::kMaxPointSize;
  float fade_threshold = 1;
  Vec3 attenuation = {1, 0, 0};
  GLenum sprite_origin = GL_UPPER_LEFT;
};

struct LineGroup {
  float width = 1;
  GLuint stipple_pattern = 0xFFFF;
  GLint stipple_factor = 1;
};

struct PolygonGroup {
  GLenum cull_face = GL_BACK;
  GLenum front_face = GL_CCW;
  GLenum mode[2] = {GL_FILL, GL_FILL};
  float offset_factor = 0;
  float offset_units = 0;
};

struct FogGroup {
  GLenum mode = GL_EXP;
  Vec4 color = Vec4(0);
  float density = 1;
  float start = 0;
  float end = 1;
  float index = 0;
  GLenum source = GL_FRAGMENT_DEPTH;
};

struct ColorGroup {
  struct BlendFunction {
    GLenum equation = GL_FUNC_ADD;
    GLenum source = GL_ONE;
    GLenum destination = GL_ZERO;
  };

  GLenum alpha_function = GL_ALWAYS;
  float alpha_reference = 0;
  BlendFunction blend_rgb;
  BlendFunction blend_alpha;
  Vec4 blend_color = Vec4(0);
  GLenum logic_op = GL_COPY;
  GLenum draw_buffer = GL_BACK;
  bool mask[4] = {true, true, true, true};
  GLint index_mask = -1;
  Vec4 clear = Vec4(0);
  float clear_index = 0;
};

struct DepthGroup {
  GLenum function = GL_LESS;
  bool mask = true;
  double clear = 1;
};

struct StencilFace {
  GLenum function = GL_ALWAYS;
  GLint reference = 0;
  GLint value_mask = -1;
  GLint write_mask = -1;
  GLenum on_fail = GL_KEEP;
  GLenum on_depth_fail = GL_KEEP;
  GLenum on_pass = GL_KEEP;

  bool operator==(const StencilFace&) const = default;
};

// EXT_stencil_two_side has a back face of its own, which counts only while it is enabled.
inline constexpr unsigned kTwoSideBack = 2;

struct StencilGroup {
  StencilFace faces[3];  // by Side, then kTwoSideBack
  unsigned active_face = kFront;
  GLint clear = 0;
};

struct MultisampleGroup {
  float coverage = 1;
  bool invert = false;
};

struct EvaluatorGroup {
  float domain1[2] = {0, 1};
  GLint segments1 = 1;
  float domain2[4] = {0, 1, 0, 1};
  GLint segments2[2] = {1, 1};
};

inline constexpr std::array<GLenum, 7> kHintTargets = {
    GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
    GL_POLYGON_SMOOTH_HINT,         GL_FOG_HINT,          GL_GENERATE_MIPMAP_HINT,
    GL_TEXTURE_COMPRESSION_HINT};

struct Hint {
  GLenum mode = GL_DONT_CARE;
};

struct Attributes {
  Attributes() { enabled[kDither] = enabled[kMultisample] = true; }

  const StencilFace& stencil_for(Side side) const {
    return stencil.faces[side == kBack && enabled[kStencilTwoSide] ? kTwoSideBack : unsigned{side}];
  }

  std::array<bool, kCapabilityCount> enabled = {};
  VertexAttributes current;
  RasterPosition raster;
  LightingGroup lighting;
  TransformGroup transform;
  ViewportGroup viewport;
  TextureGroup texture;
  PointGroup point;
  LineGroup line;
  PolygonGroup polygon;
  FogGroup fog;
  ColorGroup color;
  DepthGroup depth;
  StencilGroup stencil;
  MultisampleGroup multisample;
  EvaluatorGroup evaluator;
  packet::Rectangle scissor;
  Vec4 accum_clear = Vec4(0);
  std::array<Hint, kHintTargets.size()> hints;
  GLuint list_base = 0;
  GLenum read_buffer = GL_BACK;
};

}  // namespace texsim::gl
