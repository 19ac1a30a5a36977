#include "texsim/gl/geometry/array_draws.hpp"

#include <bit>
#include <cstring>
#include <string_view>

#include "texsim/gl/geometry/array_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

constexpr unsigned kEveryAttribute = (1U << kAttributeCount) - 1;

// The elements that a draw uses, in order.
struct Elements {
  GLenum error = GL_NO_ERROR;
  uint32_t count = 0;
  uint32_t lowest = 0;
  uint32_t highest = 0;
  const uint8_t* indices = nullptr;  // null for a consecutive run
  size_t index_bytes = 0;

  uint32_t operator[](uint32_t i) const {
    if (indices == nullptr) return lowest + i;
    if (index_bytes == 1) return indices[i];
    return index_bytes == 2 ? load<uint16_t>(i) : load<uint32_t>(i);
  }

  template <typename T>
  uint32_t load(uint32_t i) const {
    T index;
    std::memcpy(&index, indices + i * sizeof index, sizeof index);
    return index;
  }

  template <typename T>
  void find_range() {
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (uint32_t i = 0; i < count; ++i) {
      low = std::min(low, load<T>(i));
      high = std::max(high, load<T>(i));
    }
    lowest = low;
    highest = high;
  }
};

bool any_mapped(const VertexArrays& arrays) {
  return std::any_of(std::begin(arrays.array), std::end(arrays.array),
                     [](const ClientArray& array) {
                       return array.enabled && array.buffer && array.buffer->mapped;
                     });
}

GLenum draw_error(const State& state, GLenum mode, GLsizei count) {
  if (count < 0) return GL_INVALID_VALUE;
  if (mode > GL_POLYGON) return GL_INVALID_ENUM;
  if (count > kMaxDrawVertices) throw Refusal("a draw of more than 16,777,216 vertices");
  return any_mapped(state.client.arrays) ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

Elements run_of(const State& state, GLenum mode, GLint first, GLsizei count) {
  if (first < 0) return {GL_INVALID_VALUE};
  const uint32_t lowest = first;
  return {draw_error(state, mode, count), static_cast<uint32_t>(count), lowest, lowest + count - 1};
}

Elements indexed_by(const State& state, GLenum mode, GLsizei count, GLenum type,
                    const Memory& indices) {
  if (!one_of(type, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT}))
    return {GL_INVALID_ENUM};
  if (const GLenum error = draw_error(state, mode, count); error != GL_NO_ERROR) return {error};
  const Buffer* buffer = state.client.arrays.element_buffer.get();
  if (buffer != nullptr && buffer->mapped) return {GL_INVALID_OPERATION};

  const size_t index_bytes = size_of(type_from_enum(type));
  Elements elements{GL_NO_ERROR,
                    static_cast<uint32_t>(count),
                    0,
                    0,
                    resolve(indices, buffer).require(count * index_bytes),
                    index_bytes};
  if (index_bytes == 1) elements.find_range<uint8_t>();
  if (index_bytes == 2) elements.find_range<uint16_t>();
  if (index_bytes == 4) elements.find_range<uint32_t>();
  return elements;
}

bool has_vertices(const State& state, const Elements& elements) {
  return elements.count > 0 && state.client.arrays.array[kPosition].enabled;
}

void feed_pipeline(State& state, const Elements& elements) {
  Pipeline& pipeline = state.pipeline;
  const ArrayReader reader(state.client.arrays, pipeline.transform.attributes_used(),
                           elements.highest);
  VertexAttributes attributes = state.current;
  const uint32_t span = elements.highest - elements.lowest;
  if (elements.indices == nullptr || span >= VertexCache::kCapacity) {
    for (uint32_t i = 0; i < elements.count && pipeline.primitives.needs_more(); ++i) {
      reader.read(elements[i], attributes);
      pipeline.add(attributes);
    }
    return;
  }
  pipeline.cache.reset(span + 1);
  for (uint32_t i = 0; i < elements.count && pipeline.primitives.needs_more(); ++i) {
    const uint32_t index = elements[i];
    const uint32_t slot = index - elements.lowest;
    if (pipeline.cache.claim(slot)) {
      reader.read(index, attributes);
      pipeline.transform.process(attributes, pipeline.cache[slot]);
    }
    pipeline.assembler.add(pipeline.cache[slot]);
  }
}

