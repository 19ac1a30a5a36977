#include "texsim/stream/record/client_arrays.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "texsim/gl/state/state.hpp"
#include "texsim/io/error.hpp"
#include "texsim/stream/record/program_memory.hpp"
#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::record {
namespace {

// Above any offset into a buffer, and away from where Linux maps a program's memory.
constexpr std::uint64_t kFirstAddress = std::uint64_t{1} << 40;
constexpr std::size_t kSmallestBlock = 4096;
constexpr std::size_t kComparedBytes = 256;

// By Attribute.
constexpr const char* kPointerCalls[] = {
    "glVertexPointer",   "glNormalPointer",   "glColorPointer", "glSecondaryColorPointer",
    "glFogCoordPointer", "glEdgeFlagPointer", "glIndexPointer", "glTexCoordPointer"};

void write_pointer(Writer& writer, unsigned attribute, const gl::ClientArray& array,
                   std::uint64_t address) {
  const gl::Function& function =
      *gl::find_function(kPointerCalls[std::min<unsigned>(attribute, gl::kTexCoord0)]);
  const Argument all[] = {{"size", std::int64_t{array.bgra ? GL_BGRA : array.size}},
                          {"type", Enum{array.type}},
                          {"stride", std::int64_t{array.stride}},
                          {"pointer", Pointer{address}}};
  // Those with fewer parameters lack the first ones.
  writer.call(function.name, std::span(all).last(function.parameter_count), {}, true);
}

void select_unit(Writer& writer, unsigned& selected, unsigned unit) {
  if (std::exchange(selected, unit) == unit) return;
  writer.fake("glClientActiveTexture", {{"texture", Enum{GL_TEXTURE0 + unit}}});
}

void bind_buffer(Writer& writer, gl::GLuint& bound, gl::GLuint name) {
  if (std::exchange(bound, name) == name) return;
  writer.fake("glBindBuffer", {{"target", Enum{GL_ARRAY_BUFFER}}, {"buffer", std::int64_t{name}}});
}

}  // namespace

void write_copy(Writer& writer, std::uint64_t address, std::string_view bytes) {
  writer.fake("memcpy",
              {{"dest", Pointer{address}}, {"src", Blob{bytes}}, {"n", std::ssize(bytes)}});
}

void ClientArrays::write(const gl::Context& gl, gl::IndexRange elements) {
  const gl::ClientState& client = gl.state().client;
  const gl::GLuint own_buffer = client.array_buffer ? client.array_buffer->name : 0;
  gl::GLuint buffer = own_buffer;
  unsigned unit = client.active_unit;
  for (unsigned attribute = 0; attribute < gl::kAttributeCount; ++attribute) {
    const gl::ClientArray& array = client.arrays.array[attribute];
    if (!array.enabled || array.buffer || array.memory.size == 0) continue;
    const std::size_t first = array.step() * elements.lowest;
    const std::size_t end = array.step() * elements.highest + array.element_bytes();
    Block& block = blocks_[attribute];
    if (block.bytes.size() < end) grow(block, end);
    update(block, first, read_memory(array.memory.address + first, end - first, copy_));

    bind_buffer(writer_, buffer, 0);
    if (attribute >= gl::kTexCoord0) select_unit(writer_, unit, attribute - gl::kTexCoord0);
    write_pointer(writer_, attribute, array, block.address);
  }
  select_unit(writer_, unit, client.active_unit);
  bind_buffer(writer_, buffer, own_buffer);
}

// The format has no way to free a block, so each is at least twice the one before.
void ClientArrays::grow(Block& block, std::size_t bytes) {
  const std::size_t size = std::bit_ceil(std::max(bytes, kSmallestBlock));
  if (allocated_ + size > trace::kMaxBlobBytes) {
    throw io::OutputError("--record: the program's vertex arrays need more than 512 MiB");
  }
  block.address = kFirstAddress + std::exchange(allocated_, allocated_ + size);
  block.bytes.assign(size, 0);
  writer_.fake("malloc", {{"size", std::ssize(block.bytes)}}, Pointer{block.address});
  send(block, 0, size);
}

void ClientArrays::update(Block& block, std::size_t first, std::string_view bytes) {
  const auto changed = [&](std::size_t at) {
    const std::string_view piece = bytes.substr(at, kComparedBytes);
    return piece != std::string_view(block.bytes).substr(first + at, piece.size());
  };
  for (std::size_t at = 0; at < bytes.size(); at += kComparedBytes) {
    const std::size_t start = at;
    while (at < bytes.size() && changed(at)) at += kComparedBytes;
    if (at == start) continue;
    send(block, first + start, bytes.copy(&block.bytes[first + start], at - start, start));
  }
}

void ClientArrays::send(const Block& block, std::size_t first, std::size_t size) {
  write_copy(writer_, block.address + first, std::string_view(block.bytes).substr(first, size));
}

}  // namespace texsim::stream::record
