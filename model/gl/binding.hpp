#pragma once

#include <span>
#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"

// How a GL function is tied to its implementation.
//
// The generator scans every *api.hpp under model/gl for declarations in texsim::gl::api such as
//
//   /// glTexParameter[fi]v? [word...]
//   void tex_parameter(Context& gl, GLenum target, GLenum name, Numbers values);
//
// The pattern is a regular expression over function names; suffixed aliases follow their core
// function. Parameters are numbers, bool, Memory, Numbers or Results, in GL's order, and the
// result is void, a number, bool or Memory. The words are:
//
//   vertex         allowed between glBegin and glEnd
//   immediate      executed at once, never compiled into a display list
//   geometry       changes none of the board's registers, so they are not rebuilt
//   forwards       only makes other GL calls, which stand for it in a list or a recording
//   1.2, extended  the lowest gl.level that has it; below that it raises GL_INVALID_OPERATION
//   compile=NAME   api::NAME is a CompileHook
namespace texsim::gl {

class Context;

// A call as a display list keeps it.
struct RecordedCall {
  const Function* function = nullptr;
  std::vector<Value> arguments;
  std::vector<std::vector<uint8_t>> storage;

  // Points an argument at bytes that live as long as the list.
  void keep(size_t argument, std::vector<uint8_t> bytes) {
    storage.push_back(std::move(bytes));
    arguments[argument] = Value::range(storage.back().data(), storage.back().size());
  }
};

// Prepares a call for a display list when gl.xml does not give the size of its data: it must
// `keep` each pointer argument, and any that it does not becomes null. It returns false to have
// the call executed at once instead, as for a proxy target.
using CompileHook = bool (*)(Context&, RecordedCall&);

struct Binding {
  enum Flag : uint8_t { kVertex = 1, kImmediate = 2, kGeometry = 4, kForwards = 8 };

  uint16_t function;
  Value (*invoke)(Context&, const Function&, const Value* arguments);
  CompileHook compile;
  uint8_t flags;
  config::GlLevel level;
};

std::span<const Binding> all_bindings();
// Indexed by Function::core_index; null where there is no implementation.
const Binding* const* bindings_by_function();

}  // namespace texsim::gl
