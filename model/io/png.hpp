#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace texsim::io {

// Eight bits a channel, top row first, no padding.
struct Image {
  int width = 0;
  int height = 0;
  int channels = 3;  // 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA
  std::vector<std::uint8_t> pixels;
};

inline constexpr int kMaxPngSide = 8192;

// Any PNG up to kMaxPngSide a side, as RGBA. The stored values are kept: gamma is not applied.
Image read_png(const std::string& path);

// The type and the contents of the chunk that follows the header in every PNG that texsim writes.
inline constexpr std::string_view kPngMark{"tEXtSoftware\0texsim", 19};

// The bytes of a PNG file, compressed for speed rather than size.
std::string encode_png(const Image& image);
void write_png(const std::string& path, const Image& image);

}  // namespace texsim::io
