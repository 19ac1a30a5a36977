#include "texsim/gl/geometry/arrays.hpp"

#include <cstring>
#include <limits>

#include "texsim/gl/numbers.hpp"

namespace texsim::gl {
namespace {

template <typename T, bool Normalized>
Vec4 fetch(const uint8_t* element, int size) {
  Vec4 result(0, 0, 0, 1);
  for (int i = 0; i < size; ++i) {
    T stored;
    std::memcpy(&stored, element + i * sizeof(T), sizeof(T));
    auto value = static_cast<float>(stored);
    if constexpr (Normalized && std::is_integral_v<T>) {
      constexpr auto kRange =
          static_cast<float>(std::numeric_limits<std::make_unsigned_t<T>>::max());
      value = (std::is_signed_v<T> ? 2 * value + 1 : value) / kRange;
    }
    result[i] = value;
  }
  return result;
}

Vec4 fetch_bgra(const uint8_t* element, int size) {
  const Vec4 bgra = fetch<uint8_t, true>(element, size);
  return {bgra.z, bgra.y, bgra.x, bgra.w};
}

template <bool Normalized>
auto fetcher(GLenum type) {
  switch (type) {
    case GL_BYTE: return &fetch<int8_t, Normalized>;
    case GL_UNSIGNED_BYTE: return &fetch<uint8_t, Normalized>;
    case GL_SHORT: return &fetch<int16_t, Normalized>;
    case GL_UNSIGNED_SHORT: return &fetch<uint16_t, Normalized>;
    case GL_INT: return &fetch<int32_t, Normalized>;
    case GL_UNSIGNED_INT: return &fetch<uint32_t, Normalized>;
    case GL_DOUBLE: return &fetch<double, false>;
    default: return &fetch<float, false>;
  }
}

}  // namespace

Memory resolve(const Memory& pointer, const Buffer* buffer) {
  if (buffer == nullptr) return pointer;
  if (pointer.address >= buffer->bytes.size()) return {};
  return {reinterpret_cast<uintptr_t>(&buffer->bytes[pointer.address]),
          buffer->bytes.size() - pointer.address};
}

ArrayReader::ArrayReader(const VertexArrays& arrays, unsigned wanted, uint32_t last_index) {
  for (unsigned attribute = 0; attribute < kAttributeCount; ++attribute) {
    const ClientArray& array = arrays.array[attribute];
    if (!array.enabled || (wanted >> attribute & 1) == 0) continue;

    const Memory memory = resolve(array.memory, array.buffer.get());
    const size_t element = array.size * size_of(type_from_enum(array.type));
    const size_t stride = array.stride != 0 ? array.stride : element;
    if (stride * last_index + element > memory.size) {
      throw Refusal("a draw that reads past the end of a vertex array");
    }
    const bool normalized =
        attribute == kNormal || attribute == kColor || attribute == kSecondaryColor;
    const auto convert = normalized ? fetcher<true>(array.type) : fetcher<false>(array.type);
    sources_[count_++] = {array.bgra ? &fetch_bgra : convert, memory.data(), stride, array.size,
                          attribute};
    attributes_ |= 1U << attribute;
  }
}

}  // namespace texsim::gl
