#pragma once

#include <memory>
#include <optional>

#include "texsim/gl/buffer.hpp"
#include "texsim/gl/function.hpp"
#include "texsim/gl/state/attributes.hpp"
#include "texsim/gl/value.hpp"

namespace texsim::gl {

struct ClientArray {
  bool enabled = false;
  GLint size = 4;
  GLenum type = GL_FLOAT;
  GLsizei stride = 0;
  bool bgra = false;
  Memory memory;  // only its address counts, as an offset, if there is a buffer
  Memory::Owner owner;
  std::shared_ptr<Buffer> buffer;
  std::optional<GLenum> rejected_type = {};  // of the last pointer call, if that was rejected

  size_t element_bytes() const;
  size_t step() const { return stride != 0 ? stride : element_bytes(); }
};

// Four components in one word.
constexpr bool is_packed(GLenum type) {
  return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

// What a vertex array object holds.
struct VertexArrays {
  VertexArrays() {
    array[kNormal].size = array[kSecondaryColor].size = 3;
    array[kFogCoord].size = array[kEdgeFlag].size = array[kColorIndex].size = 1;
    array[kEdgeFlag].type = GL_UNSIGNED_BYTE;
  }

  ClientArray array[kAttributeCount];
  std::shared_ptr<Buffer> element_buffer;
};

// The names by which each array is switched and queried; 0 where it has none.
struct ArrayNames {
  Attribute attribute;
  GLenum enable, size, type, stride, pointer, binding;
};

inline constexpr ArrayNames kArrayNames[] = {
    {kPosition, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE,
     GL_VERTEX_ARRAY_POINTER, GL_VERTEX_ARRAY_BUFFER_BINDING},
    {kNormal, GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE,
     GL_NORMAL_ARRAY_POINTER, GL_NORMAL_ARRAY_BUFFER_BINDING},
    {kColor, GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE,
     GL_COLOR_ARRAY_POINTER, GL_COLOR_ARRAY_BUFFER_BINDING},
    {kSecondaryColor, GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE,
     GL_SECONDARY_COLOR_ARRAY_TYPE, GL_SECONDARY_COLOR_ARRAY_STRIDE,
     GL_SECONDARY_COLOR_ARRAY_POINTER, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
    {kFogCoord, GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE, GL_FOG_COORD_ARRAY_STRIDE,
     GL_FOG_COORD_ARRAY_POINTER, GL_FOG_COORD_ARRAY_BUFFER_BINDING},
    {kEdgeFlag, GL_EDGE_FLAG_ARRAY, 0, 0, GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_POINTER,
     GL_EDGE_FLAG_ARRAY_BUFFER_BINDING},
    {kColorIndex, GL_INDEX_ARRAY, 0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE,
     GL_INDEX_ARRAY_POINTER, GL_INDEX_ARRAY_BUFFER_BINDING},
    {kTexCoord0, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE,
     GL_TEXTURE_COORD_ARRAY_STRIDE, GL_TEXTURE_COORD_ARRAY_POINTER,
     GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING}};

// What GL_CLIENT_VERTEX_ARRAY_BIT saves.
struct ClientState {
  VertexArrays arrays;
  GLuint array_object = 0;
  std::shared_ptr<Buffer> array_buffer;
  unsigned active_unit = 0;

  ClientArray& array(Attribute attribute) {
    return arrays.array[attribute == kTexCoord0 ? kTexCoord0 + active_unit : attribute];
  }
  // Null if no array is switched by that name.
  ClientArray* find_array(GLenum enable) {
    for (const ArrayNames& names : kArrayNames) {
      if (names.enable == enable) return &array(names.attribute);
    }
    return nullptr;
  }
};

// Reads the elements of the enabled arrays, for one draw.
class ArrayReader {
 public:
  // `wanted` has a bit for each attribute. Throws Refusal if an array ends before `last_index`.
  ArrayReader(const VertexArrays& arrays, unsigned wanted, uint32_t last_index);

  unsigned attributes() const { return attributes_; }  // a bit for each that it reads
  void read(uint32_t index, VertexAttributes& attributes) const {
    for (unsigned i = 0; i < count_; ++i) {
      const Source& source = sources_[i];
      attributes[source.attribute] =
          source.fetch(source.first + index * source.stride, source.size);
    }
  }

 private:
  struct Source {
    Vec4 (*fetch)(const uint8_t* element, int size);
    const uint8_t* first;
    size_t stride;
    int size;
    unsigned attribute;
  };

  Source sources_[kAttributeCount] = {};
  unsigned count_ = 0;
  unsigned attributes_ = 0;
};

// The bytes that a pointer argument stands for, given the buffer that was bound, if any.
Memory resolve(const Memory& pointer, const Buffer* buffer);

}  // namespace texsim::gl
