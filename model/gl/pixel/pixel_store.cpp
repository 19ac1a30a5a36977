#include <algorithm>
#include <bit>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/modes_api.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

using config::GlLevel;
using datapath::PixelStore;

struct StoreRow {
  GLenum unpack;
  GLenum pack;
  uint32_t PixelStore::*field;
  GlLevel since = GlLevel::k1_1;
};

constexpr StoreRow kRows[] = {
    {GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT, &PixelStore::alignment},
    {GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH, &PixelStore::row_length},
    {GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS, &PixelStore::skip_pixels},
    {GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS, &PixelStore::skip_rows},
    {GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES, &PixelStore::swap_bytes},
    {GL_UNPACK_LSB_FIRST, GL_PACK_LSB_FIRST, &PixelStore::lsb_first},
    {GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT, &PixelStore::image_height, GlLevel::k1_2},
    {GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES, &PixelStore::skip_images, GlLevel::k1_2},
};

const StoreRow* find_row(const Context& gl, GLenum name) {
  const auto* row = std::ranges::find_if(
      kRows, [name](const StoreRow& r) { return r.unpack == name || r.pack == name; });
  return row != std::end(kRows) && gl.has(row->since) ? row : nullptr;
}

uint32_t& value_of(const Context& gl, const StoreRow& row, GLenum name) {
  PixelState& state = pixel_state(gl);
  PixelStore& store = name == row.unpack ? state.unpack : state.pack;
  return store.*row.field;
}

}  // namespace

bool get_pixel_store(const Context& gl, GLenum name, Results& results) {
  const StoreRow* row = find_row(gl, name);
  if (row != nullptr) results.put(value_of(gl, *row, name));
  return row != nullptr;
}

void api::pixel_store(Context& gl, GLenum name, Numbers value) {
  const StoreRow* row = find_row(gl, name);
  if (row == nullptr) return gl.error(GL_INVALID_ENUM);
  if (row->field == &PixelStore::swap_bytes || row->field == &PixelStore::lsb_first) {
    value_of(gl, *row, name) = value.number() != 0 ? 1 : 0;
    return;
  }
  const GLint number = value.integer();
  const bool is_alignment = number <= 8 && std::has_single_bit(static_cast<uint32_t>(number));
  if (number < 0 || (row->field == &PixelStore::alignment && !is_alignment))
    return gl.error(GL_INVALID_VALUE);
  value_of(gl, *row, name) = number;
}

}  // namespace texsim::gl
