#include "oracle.hpp"

#include <GL/gl.h>
#include <GL/glext.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>
#include <string_view>

namespace texsim::oracle {
namespace {

using datapath::HostImage;

// Components in memory order. Capitals are integers; X is a colour index.
std::string_view letters_of(datapath::PixelFormat format) {
  static const std::map<uint32_t, std::string_view> kLetters = {
      {GL_COLOR_INDEX, "X"},
      {GL_RED, "r"},
      {GL_GREEN, "g"},
      {GL_BLUE, "b"},
      {GL_ALPHA, "a"},
      {GL_RG, "rg"},
      {GL_RGB, "rgb"},
      {GL_BGR, "bgr"},
      {GL_RGBA, "rgba"},
      {GL_BGRA, "bgra"},
      {GL_ABGR_EXT, "abgr"},
      {GL_LUMINANCE, "l"},
      {GL_LUMINANCE_ALPHA, "la"},
      {GL_DEPTH_COMPONENT, "d"},
      {GL_STENCIL_INDEX, "S"},
      {GL_DEPTH_STENCIL, "dS"},
      {GL_RED_INTEGER, "R"},
      {GL_GREEN_INTEGER, "G"},
      {GL_BLUE_INTEGER, "B"},
      {GL_ALPHA_INTEGER, "A"},
      {GL_RG_INTEGER, "RG"},
      {GL_RGB_INTEGER, "RGB"},
      {GL_BGR_INTEGER, "BGR"},
      {GL_RGBA_INTEGER, "RGBA"},
      {GL_BGRA_INTEGER, "BGRA"},
      {GL_LUMINANCE_INTEGER_EXT, "L"},
      {GL_LUMINANCE_ALPHA_INTEGER_EXT, "LA"}};
  return kLetters.at(describe(format).gl_enum);
}

struct Type {
  unsigned size;             // of the unit that is swapped and aligned
  char number;               // unsigned, signed, float or exponent
  std::string_view picture;  // of a packed type: each bit's component, highest bit first
};

const Type& type_of(datapath::PixelType type) {
  static const std::map<uint32_t, Type> kTypes = {
      {GL_BITMAP, {1, 'u', ""}},
      {GL_UNSIGNED_BYTE, {1, 'u', ""}},
      {GL_BYTE, {1, 's', ""}},
      {GL_UNSIGNED_SHORT, {2, 'u', ""}},
      {GL_SHORT, {2, 's', ""}},
      {GL_UNSIGNED_INT, {4, 'u', ""}},
      {GL_INT, {4, 's', ""}},
      {GL_HALF_FLOAT, {2, 'f', ""}},
      {GL_FLOAT, {4, 'f', ""}},
      {GL_UNSIGNED_BYTE_3_3_2, {1, 'u', "11122233"}},
      {GL_UNSIGNED_BYTE_2_3_3_REV, {1, 'u', "33222111"}},
      {GL_UNSIGNED_SHORT_5_6_5, {2, 'u', "1111122222233333"}},
      {GL_UNSIGNED_SHORT_5_6_5_REV, {2, 'u', "3333322222211111"}},
      {GL_UNSIGNED_SHORT_4_4_4_4, {2, 'u', "1111222233334444"}},
      {GL_UNSIGNED_SHORT_4_4_4_4_REV, {2, 'u', "4444333322221111"}},
      {GL_UNSIGNED_SHORT_5_5_5_1, {2, 'u', "1111122222333334"}},
      {GL_UNSIGNED_SHORT_1_5_5_5_REV, {2, 'u', "4333332222211111"}},
      {GL_UNSIGNED_INT_8_8_8_8, {4, 'u', "11111111222222223333333344444444"}},
      {GL_UNSIGNED_INT_8_8_8_8_REV, {4, 'u', "44444444333333332222222211111111"}},
      {GL_UNSIGNED_INT_10_10_10_2, {4, 'u', "11111111112222222222333333333344"}},
      {GL_UNSIGNED_INT_2_10_10_10_REV, {4, 'u', "44333333333322222222221111111111"}},
      {GL_UNSIGNED_INT_24_8, {4, 'u', "11111111111111111111111122222222"}},
      {GL_UNSIGNED_INT_10F_11F_11F_REV, {4, 'f', "33333333332222222222211111111111"}},
      {GL_UNSIGNED_INT_5_9_9_9_REV, {4, 'e', "eeeee333333333222222222111111111"}},
      {GL_FLOAT_32_UNSIGNED_INT_24_8_REV,
       {4, 'f', "........................2222222211111111111111111111111111111111"}}};
  return kTypes.at(describe(type).gl_enum);
}

struct Field {
  uint64_t bits = 0;
  unsigned width = 0;
};

Field pictured(const Type& type, const uint8_t* pixel, char component) {
  Field field;
  for (size_t i = 0; i < type.picture.size(); ++i) {
    if (type.picture[i] != component) continue;
    field = {field.bits * 2 + bits_at(pixel, type.picture.size() - 1 - i, 1), field.width + 1};
  }
  return field;
}

double component_value(const Type& type, const uint8_t* pixel, size_t component, char letter) {
  const unsigned scalar_width = 8 * type.size;
  const Field field =
      type.picture.empty()
          ? Field{bits_at(pixel, component * scalar_width, scalar_width), scalar_width}
          : pictured(type, pixel, static_cast<char>('1' + component));
  const double range = std::pow(2.0, field.width);
  double value = field.bits;
  if (letter == 'S' && !type.picture.empty()) return value;
  if (type.number == 'f') return float_value(field.bits, field.width);
  if (type.number == 'e') return value * std::pow(2.0, pictured(type, pixel, 'e').bits - 24.0);
  if (type.number == 's' && value >= range / 2) value -= range;
  if (std::isupper(letter) != 0) return value;
  return (type.number == 's' ? 2 * value + 1 : value) / (range - 1);
}

void assemble(Values& values, char letter, double value) {
  const char lower = static_cast<char>(std::tolower(letter));
  if (std::strchr("rlxd", lower) != nullptr) values[0] = value;
  if (std::strchr("gls", lower) != nullptr) values[1] = value;
  if (std::strchr("bl", lower) != nullptr) values[2] = value;
  if (lower == 'a') values[3] = value;
}

double unit(double value) { return std::clamp(value, 0.0, 1.0); }

// Modulo 2^32, where doubles are still exact.
double shifted_index(const datapath::TransferState& state, double index) {
  const double whole = std::fmod(std::trunc(index), 0x1p32);
  return std::fmod(std::floor(std::ldexp(whole, state.index_shift)), 0x1p32) + state.index_offset;
}

double masked(double index, double size) { return index - size * std::floor(index / size); }

double entry_at_index(const datapath::PixelMap& map, double index) {
  return map.entries.at(masked(index, map.size));
}

}  // namespace

uint64_t bits_at(const uint8_t* bytes, uint64_t first, unsigned width) {
  uint64_t value = 0;
  for (uint64_t bit = first + width; bit-- > first;)
    value = value * 2 + (bytes[bit / 8] >> bit % 8 & 1);
  return value;
}

double float_value(uint64_t bits, unsigned width) {
  const int exponent_bits = width == 32 ? 8 : 5;
  const int mantissa_bits = width - exponent_bits - (width >= 16 ? 1 : 0);
  const int top = (1 << exponent_bits) - 1;
  const int exponent = bits >> mantissa_bits & top;
  const double fraction = std::ldexp(bits % (1U << mantissa_bits), -mantissa_bits);
  const double sign = bits >> (mantissa_bits + exponent_bits) != 0 ? -1 : 1;
  const int bias = top / 2;
  if (exponent == top) return fraction == 0 ? sign * INFINITY : NAN;
  return sign * (exponent == 0 ? std::ldexp(fraction, 1 - bias)
                               : std::ldexp(1 + fraction, exponent - bias));
}

Values read_pixel(const HostImage& image, const Bytes& memory, uint32_t x, uint32_t y, uint32_t z,
                  uint64_t* bytes_needed) {
  const auto byte_at = [&](uint64_t offset) {
    if (bytes_needed != nullptr) *bytes_needed = std::max(*bytes_needed, offset + 1);
    return memory.at(offset);
  };
  const datapath::PixelStore& store = image.store;
  const std::string_view letters = letters_of(image.format);
  const Type& type = type_of(image.type);
  const double a = store.alignment;
  const double l = store.row_length > 0 ? store.row_length : image.width;
  const uint64_t rows = store.image_height > 0 ? store.image_height : image.height;
  const uint64_t row = (store.skip_images + z) * rows + store.skip_rows + y;
  const uint64_t column = store.skip_pixels + x;
  Values values{0, 0, 0, 1};

  if (image.type == datapath::PixelType::kBitmap) {
    const uint64_t k = a * std::ceil(l / (8 * a));
    const uint8_t byte = byte_at(row * k + column / 8);
    assemble(values, letters[0], byte >> (store.lsb_first != 0 ? column % 8 : 7 - column % 8) & 1);
    return values;
  }
  const unsigned s = type.size;
  const uint64_t n = type.picture.empty() ? letters.size() : type.picture.size() / 8 / s;
  const uint64_t k = s >= a ? n * l : a / s * std::ceil(s * n * l / a);
  std::array<uint8_t, 16> pixel{};
  for (unsigned i = 0; i < n * s; ++i) {
    const unsigned from = store.swap_bytes != 0 ? i - i % s + (s - 1 - i % s) : i;
    pixel[i] = byte_at((row * k + column * n) * s + from);
  }
  for (size_t c = 0; c < letters.size(); ++c) {
    assemble(values, letters[c], component_value(type, pixel.data(), c, letters[c]));
  }
  return values;
}

Values transfer(const datapath::Transfer& transfer, datapath::PixelFormat format, Values values) {
  const datapath::TransferState& state = transfer.state;
  const std::string_view letters = letters_of(format);
  if (letters == "X") {
    const double index = shifted_index(state, values[0]);
    for (unsigned c = 0; c < 4; ++c) values[c] = unit(entry_at_index(transfer.maps[c], index));
  } else if (letters[0] == 'd') {
    values[0] = unit(values[0] * state.depth_scale + state.depth_bias);
    if (letters == "d") return values;
    const double index = shifted_index(state, values[1]);
    values[1] =
        masked(state.map_stencil != 0 ? entry_at_index(transfer.maps[8], index) : index, 256);
  } else if (std::islower(letters[0]) != 0) {
    for (unsigned c = 0; c < 4; ++c) {
      const datapath::PixelMap& map = transfer.maps[4 + c];
      values[c] = values[c] * state.scale[c] + state.bias[c];
      if (state.map_colour == 0) continue;
      values[c] = unit(map.entries.at(std::lround(unit(values[c]) * (map.size - 1))));
    }
  }
  return values;
}

std::vector<HostImage> legal_images() {
  std::vector<HostImage> images;
  for (const auto& format : datapath::pixel_formats()) {
    for (const auto& type : datapath::pixel_types()) {
      if (check_pairing(format.id, type.id) == datapath::Pairing::kLegal) {
        images.push_back({format.id, type.id});
      }
    }
  }
  return images;
}

Bytes random_pixels(const HostImage& image, std::mt19937& random) {
  const Type& type = type_of(image.type);
  Bytes memory(image.extent());
  for (uint8_t& byte : memory) {
    const uint32_t choice = random() % 8;
    byte = choice == 0 ? 0 : choice == 1 ? 255 : random();
  }
  if (type.number != 'f') return memory;
  for (size_t at = 0; at < memory.size(); at += type.size) {
    uint32_t word = random();
    if (type.size == 2) {
      word &= 0xBFFF;
    } else if (type.picture.size() == 32) {
      word &= 0x7FDFFBFF;
    } else if (word % 8 == 0) {
      word &= 0xFF7FFFFF;
    } else {
      word = std::bit_cast<uint32_t>(std::uniform_real_distribution<float>(-0.25F, 1.25F)(random));
    }
    std::memcpy(&memory[at], &word, type.size);
    if (image.store.swap_bytes != 0) std::reverse(&memory[at], &memory[at] + type.size);
  }
  return memory;
}

datapath::Transfer random_transfer(std::mt19937& random, bool maps) {
  const auto real = [&](float low, float high) {
    return std::uniform_real_distribution<float>(low, high)(random);
  };
  datapath::Transfer transfer;
  for (float& scale : transfer.state.scale) scale = real(-1, 2);
  for (float& bias : transfer.state.bias) bias = real(-0.25F, 0.75F);
  transfer.state.depth_scale = real(0.25F, 2);
  transfer.state.depth_bias = real(-0.25F, 0.25F);
  transfer.state.index_shift = static_cast<int>(random() % 11) - 5;
  transfer.state.index_offset = static_cast<int>(random() % 600) - 300;
  transfer.state.map_colour = transfer.state.map_stencil = maps ? 1 : 0;
  for (unsigned id = 0; id < datapath::kMapCount; ++id) {
    datapath::PixelMap& map = transfer.maps[id];
    map.size = id / 4 == 1 ? 1 + random() % 256 : 256 >> random() % 5;
    for (float& entry : map.entries) entry = id == 8 ? random() % 1000 : real(-0.1F, 1.1F);
  }
  return transfer;
}

}  // namespace texsim::oracle
