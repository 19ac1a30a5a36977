#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <thread>
#include <utility>
#include <vector>

// After GoogleTest, which uses some of X's macro names.
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>

namespace {

using testing::HasSubstr;
using Rgb = std::array<int, 3>;  // each 0 or 1, which any depth of screen shows exactly

constexpr Rgb kBlack{0, 0, 0}, kRed{1, 0, 0}, kGreen{0, 1, 0}, kBlue{0, 0, 1};

int last_x_error = Success;

template <typename Function>
Function look_up(const char* name) {
  return reinterpret_cast<Function>(glXGetProcAddress(reinterpret_cast<const GLubyte*>(name)));
}

void clear_to(Rgb colour) {
  glClearColor(colour[0], colour[1], colour[2], 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

Rgb gl_pixel(int x, int y) {
  GLfloat rgb[3] = {-1, -1, -1};
  glReadPixels(x, y, 1, 1, GL_RGB, GL_FLOAT, rgb);
  return {static_cast<int>(rgb[0]), static_cast<int>(rgb[1]), static_cast<int>(rgb[2])};
}

class Glx : public testing::Test {
 protected:
  void SetUp() override {
    display_ = XOpenDisplay(nullptr);
    ASSERT_NE(display_, nullptr);
    XSetErrorHandler([](Display*, XErrorEvent* event) { return last_x_error = event->error_code; });
    int first_event = 0;
    ASSERT_TRUE(glXQueryExtension(display_, &first_glx_error_, &first_event));
  }

  void TearDown() override {
    if (display_ == nullptr) return;
    glXMakeCurrent(display_, None, nullptr);
    EXPECT_EQ(take_x_error(), Success);
    XCloseDisplay(display_);
  }

  int take_x_error() {
    XSync(display_, False);
    return std::exchange(last_x_error, Success);
  }

  // Null if there is none.
  GLXFBConfig choose(std::vector<int> wishes) {
    wishes.push_back(None);
    int count = 0;
    GLXFBConfig* configs = glXChooseFBConfig(display_, 0, wishes.data(), &count);
    GLXFBConfig first = count > 0 ? configs[0] : nullptr;
    XFree(configs);
    return first;
  }
  GLXFBConfig config(bool double_buffered = true) {
    return choose({GLX_DOUBLEBUFFER, double_buffered});
  }

  GLXContext new_context(GLXContext share = nullptr) {
    return glXCreateNewContext(display_, config(), GLX_RGBA_TYPE, share, True);
  }

  GLXPbuffer new_pbuffer(int width, int height) {
    const int size[] = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    return glXCreatePbuffer(display_, config(), size);
  }

  // A 40x30 window with a new context current in it.
  Window open_window(bool double_buffered = true) {
    XVisualInfo* visual = glXGetVisualFromFBConfig(display_, config(double_buffered));
    const Window root = DefaultRootWindow(display_);
    XSetWindowAttributes settings{};
    settings.colormap = XCreateColormap(display_, root, visual->visual, AllocNone);
    const Window window =
        XCreateWindow(display_, root, 0, 0, 40, 30, 0, visual->depth, InputOutput, visual->visual,
                      CWColormap | CWBorderPixel | CWBackPixel, &settings);
    XMapWindow(display_, window);
    EXPECT_TRUE(
        glXMakeCurrent(display_, window, glXCreateContext(display_, visual, nullptr, True)));
    XFree(visual);
    return window;
  }

  // What the X server holds, with y counted from the top. A channel neither off nor full is -1.
  Rgb x_pixel(Drawable drawable, int x, int y) {
    XImage* image = XGetImage(display_, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    const unsigned long pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    const auto level = [&](unsigned long mask) {
      return (pixel & mask) == mask ? 1 : (pixel & mask) == 0 ? 0 : -1;
    };
    const Visual* visual = DefaultVisual(display_, 0);
    return {level(visual->red_mask), level(visual->green_mask), level(visual->blue_mask)};
  }

  unsigned query(GLXDrawable drawable, int name) {
    unsigned value = 0;
    glXQueryDrawable(display_, drawable, name, &value);
    return value;
  }

  Display* display_ = nullptr;
  int first_glx_error_ = 0;
};

TEST_F(Glx, NamesTexsimAndTheBoard) {
  open_window();
  const auto* renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  EXPECT_THAT(renderer, testing::AllOf(HasSubstr("texsim"), HasSubstr("reference")));
  EXPECT_STREQ(glXQueryServerString(display_, 0, GLX_VENDOR), "texsim");
}

TEST_F(Glx, OffersOnlyWhatTheBoardHas) {
  EXPECT_NE(choose({GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, GLX_ACCUM_RED_SIZE, 16}), nullptr);
  EXPECT_EQ(choose({GLX_DEPTH_SIZE, 25}), nullptr);
  EXPECT_EQ(choose({GLX_SAMPLES, 2}), nullptr);
  EXPECT_EQ(choose({GLX_STEREO, True}), nullptr);
  EXPECT_EQ(choose({GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT}), nullptr);
  int colour_index[] = {GLX_DOUBLEBUFFER, None};
  EXPECT_EQ(glXChooseVisual(display_, 0, colour_index), nullptr);
}

TEST_F(Glx, GivesAlphaOnlyOnRequest) {
  for (const int wish : {0, 1}) {
    GLXFBConfig chosen = choose({GLX_ALPHA_SIZE, wish});
    const int size[] = {GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None};
    glXMakeCurrent(display_, glXCreatePbuffer(display_, chosen, size),
                   glXCreateNewContext(display_, chosen, GLX_RGBA_TYPE, nullptr, True));
    GLint bits = -1;
    glGetIntegerv(GL_ALPHA_BITS, &bits);
    EXPECT_EQ(bits, 8 * wish);
  }
}

TEST_F(Glx, ASwapShowsTheBackBufferRightWayUp) {
  const Window window = open_window();
  clear_to(kRed);
  glColor3f(0, 0, 1);
  glRectf(-1, -1, 0, 0);
  glFinish();
  EXPECT_EQ(x_pixel(window, 39, 0), kBlack);
  glXSwapBuffers(display_, window);
  EXPECT_EQ(x_pixel(window, 19, 15), kBlue);
  EXPECT_EQ(x_pixel(window, 20, 15), kRed);
  EXPECT_EQ(x_pixel(window, 19, 14), kRed);
}

TEST_F(Glx, AFlushShowsFrontBufferDrawing) {
  for (const bool double_buffered : {false, true}) {
    const Window window = open_window(double_buffered);
    if (double_buffered) glDrawBuffer(GL_FRONT);
    clear_to(kGreen);
    glFlush();
    EXPECT_EQ(x_pixel(window, 5, 5), kGreen) << double_buffered;
  }
}

TEST_F(Glx, BuffersFollowAResizeAtTheNextViewport) {
  const Window window = open_window();
  XResizeWindow(display_, window, 90, 70);
  glViewport(0, 0, 90, 70);
  clear_to(kBlue);
  EXPECT_EQ(gl_pixel(89, 69), kBlue);
  glXSwapBuffers(display_, window);
  EXPECT_EQ(x_pixel(window, 89, 0), kBlue);
}

TEST_F(Glx, ClientArraysAreReadAtTheDraw) {
  open_window();
  GLfloat corners[6] = {};
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glEnableClientState(GL_VERTEX_ARRAY);
  corners[2] = corners[5] = 2;
  clear_to(kBlack);
  glColor3ub(0, 255, 0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  EXPECT_EQ(gl_pixel(30, 20), kGreen);
  EXPECT_EQ(gl_pixel(10, 20), kBlack);
  glDrawArrays(GL_TRIANGLES, 0, -1);
  EXPECT_EQ(glGetError(), static_cast<GLenum>(GL_INVALID_VALUE));
}

TEST_F(Glx, DrawsToOneDrawableAndReadsAnother) {
  const GLXPbuffer first = new_pbuffer(8, 4), second = new_pbuffer(2, 2);
  EXPECT_EQ(query(first, GLX_WIDTH), 8U);
  EXPECT_EQ(query(first, GLX_HEIGHT), 4U);
  GLXContext context = new_context();
  glXMakeContextCurrent(display_, first, first, context);
  clear_to(kRed);
  glXMakeContextCurrent(display_, second, first, context);
  clear_to(kBlue);
  EXPECT_EQ(gl_pixel(0, 0), kRed);
}

TEST_F(Glx, APixmapHoldsTheDrawingAfterAWait) {
  const Pixmap pixmap =
      XCreatePixmap(display_, DefaultRootWindow(display_), 7, 5, DefaultDepth(display_, 0));
  const GLXPixmap target = glXCreatePixmap(display_, config(false), pixmap, nullptr);
  glXMakeCurrent(display_, target, new_context());
  clear_to(kGreen);
  glXWaitGL();
  EXPECT_EQ(x_pixel(pixmap, 6, 4), kGreen);
}

TEST_F(Glx, ObjectsAreSharedOnRequestAndOutliveTheirMaker) {
  const Window window = open_window();
  GLXContext maker = glXGetCurrentContext();
  glBindTexture(GL_TEXTURE_2D, 7);
  GLXContext sharer = new_context(maker);
  glXDestroyContext(display_, maker);
  EXPECT_TRUE(glIsTexture(7)) << "a destroyed context stays current";
  glXMakeCurrent(display_, window, sharer);
  EXPECT_TRUE(glIsTexture(7));
  glXMakeCurrent(display_, window, new_context());
  EXPECT_FALSE(glIsTexture(7));
}

TEST_F(Glx, ThreadsDrawAtOnceWithoutMixing) {
  std::vector<std::thread> threads;
  for (const Rgb colour : {kRed, kGreen, kBlue}) {
    threads.emplace_back([this, colour, target = new_pbuffer(8, 8), context = new_context()] {
      glXMakeCurrent(display_, target, context);
      glColor3f(colour[0], colour[1], colour[2]);
      for (int i = 0; i < 200; ++i) {
        clear_to(kBlack);
        glRectf(-1, -1, 1, 1);
        EXPECT_EQ(gl_pixel(3, 3), colour);
      }
      glXMakeCurrent(display_, None, nullptr);
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST_F(Glx, AContextIsCurrentInOneThreadOnly) {
  const Window window = open_window();
  std::thread([&, context = glXGetCurrentContext()] {
    EXPECT_FALSE(glXMakeCurrent(display_, window, context));
  }).join();
  EXPECT_EQ(take_x_error(), BadAccess);
}

TEST_F(Glx, CreatesContextsUpToTheBoardsVersion) {
  const auto create = look_up<PFNGLXCREATECONTEXTATTRIBSARBPROC>("glXCreateContextAttribsARB");
  const auto ask_for = [&](int major, int minor) {
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                        None};
    return create(display_, config(), nullptr, True, list);
  };
  constexpr int kGlxBadFbConfig = 9;
  EXPECT_NE(ask_for(1, 5), nullptr);
  EXPECT_EQ(ask_for(2, 0), nullptr);
  EXPECT_EQ(take_x_error(), first_glx_error_ + kGlxBadFbConfig);
  EXPECT_EQ(ask_for(1, 6), nullptr);
  EXPECT_EQ(take_x_error(), BadMatch);
}

TEST_F(Glx, KeepsTheSwapInterval) {
  const Window window = open_window();
  look_up<PFNGLXSWAPINTERVALEXTPROC>("glXSwapIntervalEXT")(display_, window, 3);
  EXPECT_EQ(query(window, GLX_SWAP_INTERVAL_EXT), 3U);
  EXPECT_EQ(look_up<PFNGLXSWAPINTERVALSGIPROC>("glXSwapIntervalSGI")(0), GLX_BAD_VALUE);
}

TEST_F(Glx, DrawingToADestroyedWindowIsHarmless) {
  const Window window = open_window(false);
  XDestroyWindow(display_, window);
  glViewport(0, 0, 10, 10);
  clear_to(kRed);
  glFinish();
  EXPECT_EQ(take_x_error(), Success);
}

TEST_F(Glx, AnXFontLooksAsXDrawsIt) {
  const Window window = open_window();
  const Font font = XLoadFont(display_, "fixed");
  glXUseXFont(font, 0, 128, 1000);
  clear_to(kBlack);
  glWindowPos2i(3, 10);
  glListBase(1000);
  glCallLists(4, GL_UNSIGNED_BYTE, "Fg j");
  glXSwapBuffers(display_, window);

  const Pixmap wanted = XCreatePixmap(display_, window, 40, 30, DefaultDepth(display_, 0));
  GC pen = XCreateGC(display_, wanted, 0, nullptr);
  XFillRectangle(display_, wanted, pen, 0, 0, 40, 30);
  XSetForeground(display_, pen, WhitePixel(display_, 0));
  XSetFont(display_, pen, font);
  XDrawString(display_, wanted, pen, 3, 20, "Fg j", 4);
  XFreeGC(display_, pen);
  int lit = 0;
  for (int i = 0; i < 40 * 30; ++i) {
    const Rgb pixel = x_pixel(wanted, i % 40, i / 40);
    ASSERT_EQ(x_pixel(window, i % 40, i / 40), pixel) << i % 40 << "," << i / 40;
    lit += pixel[0];
  }
  EXPECT_GT(lit, 20);
}

}  // namespace
