#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/gl/device.hpp"
#include "texsim/stream/record/client_arrays.hpp"
#include "texsim/stream/record/writer.hpp"

namespace texsim::stream::record {

// Writes a live program's GL calls, each with the data that it read. A call that only makes others
// is written as those, which is how glArrayElement and SGIS_multitexture get into a trace.
class GlCalls final : public gl::CallObserver {
 public:
  explicit GlCalls(Writer& writer) : writer_(writer), arrays_(writer) {}

  void calling(gl::Context& gl, const gl::Function& function,
               std::span<const gl::Value> arguments) override;
  void called(gl::Context& gl, const gl::Function& function, std::span<const gl::Value> arguments,
              const gl::Value& result) override;

  // In place of a call that the board does not have, so that no other driver carries it out.
  void mark_unsupported(std::string_view name);

 private:
  void write_mapping(const gl::Context& gl, const gl::Function& function,
                     std::span<const gl::Value> arguments);
  void write(const gl::Context& gl, const gl::Function& function,
             std::span<const gl::Value> arguments, const gl::Value& result, bool failed);

  Writer& writer_;
  ClientArrays arrays_;
  unsigned depth_ = 0;  // of calls in progress that are written themselves
  std::uint64_t errors_before_ = 0;
  std::vector<Argument> written_;
  std::vector<std::string> copies_;  // by argument
};

}  // namespace texsim::stream::record
