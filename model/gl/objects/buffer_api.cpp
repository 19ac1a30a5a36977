#include "texsim/gl/objects/buffer_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl {

std::shared_ptr<Buffer>* buffer_binding(const Context& gl, GLenum target) {
  State& state = gl.state();
  switch (target) {
    case GL_ARRAY_BUFFER: return &state.client.array_buffer;
    case GL_ELEMENT_ARRAY_BUFFER: return &state.client.arrays.element_buffer;
    case GL_PIXEL_PACK_BUFFER: return gl.extended() ? &state.pack_buffer : nullptr;
    case GL_PIXEL_UNPACK_BUFFER: return gl.extended() ? &state.unpack_buffer : nullptr;
    default: return nullptr;
  }
}

namespace api {
namespace {

constexpr GLenum kUsages[] = {GL_STREAM_DRAW,  GL_STREAM_READ,  GL_STREAM_COPY,
                              GL_STATIC_DRAW,  GL_STATIC_READ,  GL_STATIC_COPY,
                              GL_DYNAMIC_DRAW, GL_DYNAMIC_READ, GL_DYNAMIC_COPY};

// Indexed by the read and write bits of a mapping.
constexpr GLenum kAccesses[] = {GL_READ_WRITE, GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE};
constexpr GLbitfield kReadWrite = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
constexpr GLbitfield kDiscarding =
    GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;

Buffer* bound(Context& gl, GLenum target) {
  const auto* binding = buffer_binding(gl, target);
  if (!gl.check(binding != nullptr, GL_INVALID_ENUM)) return nullptr;
  return gl.check(*binding != nullptr, GL_INVALID_OPERATION) ? binding->get() : nullptr;
}

bool fits(GLintptr offset, GLsizeiptr size, size_t limit) {
  return offset >= 0 && size >= 0 && size <= static_cast<int64_t>(limit) - offset;
}

// The bound buffer, if it is not mapped and holds the range.
Buffer* accessible(Context& gl, GLenum target, GLintptr offset, GLsizeiptr size) {
  Buffer* buffer = bound(gl, target);
  const bool valid = buffer != nullptr &&
                     gl.check(fits(offset, size, buffer->bytes.size()), GL_INVALID_VALUE) &&
                     gl.check(!buffer->mapped, GL_INVALID_OPERATION);
  return valid ? buffer : nullptr;
}

Memory map(Buffer& buffer, size_t offset, size_t length, GLbitfield flags) {
  buffer.mapped = true;
  buffer.map_offset = offset;
  buffer.map_length = length;
  buffer.map_flags = flags;
  buffer.access = kAccesses[flags & kReadWrite];
  return Value::range(buffer.bytes.data() + offset, length).memory();
}

void unmap(Buffer& buffer) {
  buffer.mapped = false;
  buffer.map_offset = buffer.map_length = buffer.map_flags = 0;
}

void unbind_everywhere(State& state, const Buffer* buffer) {
  for (auto* binding : {&state.client.array_buffer, &state.client.arrays.element_buffer,
                        &state.pack_buffer, &state.unpack_buffer}) {
    if (binding->get() == buffer) binding->reset();
  }
  for (ClientArray& array : state.client.arrays.array) {
    if (array.buffer.get() != buffer) continue;
    array.buffer.reset();
    array.memory.size = 0;  // the offset must not be taken for an address
  }
}

}  // namespace

void gen_buffers(Context& gl, GLsizei count, Results names) {
  gl.state().shared->buffers.generate(gl, count, names);
}

void delete_buffers(Context& gl, GLsizei count, const Numbers& names) {
  SharedObjects& shared = *gl.state().shared;
  for_each_name(gl, count, names, [&](GLuint name) {
    if (Buffer* buffer = shared.buffers.find(name)) {
      unmap(*buffer);
      unbind_everywhere(gl.state(), buffer);
    }
    shared.buffers.erase(name);
  });
}

bool is_buffer(Context& gl, GLuint name) {
  return gl.state().shared->buffers.find(name) != nullptr;
}

void bind_buffer(Context& gl, GLenum target, GLuint name) {
  auto* binding = buffer_binding(gl, target);
  if (binding == nullptr) return gl.error(GL_INVALID_ENUM);
  *binding = name != 0 ? gl.state().shared->buffers.obtain(name) : nullptr;
  if (*binding) (*binding)->name = name;
}

void buffer_data(Context& gl, GLenum target, GLsizeiptr size, Memory data, GLenum usage) {
  Buffer* buffer = bound(gl, target);
  if (buffer == nullptr) return;
  if (size < 0) return gl.error(GL_INVALID_VALUE);
  if (!one_of(usage, kUsages)) return gl.error(GL_INVALID_ENUM);
  if (!buffer->group_bytes) buffer->group_bytes = gl.state().shared->buffer_bytes;
  const size_t total = *buffer->group_bytes - buffer->bytes.size() + size;
  if (total > kMaxBufferBytes) return gl.error(GL_OUT_OF_MEMORY);

  const uint8_t* bytes = data.is_null() ? nullptr : data.require(size);
  buffer->bytes = bytes != nullptr ? std::vector(bytes, bytes + size) : std::vector<uint8_t>(size);
  *buffer->group_bytes = total;
  unmap(*buffer);
  buffer->usage = usage;
  buffer->access = GL_READ_WRITE;
}

void buffer_sub_data(Context& gl, GLenum target, GLintptr offset, GLsizeiptr size, Memory data) {
  Buffer* buffer = accessible(gl, target, offset, size);
  if (buffer == nullptr || data.is_null()) return;
  std::copy_n(data.require(size), size, buffer->bytes.begin() + offset);
}

void get_buffer_sub_data(Context& gl, GLenum target, GLintptr offset, GLsizeiptr size,
                         Memory data) {
  if (const Buffer* buffer = accessible(gl, target, offset, size)) {
    std::copy_n(buffer->bytes.begin() + offset, std::min<size_t>(size, data.size), data.data());
  }
}

Memory map_buffer(Context& gl, GLenum target, GLenum access) {
  const size_t flags = index_of(access, std::span(kAccesses).subspan(1)) + 1;
  if (!gl.check(flags <= kReadWrite, GL_INVALID_ENUM)) return {};
  Buffer* buffer = accessible(gl, target, 0, 0);
  return buffer != nullptr ? map(*buffer, 0, buffer->bytes.size(), flags) : Memory();
}

Memory map_buffer_range(Context& gl, GLenum target, GLintptr offset, GLsizeiptr length,
                        GLbitfield access) {
  Buffer* buffer = accessible(gl, target, offset, length);
  if (buffer == nullptr) return {};
  const auto asks = [&](GLbitfield bits) { return (access & bits) != 0; };
  if (!gl.check(!asks(~(kReadWrite | kDiscarding | GL_MAP_FLUSH_EXPLICIT_BIT)), GL_INVALID_VALUE))
    return {};
  const bool consistent = length > 0 && asks(kReadWrite) &&
                          !(asks(GL_MAP_READ_BIT) && asks(kDiscarding)) &&
                          (asks(GL_MAP_WRITE_BIT) || !asks(GL_MAP_FLUSH_EXPLICIT_BIT));
  return gl.check(consistent, GL_INVALID_OPERATION) ? map(*buffer, offset, length, access)
                                                    : Memory();
}

// A mapping is the buffer's own memory, so there is nothing to copy.
void flush_mapped_buffer_range(Context& gl, GLenum target, GLintptr offset, GLsizeiptr length) {
  const Buffer* buffer = bound(gl, target);
  if (buffer == nullptr) return;
  if ((buffer->map_flags & GL_MAP_FLUSH_EXPLICIT_BIT) == 0) return gl.error(GL_INVALID_OPERATION);
  gl.check(fits(offset, length, buffer->map_length), GL_INVALID_VALUE);
}

bool unmap_buffer(Context& gl, GLenum target) {
  Buffer* buffer = bound(gl, target);
  if (buffer == nullptr || !gl.check(buffer->mapped, GL_INVALID_OPERATION)) return false;
  unmap(*buffer);
  return true;
}

void get_buffer_parameter(Context& gl, GLenum target, GLenum name, Results value) {
  const Buffer* buffer = bound(gl, target);
  if (buffer == nullptr) return;
  switch (name) {
    case GL_BUFFER_SIZE: return value.put(buffer->bytes.size());
    case GL_BUFFER_USAGE: return value.put(buffer->usage);
    case GL_BUFFER_ACCESS: return value.put(buffer->access);
    case GL_BUFFER_MAPPED: return value.put(buffer->mapped ? GL_TRUE : GL_FALSE);
    case GL_BUFFER_ACCESS_FLAGS: return value.put(buffer->map_flags);
    case GL_BUFFER_MAP_OFFSET: return value.put(buffer->map_offset);
    case GL_BUFFER_MAP_LENGTH: return value.put(buffer->map_length);
    default: return gl.error(GL_INVALID_ENUM);
  }
}

void get_buffer_pointer(Context& gl, GLenum target, GLenum name, Results pointer) {
  if (name != GL_BUFFER_MAP_POINTER) return gl.error(GL_INVALID_ENUM);
  if (const Buffer* buffer = bound(gl, target)) {
    const uint8_t* mapping = buffer->mapped ? buffer->bytes.data() + buffer->map_offset : nullptr;
    pointer.put_address(reinterpret_cast<uintptr_t>(mapping));
  }
}

}  // namespace api
}  // namespace texsim::gl
