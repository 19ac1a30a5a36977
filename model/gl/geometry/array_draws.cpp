#include <cstring>

#include "texsim/gl/geometry/array_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

constexpr unsigned kEveryAttribute = (1U << kAttributeCount) - 1;

// The elements that a draw uses, in order.
struct Elements {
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
};

bool any_mapped(const VertexArrays& arrays) {
  return std::any_of(std::begin(arrays.array), std::end(arrays.array),
                     [](const ClientArray& array) {
                       return array.enabled && array.buffer && array.buffer->mapped;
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
    if (!reader.reads(attribute)) continue;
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

void compile_draw(Context& gl, GLenum mode, const Elements& elements) {
  const ArrayReader reader(gl.state().client.arrays, kEveryAttribute, elements.highest);
  gl.call("glBegin", {mode});
  for (uint32_t i = 0; i < elements.count; ++i) call_element(gl, reader, elements[i]);
  gl.call("glEnd");
}

void feed_pipeline(State& state, const Elements& elements) {
  Pipeline& pipeline = state.pipeline;
  const ArrayReader reader(state.client.arrays, pipeline.transform.attributes_used(),
                           elements.highest);
  VertexAttributes attributes = state.current;
  const uint32_t span = elements.highest - elements.lowest;
  if (elements.indices == nullptr || span >= VertexCache::kCapacity) {
    for (uint32_t i = 0; i < elements.count; ++i) {
      reader.read(elements[i], attributes);
      pipeline.add(attributes);
    }
    return;
  }
  pipeline.cache.reset(span + 1);
  for (uint32_t i = 0; i < elements.count; ++i) {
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
  State& state = gl.state();
  if (any_mapped(state.client.arrays)) return gl.error(GL_INVALID_OPERATION);
  if (!state.client.arrays.array[kPosition].enabled) {
    // A shader would take its positions from elsewhere, and must not pass unnoticed.
    if (!state.list.open) gl.prepare_fragments();
    return;
  }
  if (state.list.open) return compile_draw(gl, mode, elements);
  draw_vertices(gl, mode, [&] { feed_pipeline(state, elements); });
}

// False if there is nothing to draw.
bool check_draw(Context& gl, GLenum mode, GLsizei count) {
  if (!gl.check(count >= 0, GL_INVALID_VALUE)) return false;
  if (!gl.check(mode <= GL_POLYGON, GL_INVALID_ENUM)) return false;
  if (count > kMaxDrawVertices) throw Refusal("a draw of more than 16,777,216 vertices");
  return count > 0;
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
  if (first < 0) return gl.error(GL_INVALID_VALUE);
  if (!check_draw(gl, mode, count)) return;
  const uint32_t lowest = first;
  draw(gl, mode, {static_cast<uint32_t>(count), lowest, lowest + count - 1});
}

void draw_elements(Context& gl, GLenum mode, GLsizei count, GLenum type, Memory indices) {
  if (!one_of(type, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT})) {
    return gl.error(GL_INVALID_ENUM);
  }
  if (!check_draw(gl, mode, count)) return;
  const Buffer* buffer = gl.state().client.arrays.element_buffer.get();
  if (buffer != nullptr && buffer->mapped) return gl.error(GL_INVALID_OPERATION);

  const size_t index_bytes = size_of(type_from_enum(type));
  Elements elements{static_cast<uint32_t>(count), UINT32_MAX, 0,
                    resolve(indices, buffer).require(count * index_bytes), index_bytes};
  for (uint32_t i = 0; i < elements.count; ++i) {
    const uint32_t index = elements[i];
    elements.lowest = std::min(elements.lowest, index);
    elements.highest = std::max(elements.highest, index);
  }
  draw(gl, mode, elements);
}

void draw_range_elements(Context& gl, GLenum mode, GLuint start, GLuint end, GLsizei count,
                         GLenum type, Memory indices) {
  if (gl.check(start <= end, GL_INVALID_VALUE)) draw_elements(gl, mode, count, type, indices);
}

void multi_draw_arrays(Context& gl, GLenum mode, const Numbers& firsts, const Numbers& counts,
                       GLsizei draws) {
  if (mode > GL_POLYGON) return gl.error(GL_INVALID_ENUM);
  if (!check_counts(gl, counts, draws)) return;
  for (GLsizei i = 0; i < draws; ++i) draw_arrays(gl, mode, firsts.integer(i), counts.integer(i));
}

void multi_draw_elements(Context& gl, GLenum mode, const Numbers& counts, GLenum type, Memory lists,
                         GLsizei draws) {
  if (!check_counts(gl, counts, draws)) return;
  for (GLsizei i = 0; i < draws; ++i) {
    draw_elements(gl, mode, counts.integer(i), type, index_list(lists, i));
  }
}

}  // namespace texsim::gl::api
