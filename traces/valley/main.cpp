// A banking flight up a valley whose ground is loaded as it nears, in OpenGL 1.4.
#include <GL/gl.h>

#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "common/window.hpp"
#include "land.hpp"

namespace valley {
namespace {

using glm::ivec2;
using glm::vec2;
using glm::vec3;

constexpr int kQuadsAlongTile = 24;
constexpr int kRowsInView = 5;
constexpr float kSight = (kRowsInView - 1) * kTileSide;
constexpr float kFlight = 4 * kTileSide;
constexpr float kGrainMetres = 9;
constexpr glm::vec4 kHaze(0.78F, 0.85F, 0.93F, 1);

constexpr GLuint kGrainTexture = 1;
constexpr GLuint kTreeTexture = 2;
/// Of a tile's texture and of its list of ground. The next list has its trees.
GLuint name_of(ivec2 tile) { return 4 + 2 * (tile.y * kTileColumns + tile.x); }

/// Black becomes transparent.
void upload(GLuint name, const scene::Image& image, GLenum format, GLenum wrap) {
  std::vector<glm::u8vec4> bytes;
  bytes.reserve(image.texels.size());
  for (const vec3 texel : image.texels) {
    bytes.emplace_back(clamp(texel, 0.F, 1.F) * 255.F + 0.5F, texel == vec3(0) ? 0 : 255);
  }
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
  glTexImage2D(GL_TEXTURE_2D, 0, format, image.width, image.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               bytes.data());
}

void draw_ground(ivec2 tile) {
  for (int row = 0; row < kQuadsAlongTile; ++row) {
    glBegin(GL_TRIANGLE_STRIP);
    for (int column = 0; column <= kQuadsAlongTile; ++column) {
      for (const int edge : {row, row + 1}) {
        const vec2 part = vec2(column, edge) / static_cast<float>(kQuadsAlongTile);
        const vec2 place = corner_of(tile) + kTileSide * part;
        glTexCoord2f(part.x, part.y);
        glVertex3f(place.x, scene::in_steps(height_at(place), 8), place.y);
      }
    }
    glEnd();
  }
}

void draw_trees(ivec2 tile) {
  glBegin(GL_QUADS);
  for (const vec3 foot : trees_on(tile)) {
    for (const vec2 corner : {vec2(1, 0), vec2(0, 0), vec2(0, 1), vec2(1, 1)}) {
      glTexCoord2f(corner.x, corner.y);
      glVertex3f(foot.x + 8 * (corner.x - 0.5F), foot.y + 15 * corner.y - 1, foot.z);
    }
  }
  glEnd();
}

void load_row(int row) {
  for (ivec2 tile(0, row); tile.x < kTileColumns; ++tile.x) {
    upload(name_of(tile), paint_tile(tile), GL_RGB, GL_CLAMP_TO_EDGE);
    glNewList(name_of(tile), GL_COMPILE);
    draw_ground(tile);
    glEndList();
    glNewList(name_of(tile) + 1, GL_COMPILE);
    draw_trees(tile);
    glEndList();
  }
}

void drop_row(int row) {
  for (ivec2 tile(0, row); tile.x < kTileColumns; ++tile.x) {
    const GLuint name = name_of(tile);
    glDeleteTextures(1, &name);
    glDeleteLists(name, 2);
  }
}

void set_up() {
  glActiveTexture(GL_TEXTURE1);
  upload(kGrainTexture, paint_grain(), GL_RGB, GL_REPEAT);
  glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
  glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
  glTexGenfv(GL_S, GL_OBJECT_PLANE, value_ptr(glm::vec4(1 / kGrainMetres, 0, 0, 0)));
  glTexGenfv(GL_T, GL_OBJECT_PLANE, value_ptr(glm::vec4(0, 0, 1 / kGrainMetres, 0)));
  glEnable(GL_TEXTURE_GEN_S);
  glEnable(GL_TEXTURE_GEN_T);
  glActiveTexture(GL_TEXTURE0);
  upload(kTreeTexture, paint_tree(), GL_RGBA, GL_CLAMP_TO_EDGE);
  glEnable(GL_TEXTURE_2D);
  for (int row = 0; row < kRowsInView; ++row) load_row(row);

  glMatrixMode(GL_PROJECTION);
  glFrustum(-1.5, 1.5, -1.125, 1.125, 2, kSight);
  glMatrixMode(GL_MODELVIEW);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glAlphaFunc(GL_GREATER, 0.4F);
  glEnable(GL_FOG);
  glFogi(GL_FOG_MODE, GL_LINEAR);
  glFogf(GL_FOG_START, kSight / 4);
  glFogf(GL_FOG_END, kSight);
  glFogfv(GL_FOG_COLOR, value_ptr(kHaze));
  glClearColor(kHaze.r, kHaze.g, kHaze.b, kHaze.a);
}

/// The camera follows the river, and banks into its bends.
glm::mat4 camera(float z) {
  const vec3 eye(0.6F * river_at(z), 46, z);
  const vec3 target(0.6F * river_at(z + 120), 12, z + 120);
  return lookAt(eye, target, vec3(-0.45F * std::sin(z / 105), 1, 0));
}

void enable_grain(bool enabled) {
  glActiveTexture(GL_TEXTURE1);
  (enabled ? glEnable : glDisable)(GL_TEXTURE_2D);
  glActiveTexture(GL_TEXTURE0);
}

void draw_frame(float t) {
  static int first_row = 0;
  const float z = t * (kFlight - 1);
  for (; first_row < static_cast<int>(z / kTileSide); ++first_row) {
    drop_row(first_row);
    load_row(first_row + kRowsInView);
  }
  const auto for_each_tile = [&](const auto& draw) {
    for (int row = first_row; row < first_row + kRowsInView; ++row) {
      for (int column = 0; column < kTileColumns; ++column) draw(name_of({column, row}));
    }
  };

  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glLoadMatrixf(value_ptr(camera(z)));
  enable_grain(true);
  for_each_tile([](GLuint name) {
    glBindTexture(GL_TEXTURE_2D, name);
    glCallList(name);
  });
  enable_grain(false);
  glBindTexture(GL_TEXTURE_2D, kTreeTexture);
  glEnable(GL_ALPHA_TEST);
  for_each_tile([](GLuint name) { glCallList(name + 1); });
  glDisable(GL_ALPHA_TEST);
}

}  // namespace
}  // namespace valley

int main() { return scene::show(valley::set_up, valley::draw_frame); }
