// Uses, a frame for each, the things that a recording must bring out of a program's memory.
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <thread>
#include <vector>

namespace {

constexpr int kSide = 64;
constexpr GLfloat kSquare[] = {-1, -1, 1, -1, 1, 1, -1, 1};

template <typename Function>
Function* look_up(const char* name) {
  return reinterpret_cast<Function*>(glXGetProcAddress(reinterpret_cast<const GLubyte*>(name)));
}

std::vector<GLubyte> ramp(size_t bytes) {
  std::vector<GLubyte> data(bytes);
  std::generate(data.begin(), data.end(), [next = 0]() mutable { return next += 37; });
  return data;
}

void make_texture() {
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 7);
  glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, ramp(132).data());
  glEnable(GL_TEXTURE_2D);
}

// One array changes in place between draws, and another is enabled over unreadable memory.
void client_arrays() {
  std::array<GLfloat, 8> corners{};
  std::copy_n(kSquare, 8, corners.begin());
  const std::vector<GLubyte> colours = ramp(16);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  glEnableClientState(GL_NORMAL_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, corners.data());
  glColorPointer(4, GL_UNSIGNED_BYTE, 0, colours.data());
  glNormalPointer(GL_FLOAT, 0, mmap(nullptr, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  glDrawArrays(GL_TRIANGLES, 1, 3);
  for (GLfloat& each : corners) each /= 2;
  const GLushort indices[] = {3, 0, 1};
  glDrawRangeElements(GL_TRIANGLES, 0, 3, 3, GL_UNSIGNED_SHORT, indices);
}

void array_elements() {
  const GLfloat interleaved[] = {0, 0, -1, -1, 0, 1, 0, 1, -1, 0, 0, 1, -1, 1, 0};
  make_texture();
  glInterleavedArrays(GL_T2F_V3F, 0, interleaved);
  glBegin(GL_TRIANGLES);
  for (int i = 0; i < 3; ++i) glArrayElement(i);
  glEnd();
}

void mapped_buffer_beside_client_memory() {
  const GLshort coordinates[] = {0, 0, 1, 0, 1, 1, 0, 1};
  glActiveTexture(GL_TEXTURE1);
  make_texture();
  glClientActiveTexture(GL_TEXTURE1);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(2, GL_SHORT, 0, coordinates);
  glClientActiveTexture(GL_TEXTURE0);
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof kSquare, nullptr, GL_STATIC_DRAW);
  std::copy_n(kSquare, 8, static_cast<GLfloat*>(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY)));
  glUnmapBuffer(GL_ARRAY_BUFFER);
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, nullptr);
  const GLubyte first[] = {0, 1, 2}, second[] = {2, 3, 0};
  const void* lists[] = {first, second};
  const GLsizei counts[] = {3, 3};
  glMultiDrawElements(GL_TRIANGLES, counts, GL_UNSIGNED_BYTE, lists, 2);
}

void sgis_multitexture() {
  look_up<void(GLenum)>("glSelectTextureSGIS")(0x835F);
  make_texture();
  glBegin(GL_QUADS);
  for (int i = 0; i < 8; i += 2) {
    look_up<void(GLenum, const GLfloat*)>("glMTexCoord2fvSGIS")(0x835F, &kSquare[i]);
    glVertex2fv(&kSquare[i]);
  }
  glEnd();
}

void lists_and_pixels() {
  const GLuint list = glGenLists(1);
  glNewList(list, GL_COMPILE);
  glPolygonStipple(ramp(128).data());
  glEnable(GL_POLYGON_STIPPLE);
  const GLfloat points[] = {-1, -1, 0, 9, 1, -1, 0, 9, -1, 0, 0, 9, 1, 0, 0};
  glMap2f(GL_MAP2_VERTEX_3, 0, 1, 4, 2, 0, 1, 8, 2, points);
  glEnable(GL_MAP2_VERTEX_3);
  glMapGrid2f(1, 0, 1, 1, 0, 1);
  glEvalMesh2(GL_FILL, 0, 1, 0, 1);
  glWindowPos2i(4, 40);
  glBitmap(8, 8, 0, 0, 12, 0, ramp(32).data());
  glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, ramp(256).data());
  glEndList();
  glCallLists(1, GL_UNSIGNED_INT, &list);
}

// Each of these costs the board time, or is counted.
void questions_and_faults() {
  GLuint query = 0, samples = 0;
  glGenQueries(1, &query);
  glBeginQuery(GL_SAMPLES_PASSED, query);
  glRectf(0, 0, 1, 1);
  glEndQuery(GL_SAMPLES_PASSED);
  glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
  glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, ramp(64).data());
  glTexImage2D(GL_TEXTURE_2D, -1, GL_RGB, 4096, 4096, 0, GL_RGB, GL_UNSIGNED_BYTE, &samples);
  look_up<void()>("glNoSuchFunctionACME")();
  look_up<void()>("glXNoSuchFunctionACME")();
  look_up<GLuint()>("glCreateProgram")();
}

}  // namespace

int main() {
  XInitThreads();
  Display* display = XOpenDisplay(nullptr);
  int wishes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
  XVisualInfo* visual = glXChooseVisual(display, 0, wishes);
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes settings{};
  settings.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
  const Window window = XCreateWindow(display, root, 0, 0, kSide, kSide, 0, visual->depth,
                                      InputOutput, visual->visual, CWColormap, &settings);
  const auto show = [&](void (*draw)()) {
    GLXContext context = glXCreateContext(display, visual, nullptr, True);
    glXMakeCurrent(display, window, context);
    glClear(GL_COLOR_BUFFER_BIT);
    draw();
    glXSwapBuffers(display, window);
    glXMakeCurrent(display, None, nullptr);
    glXDestroyContext(display, context);
  };
  for (const auto draw : {client_arrays, array_elements, mapped_buffer_beside_client_memory,
                          sgis_multitexture, questions_and_faults}) {
    show(draw);
  }
  std::thread(show, lists_and_pixels).join();

  // No capture by apitrace can follow a window that shrinks.
  XResizeWindow(display, window, kSide / 2, kSide / 4);
  XSync(display, False);
  show([] {
    glDrawBuffer(GL_FRONT);
    glRectf(-1, -1, 0, 0);
    look_up<void()>("glFrameTerminatorGREMEDY")();
  });
}
