#include "texsim/gl/geometry/arrays.hpp"

#include <cstring>
#include <glm/gtc/packing.hpp>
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

Vec4 fetch_halves(const uint8_t* element, int size) {
  Vec4 result(0, 0, 0, 1);
  for (int i = 0; i < size; ++i) {
    uint16_t half = 0;
    std::memcpy(&half, element + i * sizeof half, sizeof half);
    result[i] = glm::unpackHalf1x16(half);
  }
  return result;
}

// Ten bits each for x, y and z from the bottom of the word, then two for w.
template <bool Signed, bool Normalized>
Vec4 fetch_packed(const uint8_t* element, int size) {
  uint32_t word = 0;
  std::memcpy(&word, element, sizeof word);
  Vec4 result(0, 0, 0, 1);
  for (int i = 0; i < size; ++i) {
    const int range = i < 3 ? 1023 : 3;
    int field = static_cast<int>(word >> (10 * i)) & range;
    if (Signed && field > range / 2) field -= range + 1;
    result[i] = static_cast<float>(Signed && Normalized ? 2 * field + 1 : field);
    if (Normalized) result[i] /= static_cast<float>(range);
  }
  return result;
}

template <auto Fetch>
Vec4 fetch_bgra(const uint8_t* element, int size) {
  const Vec4 bgra = Fetch(element, size);
  return {bgra.z, bgra.y, bgra.x, bgra.w};
}

auto bgra_fetcher(GLenum type) {
  switch (type) {
    case GL_INT_2_10_10_10_REV: return &fetch_bgra<fetch_packed<true, true>>;
    case GL_UNSIGNED_INT_2_10_10_10_REV: return &fetch_bgra<fetch_packed<false, true>>;
    default: return &fetch_bgra<fetch<uint8_t, true>>;
  }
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
    case GL_HALF_FLOAT: return &fetch_halves;
    case GL_INT_2_10_10_10_REV: return &fetch_packed<true, Normalized>;
    case GL_UNSIGNED_INT_2_10_10_10_REV: return &fetch_packed<false, Normalized>;
    case GL_DOUBLE: return &fetch<double, false>;
    default: return &fetch<float, false>;
  }
}

}  // namespace

size_t ClientArray::element_bytes() const {
  if (is_packed(type)) return sizeof(uint32_t);
  return size * (type == GL_HALF_FLOAT ? sizeof(uint16_t) : size_of(type_from_enum(type)));
}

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
    const size_t stride = array.step();
    if (stride * last_index + array.element_bytes() > memory.size) {
      if (array.rejected_type) {
        throw Refusal("a draw from a rejected array of " + enum_name(*array.rejected_type));
      }
      throw MissingData("a draw that reads past the end of a vertex array");
    }
    const bool normalized =
        attribute == kNormal || attribute == kColor || attribute == kSecondaryColor;
    const auto convert = normalized ? fetcher<true>(array.type) : fetcher<false>(array.type);
    sources_[count_++] = {array.bgra ? bgra_fetcher(array.type) : convert, memory.data(), stride,
                          array.size, attribute};
    attributes_ |= 1U << attribute;
  }
}

}  // namespace texsim::gl