void draw(Context& gl, GLenum mode, const Elements& elements) {
  if (elements.error != GL_NO_ERROR) return gl.error(elements.error);
  // Even without vertices, since a shader that takes them from elsewhere must not pass unnoticed.
  draw_vertices(gl, mode, [&] {
    if (has_vertices(gl.state(), elements)) feed_pipeline(gl.state(), elements);
  });
}

// A list keeps any draw as glDrawElements, with a set of attributes in place of the index type and
// those attributes of each vertex in place of the indices. A faulty draw is executed instead.
bool capture(const State& state, RecordedCall& call, const Elements& elements) {
  if (elements.error != GL_NO_ERROR) return false;
  const uint32_t count = has_vertices(state, elements) ? elements.count : 0;
  const ArrayReader reader(state.client.arrays, count > 0 ? kEveryAttribute : 0, elements.highest);
  const size_t size = sizeof(Vec4) * std::popcount(reader.attributes()) * count;
  check_list_room(state, size);

  std::vector<uint8_t> bytes(size);
  uint8_t* next = bytes.data();
  VertexAttributes attributes;
  for (uint32_t i = 0; i < count; ++i) {
    reader.read(elements[i], attributes);
    for (unsigned left = reader.attributes(); left != 0; left &= left - 1, next += sizeof(Vec4)) {
      std::memcpy(next, &attributes[std::countr_zero(left)], sizeof(Vec4));
    }
  }
  call.function = find_function("glDrawElements");
  call.arguments = {call.arguments[0], count, reader.attributes(), {}};
  call.keep(3, std::move(bytes));
  return true;
}

void draw_captured(Context& gl, GLenum mode, GLsizei count, unsigned present, const uint8_t* next) {
  draw_vertices(gl, mode, [&] {
    Pipeline& pipeline = gl.state().pipeline;
    VertexAttributes attributes = gl.state().current;
    for (GLsizei i = 0; i < count && pipeline.primitives.needs_more(); ++i) {
      for (unsigned left = present; left != 0; left &= left - 1, next += sizeof(Vec4)) {
        std::memcpy(&attributes[std::countr_zero(left)], next, sizeof(Vec4));
      }
      pipeline.add(attributes);
    }
  });
}

// Makes the calls that an element stands for, so that a display list keeps its values.
void call_element(Context& gl, const ArrayReader& reader, uint32_t index) {
  // By Attribute.
  static const Function* const kSetters[] = {
      find_function("glVertex4fv"),  find_function("glNormal3fv"),
      find_function("glColor4fv"),   find_function("glSecondaryColor3fv"),
      find_function("glFogCoordfv"), find_function("glEdgeFlag"),
      find_function("glIndexfv"),    find_function("glMultiTexCoord4fv")};
  VertexAttributes attributes;
  reader.read(index, attributes);
  // Downwards, so that the position comes last.
  for (unsigned attribute = kAttributeCount; attribute-- > 0;) {
    if ((reader.attributes() >> attribute & 1) == 0) continue;
    const Vec4& value = attributes[attribute];
    const Value argument =
        attribute == kEdgeFlag ? Value(value.x) : Value::range(&value, sizeof value);
    if (attribute >= kTexCoord0) {
      gl.call(*kSetters[kTexCoord0], {{GL_TEXTURE0 + attribute - kTexCoord0, argument}});
    } else {
      gl.call(*kSetters[attribute], {&argument, 1});
    }
  }
}

bool check_counts(Context& gl, const Numbers& counts, GLsizei draws) {
  bool valid = draws >= 0;
  for (GLsizei i = 0; valid && i < draws; ++i) valid = counts.integer(i) >= 0;
  return gl.check(valid, GL_INVALID_VALUE);
}

