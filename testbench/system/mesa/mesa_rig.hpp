#pragma once

#include <GL/osmesa.h>

#include <cstdlib>
#include <stdexcept>
#include <type_traits>

#include "support/gl_rig.hpp"

namespace texsim::test {

// Mesa's software renderer, called as a GlRig is. Arguments must have their C types.
class MesaRig {
 public:
  explicit MesaRig(int side) : window_(static_cast<size_t>(4) * side * side) {
    // It filters in floating point, where llvmpipe has eight bits.
    setenv("GALLIUM_DRIVER", "softpipe", 1);
    context_ = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, nullptr);
    if (context_ == nullptr ||
        OSMesaMakeCurrent(context_, window_.data(), GL_UNSIGNED_BYTE, side, side) == GL_FALSE) {
      throw std::runtime_error("no OSMesa context");
    }
  }
  ~MesaRig() { OSMesaDestroyContext(context_); }
  MesaRig(const MesaRig&) = delete;
  MesaRig& operator=(const MesaRig&) = delete;

  template <typename... Arguments>
  void operator()(const char* name, Arguments&&... arguments) {
    invoke(name, plain(arguments)...);
  }

  GLenum error() { return reinterpret_cast<GLenum (*)()>(OSMesaGetProcAddress("glGetError"))(); }

 private:
  template <typename T>
  static auto plain(T& argument) {
    if constexpr (std::is_scalar_v<T>) {
      return argument;
    } else {
      return argument.data();
    }
  }

  template <typename... Arguments>
  static void invoke(const char* name, Arguments... arguments) {
    reinterpret_cast<void (*)(Arguments...)>(OSMesaGetProcAddress(name))(arguments...);
  }

  Bytes window_;
  OSMesaContext context_;
};

// The same calls on the board and on Mesa.
struct Both {
  explicit Both(int side = 1) : ours({}, side), mesa(side) {}

  template <typename... Arguments>
  void operator()(const char* name, const Arguments&... arguments) {
    ours(name, arguments...);
    mesa(name, arguments...);
  }

  // What a call writes through its last argument, which starts as `initial`: ours, then Mesa's.
  template <typename Output, typename... Arguments>
  std::pair<Output, Output> read(const Output& initial, const char* name,
                                 const Arguments&... arguments) {
    std::pair outputs(initial, initial);
    ours(name, arguments..., outputs.first);
    mesa(name, arguments..., outputs.second);
    return outputs;
  }

  GlRig ours;
  MesaRig mesa;
};

}  // namespace texsim::test
