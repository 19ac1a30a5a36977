// A flight through a lightmapped atrium, in OpenGL 1.3 with two texture units.
#include <GL/gl.h>

#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

#include "common/window.hpp"
#include "lightmap.hpp"

namespace atrium {
namespace {

using glm::vec2;
using glm::vec3;

constexpr GLuint kLightmapTexture = kMaterialCount + 1;
constexpr GLuint kWallsList = 1;
constexpr GLuint kFloorList = 2;

GLuint texture_of(Material material) { return material + 1; }

void upload(GLuint name, Image image, GLenum filter) {
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  for (int level = 0;; ++level, image = halve(image)) {
    std::vector<glm::u8vec3> bytes;
    bytes.reserve(image.texels.size());
    for (const vec3 texel : image.texels) bytes.emplace_back(clamp(texel, 0.F, 1.F) * 255.F + 0.5F);
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGB, image.width, image.height, 0, GL_RGB,
                 GL_UNSIGNED_BYTE, bytes.data());
    if (filter == GL_LINEAR || bytes.size() == 1) break;
  }
}

void draw_patch(const Patch& patch, const Lightmap& lightmap, size_t index) {
  for (int row = 0; row < patch.rows; ++row) {
    glBegin(GL_TRIANGLE_STRIP);
    for (int column = 0; column <= patch.columns; ++column) {
      for (const int edge : {row + 1, row}) {
        const float u = static_cast<float>(column) / patch.columns;
        const float v = static_cast<float>(edge) / patch.rows;
        const vec2 base = patch.texture(u, v), light = lightmap.coordinates(index, u, v);
        const vec3 position = patch.position(u, v);
        glMultiTexCoord2f(GL_TEXTURE0, base.x, base.y);
        glMultiTexCoord2f(GL_TEXTURE1, light.x, light.y);
        glVertex3f(position.x, position.y, position.z);
      }
    }
    glEnd();
  }
}

void load_scene() {
  const std::vector<Patch> patches = build_patches();
  const Lightmap lightmap = bake(patches);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  for (int i = 0; i < kMaterialCount; ++i) {
    upload(texture_of(Material(i)), paint(Material(i)), GL_LINEAR_MIPMAP_LINEAR);
  }
  glEnable(GL_TEXTURE_2D);
  glActiveTexture(GL_TEXTURE1);
  upload(kLightmapTexture, lightmap.image, GL_LINEAR);  // a mipmap would mix the charts
  glActiveTexture(GL_TEXTURE0);

  const auto draw_material = [&](Material material) {
    glBindTexture(GL_TEXTURE_2D, texture_of(material));
    for (size_t i = 0; i < patches.size(); ++i) {
      if (patches[i].material == material) draw_patch(patches[i], lightmap, i);
    }
  };
  glNewList(kWallsList, GL_COMPILE);
  for (int i = 0; i < kFloor; ++i) draw_material(Material(i));
  glEndList();
  glNewList(kFloorList, GL_COMPILE);
  draw_material(kFloor);
  glEndList();
}

void draw_lightmapped(GLuint list) {
  glActiveTexture(GL_TEXTURE1);
  glEnable(GL_TEXTURE_2D);
  glActiveTexture(GL_TEXTURE0);
  glCallList(list);
  glActiveTexture(GL_TEXTURE1);
  glDisable(GL_TEXTURE_2D);
  glActiveTexture(GL_TEXTURE0);
}

void draw_square(Material material, vec3 centre, vec3 right, vec3 up, float repeats) {
  glBindTexture(GL_TEXTURE_2D, texture_of(material));
  glBegin(GL_QUADS);
  for (const vec2 corner : {vec2(0, 0), vec2(1, 0), vec2(1, 1), vec2(0, 1)}) {
    const vec3 position = centre + (2 * corner.x - 1) * right + (2 * corner.y - 1) * up;
    glTexCoord2f(repeats * corner.x, repeats * corner.y);
    glVertex3f(position.x, position.y, position.z);
  }
  glEnd();
}

void draw_above_floor(const glm::mat4& view) {
  draw_square(kSky, {0, 24, -40}, {70, 0, 0}, {0, 0, 80}, 2);
  draw_lightmapped(kWallsList);

  const glm::mat3 axes = transpose(glm::mat3(view));
  glPushAttrib(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glDepthMask(GL_FALSE);
  for (const vec3 lantern : lantern_positions()) {
    draw_square(kGlow, lantern, 0.9F * axes[0], 0.9F * axes[1], 1);
  }
  glPopAttrib();
}

/// The camera at time t, from 0 to 1: across the court, then up towards the window.
glm::mat4 camera(float t) {
  const vec3 eye(-1.9F * std::cos(1.3F * kPi * t), 1.6F + 1.2F * t * t, 25.5F - 14 * t);
  const vec3 target(4.5F * std::cos(1.25F * kPi * t) * (1 - 0.6F * t), 3.1F + 0.6F * t, eye.z - 14);
  return lookAt(eye, target, vec3(0, 1, 0));
}

void draw_frame(float t) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

  // The polished floor is blended over a mirror image of the building.
  const glm::mat4 view = camera(t);
  const glm::mat4 mirrored = scale(view, vec3(1, -1, 1));
  glLoadMatrixf(&mirrored[0][0]);
  glFrontFace(GL_CW);
  draw_above_floor(mirrored);

  glLoadMatrixf(&view[0][0]);
  glFrontFace(GL_CCW);
  glEnable(GL_BLEND);
  glColor4f(1, 1, 1, 0.76F);
  draw_lightmapped(kFloorList);
  glDisable(GL_BLEND);
  draw_above_floor(view);
}

void set_up() {
  load_scene();
  glMatrixMode(GL_PROJECTION);
  glFrustum(-0.16, 0.16, -0.12, 0.12, 0.2, 200);
  glMatrixMode(GL_MODELVIEW);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glClearColor(0.6F, 0.7F, 0.88F, 1);
}

}  // namespace
}  // namespace atrium

int main() { return scene::show(atrium::set_up, atrium::draw_frame); }
