// Random work on framebuffer objects, on the board and on Mesa. The driver moves images between
// textures and surfaces only when it must, so the order of the calls is what is tested.

#include <gtest/gtest.h>

#include <random>

#include "mesa_rig.hpp"

namespace texsim::test {
namespace {

constexpr int kWindow = 16;
constexpr int kFramebuffers = 3;
constexpr int kTextures = 4;
constexpr int kDepthBuffers = 2;

// Every colour is a whole number of 255ths and nothing is filtered, so both sides agree exactly.
class Session {
 public:
  explicit Session(uint32_t seed) : random_(seed) {
    for (int name = 1; name <= kTextures; ++name) define_texture(name);
    for (int name = 1; name <= kDepthBuffers; ++name) define_depth(name);
    for (int name = 1; name <= kFramebuffers; ++name) attach(name);
    both_("glBindFramebufferEXT", GL_FRAMEBUFFER, 0);
    both_("glClear", kAllBuffers);
    both_("glEnable", GL_DEPTH_TEST);
    both_("glEnable", GL_STENCIL_TEST);
    both_("glEnable", GL_STENCIL_TEST_TWO_SIDE_EXT);
    both_("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  }

  void step() {
    switch (below(12)) {
      case 0: return attach(1 + below(kFramebuffers));
      case 1: return define_texture(1 + below(kTextures));
      case 2: return change_texture();
      case 3: return clear();
      case 4:
      case 5: return blit();
      case 6: return copy_to_texture();
      case 7: return compare(below(kFramebuffers + 1));
      default: return draw();
    }
  }

  void compare_all() {
    for (int name = 1; name <= kTextures; ++name) {
      both_("glBindTexture", GL_TEXTURE_2D, name);
      expect_same("glGetTexImage", GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE);
    }
    for (int name = 0; name <= kFramebuffers; ++name) compare(name);
  }

 private:
  static constexpr int kAllBuffers =
      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
  static constexpr int kLeastSide = 8;

  int below(int limit) { return static_cast<int>(random_() % limit); }
  int side() { return kLeastSide << below(2); }
  Bytes texels() {
    Bytes bytes(4 * kWindow * kWindow);
    for (uint8_t& byte : bytes) byte = random_();
    return bytes;
  }

  template <typename... Arguments>
  void expect_same(const char* name, Arguments... arguments) {
    const auto [ours, mesa] = both_.read(Bytes(4 * kWindow * kWindow), name, arguments...);
    EXPECT_TRUE(ours == mesa) << name;
    EXPECT_EQ(both_.ours.error(), both_.mesa.error()) << name;
  }

  void define_texture(int name) {
    both_("glBindTexture", GL_TEXTURE_2D, name);
    both_("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    both_("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    both_("glTexImage2D", GL_TEXTURE_2D, 0, below(3) == 0 ? GL_RGB8 : GL_RGBA8, side(), side(), 0,
          GL_RGBA, GL_UNSIGNED_BYTE, texels());
  }

  void define_depth(int name) {
    both_("glBindRenderbufferEXT", GL_RENDERBUFFER, name);
    const int length = kLeastSide * name;
    both_("glRenderbufferStorageEXT", GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, length, length);
    both_("glBindFramebufferEXT", GL_FRAMEBUFFER, kFramebuffers + 1);
    attach_depth(name);
    both_("glDrawBuffer", GL_NONE);
    both_("glReadBuffer", GL_NONE);
    both_("glClear", kAllBuffers);
  }

  void attach_depth(int name) {
    both_("glFramebufferRenderbufferEXT", GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT,
          GL_RENDERBUFFER, name);
  }

  void attach(int name) {
    both_("glBindFramebufferEXT", GL_FRAMEBUFFER, name);
    texture_of_[name] = 1 + below(kTextures);
    both_("glFramebufferTexture2DEXT", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
          texture_of_[name], 0);
    depth_of_[name] = 1 + below(kDepthBuffers);
    attach_depth(depth_of_[name]);
  }

  int bind_any(GLenum target) {
    const int name = below(kFramebuffers + 1);
    both_("glBindFramebufferEXT", target, name);
    return name;
  }

  void change_texture() {
    both_("glBindTexture", GL_TEXTURE_2D, 1 + below(kTextures));
    both_("glTexSubImage2D", GL_TEXTURE_2D, 0, below(4), below(4), 1 + below(4), 1 + below(4),
          GL_RGBA, GL_UNSIGNED_BYTE, texels());
  }

  void copy_to_texture() {
    const int texture = 1 + below(kTextures);
    if (texture == texture_of_[bind_any(GL_READ_FRAMEBUFFER)]) return;
    both_("glBindTexture", GL_TEXTURE_2D, texture);
    both_("glCopyTexSubImage2D", GL_TEXTURE_2D, 0, below(4), below(4), below(4), below(4), 4, 4);
  }

  // What lies outside the smallest image of an object is undefined after a clear, so that one
  // is always scissored.
  void clear() {
    bind_any(GL_DRAW_FRAMEBUFFER);
    const Bytes set = texels();
    const auto channel = [&](int index) { return static_cast<float>(set[index]) / 255; };
    both_("glScissor", set[0] % 2, set[1] % 2, kLeastSide - set[0] % 2, kLeastSide - set[1] % 2);
    both_("glEnable", GL_SCISSOR_TEST);
    both_("glClearColor", channel(2), channel(3), channel(4), channel(5));
    both_("glClear", below(2) == 0 ? kAllBuffers : kAllBuffers & static_cast<int>(random_()));
    both_("glDisable", GL_SCISSOR_TEST);
  }

  void blit() {
    const int from = bind_any(GL_READ_FRAMEBUFFER);
    const int to = bind_any(GL_DRAW_FRAMEBUFFER);
    const int buffers = (texture_of_[from] != texture_of_[to] ? GL_COLOR_BUFFER_BIT : 0) |
                        (depth_of_[from] != depth_of_[to] && from != 0 && to != 0
                             ? GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT
                             : 0);
    const int x = below(4);
    const int length = 4 << below(2);
    const int left = below(2) * length;
    both_("glBlitFramebufferEXT", x, 1, x + 4, 5, left, 0, length - left, length, buffers,
          GL_NEAREST);
  }

  void draw() {
    const int target = bind_any(GL_DRAW_FRAMEBUFFER);
    const int texture = below(kTextures + 1);
    both_("glBindTexture", GL_TEXTURE_2D, texture);
    both_(texture != 0 && texture != texture_of_[target] ? "glEnable" : "glDisable", GL_TEXTURE_2D);
    for (const GLenum face : {GL_BACK, GL_FRONT}) {
      both_("glActiveStencilFaceEXT", face);
      both_("glStencilFunc", below(3) == 0 ? GL_NOTEQUAL : GL_ALWAYS, below(2), 1);
      both_("glStencilOp", GL_INVERT, GL_KEEP, face == GL_BACK ? GL_DECR_WRAP : GL_INCR_WRAP);
    }
    both_("glViewport", below(3), below(3), 4, 4);
    both_("glColor4ubv", texels());
    const float z = static_cast<float>(below(1 << 12)) / (1 << 12);
    both_("glBegin", GL_QUADS);
    for (const float bottom : {-1.0F, 0.0F}) {
      const float turn = below(2) == 0 ? 1 : -1;
      for (const auto [x, y] :
           {std::array{-turn, 0.0F}, {turn, 0.0F}, {turn, 1.0F}, {-turn, 1.0F}}) {
        both_("glTexCoord2f", x / 2 + 0.02F, y + 0.02F);
        both_("glVertex3f", x, bottom + y, z);
      }
    }
    both_("glEnd");
  }

  void compare(int name) {
    both_("glBindFramebufferEXT", GL_FRAMEBUFFER, name);
    expect_same("glReadPixels", 0, 0, kLeastSide, kLeastSide, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_same("glReadPixels", 0, 0, kLeastSide, kLeastSide, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE);
  }

  Both both_{kWindow};
  std::mt19937 random_;
  std::array<int, kFramebuffers + 1> texture_of_ = {};  // the window has none
  std::array<int, kFramebuffers + 1> depth_of_ = {};
};

TEST(MesaFramebuffers, AgreeAfterRandomWork) {
  for (uint32_t seed = 0; seed < 30 && !HasFailure(); ++seed) {
    Session session(seed);
    for (int step = 0; step < 80 && !HasFailure(); ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      session.step();
    }
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    session.compare_all();
  }
}

}  // namespace
}  // namespace texsim::test
