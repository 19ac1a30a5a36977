#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "texsim/gl/geometry/array_draws.hpp"
#include "texsim/stream/record/writer.hpp"

namespace texsim::stream::record {

// Puts the arrays in a program's memory into a trace. Each attribute has a block that a fake
// malloc declares, and a fake memcpy brings only what has changed, so a large array that is drawn
// in every frame is stored once.
class ClientArrays {
 public:
  explicit ClientArrays(Writer& writer) : writer_(writer) {}

  // The calls to come before a draw. Throws io::OutputError past what a replay would hold.
  void write(const gl::Context& gl, gl::IndexRange elements);

 private:
  struct Block {
    std::uint64_t address = 0;
    std::string bytes;  // as a replay will have them
  };

  void grow(Block& block, std::size_t bytes);
  void update(Block& block, std::size_t first, std::string_view bytes);
  void send(const Block& block, std::size_t first, std::size_t size);

  Writer& writer_;
  std::map<unsigned, Block> blocks_;  // by attribute
  std::uint64_t allocated_ = 0;
  std::string copy_;
};

// A fake memcpy.
void write_copy(Writer& writer, std::uint64_t address, std::string_view bytes);

}  // namespace texsim::stream::record
