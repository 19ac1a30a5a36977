#pragma once

#include <brotli/encode.h>
#include <snappy.h>
#include <zlib.h>
#include <zstd.h>

#include "support/trace_writer.hpp"

// Packs a trace's stream with the real encoders.
namespace texsim::test::trace {

inline Bytes snappy_chunk(std::string_view stream) {
  Bytes block;
  snappy::Compress(stream.data(), stream.size(), &block);
  return raw<std::uint32_t>({static_cast<std::uint32_t>(block.size())}) + block;
}

inline Bytes as_real_snappy(std::string_view stream) { return "at" + snappy_chunk(stream); }

inline Bytes as_gzip(std::string_view stream) {
  Bytes plain(stream);
  Bytes file(stream.size() + 1000, 0);
  z_stream codec{};
  deflateInit2(&codec, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  codec.next_in = reinterpret_cast<Bytef*>(plain.data());
  codec.avail_in = plain.size();
  codec.next_out = reinterpret_cast<Bytef*>(file.data());
  codec.avail_out = file.size();
  deflate(&codec, Z_FINISH);
  file.resize(codec.total_out);
  deflateEnd(&codec);
  return file;
}

inline Bytes as_brotli(std::string_view stream) {
  std::size_t size = BrotliEncoderMaxCompressedSize(stream.size());
  Bytes file(size, 0);
  BrotliEncoderCompress(2, 24, BROTLI_MODE_GENERIC, stream.size(),
                        reinterpret_cast<const std::uint8_t*>(stream.data()), &size,
                        reinterpret_cast<std::uint8_t*>(file.data()));
  return file.substr(0, size);
}

// Several frames, then a skippable one where apitrace keeps its seek table.
inline Bytes as_zstd(std::string_view stream) {
  constexpr std::size_t kFrame = 50'000;
  Bytes file;
  for (std::size_t at = 0; at < stream.size(); at += kFrame) {
    const std::string_view plain = stream.substr(at, kFrame);
    Bytes frame(ZSTD_compressBound(plain.size()), 0);
    file.append(frame, 0, ZSTD_compress(frame.data(), frame.size(), plain.data(), plain.size(), 1));
  }
  return file + raw<std::uint32_t>({0x184D2A5E, 4, 0x8F92EAB1});
}

inline const std::pair<const char*, Bytes (*)(std::string_view)> kContainers[] = {
    {"Snappy", as_real_snappy}, {"gzip", as_gzip}, {"Brotli", as_brotli}, {"Zstandard", as_zstd}};

}  // namespace texsim::test::trace