// Only a live program's pointers can be followed; in a file they are offsets.
Memory index_list(const Memory& lists, size_t i) {
  uintptr_t address = 0;
  const size_t at = i * sizeof address;
  std::memcpy(&address, lists.require(at + sizeof address) + at, sizeof address);
  return {address, lists.size == Memory::kUnbounded && address != 0 ? Memory::kUnbounded : 0};
}

}  // namespace

void array_element(Context& gl, GLint index) {
  if (index < 0) return gl.error(GL_INVALID_VALUE);
  const VertexArrays& arrays = gl.state().client.arrays;
  for (const ClientArray& array : arrays.array) {
    if (array.enabled && !array.buffer &&
        (gl.device().replaying_capture() || array.memory.size == 0)) {
      throw Refusal("glArrayElement on client memory, for which a capture holds no data");
    }
  }
  call_element(gl, ArrayReader(arrays, kEveryAttribute, index), index);
}

void draw_arrays(Context& gl, GLenum mode, GLint first, GLsizei count) {
  draw(gl, mode, run_of(gl.state(), mode, first, count));
}

bool compile_draw_arrays(Context& gl, RecordedCall& call) {
  const std::vector<Value>& in = call.arguments;
  return capture(gl.state(), call,
                 run_of(gl.state(), in[0].integer(), in[1].integer(), in[2].integer()));
}

void draw_elements(Context& gl, GLenum mode, GLsizei count, GLenum type, Memory indices) {
  if (gl.executing_list()) return draw_captured(gl, mode, count, type, indices.data());
  draw(gl, mode, indexed_by(gl.state(), mode, count, type, indices));
}

bool compile_draw_elements(Context& gl, RecordedCall& call) {
  const std::vector<Value>& in = call.arguments;
  return capture(
      gl.state(), call,
      indexed_by(gl.state(), in[0].integer(), in[1].integer(), in[2].integer(), in[3].memory()));
}

void draw_range_elements(Context& gl, GLenum mode, GLuint start, GLuint end, GLsizei count,
                         GLenum type, Memory indices) {
  if (gl.check(start <= end, GL_INVALID_VALUE))
    gl.call("glDrawElements", {mode, count, type, indices});
}

void multi_draw_arrays(Context& gl, GLenum mode, const Numbers& firsts, const Numbers& counts,
                       GLsizei draws) {
  if (mode > GL_POLYGON) return gl.error(GL_INVALID_ENUM);
  if (!check_counts(gl, counts, draws)) return;
  for (GLsizei i = 0; i < draws; ++i) {
    gl.call("glDrawArrays", {mode, firsts.integer(i), counts.integer(i)});
  }
}

void multi_draw_elements(Context& gl, GLenum mode, const Numbers& counts, GLenum type, Memory lists,
                         GLsizei draws) {
  if (!check_counts(gl, counts, draws)) return;
  for (GLsizei i = 0; i < draws; ++i) {
    gl.call("glDrawElements", {mode, counts.integer(i), type, index_list(lists, i)});
  }
}

}  // namespace texsim::gl::api

std::optional<texsim::gl::IndexRange> texsim::gl::elements_drawn(const Context& gl,
                                                                 const Function& function,
                                                                 std::span<const Value> arguments) {
  const std::string_view name = function.core().name;
  if (name != "glDrawArrays" && name != "glDrawElements") return std::nullopt;
  const auto at = [&](size_t i) { return arguments[i].integer(); };
  try {
    const api::Elements elements =
        name == "glDrawArrays"
            ? api::run_of(gl.state(), at(0), at(1), at(2))
            : api::indexed_by(gl.state(), at(0), at(1), at(2), arguments[3].memory());
    if (elements.error != GL_NO_ERROR || !api::has_vertices(gl.state(), elements)) return {};
    return IndexRange{elements.lowest, elements.highest};
  } catch (const Refusal&) {
    return std::nullopt;  // The draw itself reports it.
  }
}
