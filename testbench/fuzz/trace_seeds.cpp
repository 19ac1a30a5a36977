// Writes the trace fuzzer's first inputs into the folder that it is given.
#include "support/trace_containers.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::test::trace {
namespace {

void draw(Writer& w) {
  constexpr int kTexture2d = 0x0DE1;
  constexpr int kRgba = 0x1908;
  constexpr int kUbyte = 0x1401;
  constexpr int kFloat = 0x1406;
  w.call("glViewport", {0, 0, 64, 48}).call("glClear", {0x4100}).call("glEnable", {kTexture2d});
  w.call("glTexImage2D", {kTexture2d, 0, 4, 1, 1, 0, kRgba, kUbyte, blob("rgba")});
  w.call("glColor3fv", {array({1, 0.5, -1})}).call("glEnableClientState", {0x8074});
  w.call("glVertexPointer", {2, kFloat, 0, blob(raw<float>({0, 0, 1, 0, 0, 1}))});
  w.call("glMultiDrawElements", {4, array({3}), kUbyte, array({blob("\2\1\1")}), 1});
  w.call("glFlush");
}

void map_memory(Writer& w) {
  constexpr int kArrayBuffer = 0x8892;
  w.call("glBindBuffer", {kArrayBuffer, 1}).call("glBufferData", {kArrayBuffer, 8, null(), 0x88E4});
  w.call("glMapBuffer", {kArrayBuffer, 0x88BA}, pointer(64));
  w.call("memcpy", {pointer(66), blob("ab"), 2}).call("glDeleteBuffers", {1, array({1})});
  w.call("malloc", {16}, pointer(96)).call("glVertexPointer", {2, 0x1406, 0, pointer(96)});
  w.call("glDrawArrays", {0, 0, 2});
}

Writer glx(int version) {
  Writer w(version);
  w.call("glXCreateContext", {0, 0, null(), 1}, 1).call("glXMakeCurrent", {0, 9, 1}, 1);
  draw(w);
  map_memory(w);
  w.call("glXCreatePbuffer", {0, 0, array({0x8040, 4, 0x8041, 4})}, 8);
  const int call = w.enter("glXSwapBuffers", {0, 9});
  w.on_thread(1).call("glXMakeContextCurrent", {0, 8, 9, 2}, 1).call("glXDestroyContext", {0, 1});
  return w.leave(call, absent(), "\4\1\1\1\1m" + byte(0) + "\5\1");
}

Writer wgl() {
  Writer w;
  w.call("wglCreateContext", {9}, 1).call("wglShareLists", {1, 2}, 1);
  w.call("wglCreatePbufferARB", {9, 0, 4, 4}, 7).call("wglGetPbufferDCARB", {7}, 8);
  draw(w.call("wglMakeCurrent", {8, 2}, 1));
  return w.call("wglSwapBuffers", {8}, 1).call("wglDeleteContext", {2}, 1);
}

Writer cgl() {
  Writer w;
  w.call("CGLCreateContext", {0, 0, array({1})}, 0).call("CGLSetCurrentContext", {1}, 0);
  draw(w.call("CGLSetSurface", {1, 0, 0, 9}, 0));
  return w.call("CGLFlushDrawable", {1}, 0).call("CGLDestroyContext", {1}, 0);
}

Writer egl_without_swap() {
  Writer w;
  draw(w.call("eglCreateContext", {0, 0, 0}, 1).call("eglMakeCurrent", {0, 9, 9, 1}, 1));
  return w.call("eglDestroySurface", {0, 9}, 1);
}

}  // namespace
}  // namespace texsim::test::trace

int main(int argc, char** argv) try {
  using namespace texsim::test::trace;
  if (argc != 2) return 2;
  int count = 0;
  const auto write = [&](const Bytes& seed) {
    texsim::io::write_file(std::string(argv[1]) + "/seed-" + std::to_string(count++), seed);
  };
  for (const Writer& writer : {glx(2), glx(6), wgl(), cgl(), egl_without_swap()}) {
    write(writer.stream());
  }
  for (const auto& [name, pack] : kContainers) write(pack(glx(5).stream()));
  Writer forked = glx(6);
  const Bytes from_child = snappy_chunk(forked.stream());
  write("at" + from_child + snappy_chunk(forked.call("glFinish").stream()));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
