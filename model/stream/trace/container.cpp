#include "texsim/stream/trace/container.hpp"

#include <brotli/decode.h>
#include <fmt/core.h>
#include <snappy-sinksource.h>
#include <snappy.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::trace {
namespace {

// Raw Snappy blocks, each led by its length.
class SnappyChunks final : public Decompressor {
 public:
  explicit SnappyChunks(ReadBytes file) : file_(std::move(file)) {
    std::array<char, 2> signature{};
    file_(signature);
  }

  std::string_view next() override {
    std::swap(plain_, earlier_plain_);
    earlier_piece_ = std::exchange(piece_, {});
    while (!cut_) {
      std::array<char, 4> field{};
      const std::size_t count = file_(field);
      if (count == 0) break;
      std::size_t length = 0;
      for (int i = 3; i >= 0; --i) length = length << 8 | static_cast<std::uint8_t>(field[i]);
      if (count < field.size() || length == 0) {
        // A count of zero is a proper end only if it is the last thing in the file.
        cut_ = count < field.size() || file_(field) > 0;
        break;
      }
      if (const std::size_t size = decode_chunk(length)) return piece_ = {plain_.data(), size};
    }
    return {};
  }

  std::size_t repeated() const override {
    // A few bytes may well come twice by chance.
    constexpr std::size_t kLeastRepeat = 64;
    if (earlier_piece_.size() < kLeastRepeat) return 0;
    if (cut_ && earlier_piece_.starts_with(piece_)) return piece_.size();
    return piece_.starts_with(earlier_piece_) ? earlier_piece_.size() : 0;
  }

  bool cut() const override { return cut_; }

 private:
  std::size_t decode_chunk(std::size_t length) {
    if (length > snappy::MaxCompressedLength(kMaxSnappyChunk)) {
      throw Damage(fmt::format("a Snappy chunk claims {} bytes", length));
    }
    packed_.resize(length);
    const std::size_t present = file_(packed_);
    cut_ = present < length;

    std::size_t size = 0;
    if (!snappy::GetUncompressedLength(packed_.data(), present, &size)) {
      if (cut_ && present < 5) return 0;
      throw Damage("a Snappy chunk has no size");
    }
    if (size > kMaxSnappyChunk || length > snappy::MaxCompressedLength(size)) {
      throw Damage(fmt::format("a Snappy chunk of {} bytes claims to hold {}", length, size));
    }
    plain_.resize(size);
    if (!cut_) {
      if (snappy::RawUncompress(packed_.data(), length, plain_.data())) return size;
      throw Damage("a Snappy chunk does not decode");
    }
    snappy::ByteArraySource source(packed_.data(), present);
    snappy::UncheckedByteArraySink sink(plain_.data());
    const std::size_t decoded = size == 0 ? 0 : snappy::UncompressAsMuchAsPossible(&source, &sink);
    // Snappy overcounts when a block runs past its own size.
    if (decoded > size) throw Damage("a Snappy chunk does not decode");
    // A whole block that seems to run past the end of the file has a wrong length in front of it.
    if (decoded == size) throw Damage("a Snappy chunk has the wrong length");
    return decoded;
  }

  ReadBytes file_;
  std::vector<char> packed_;
  std::vector<char> plain_;
  std::vector<char> earlier_plain_;
  std::string_view piece_;
  std::string_view earlier_piece_;
  bool cut_ = false;
};

using Bytes = std::span<std::uint8_t>;

// Each codec's step() shortens `in` and `out` by what it used, and says whether its stream is
// whole.
class Gzip {
 public:
  Gzip() {
    if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() { inflateEnd(&stream_); }

  bool step(Bytes& in, Bytes& out) {
    stream_.next_in = in.data();
    stream_.avail_in = in.size();
    stream_.next_out = out.data();
    stream_.avail_out = out.size();
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      throw Damage(fmt::format("gzip: {}", stream_.msg != nullptr ? stream_.msg : "bad data"));
    }
    in = in.last(stream_.avail_in);
    out = out.last(stream_.avail_out);
    if (status == Z_STREAM_END) inflateReset(&stream_);  // another member may follow
    return status == Z_STREAM_END;
  }

 private:
  z_stream stream_{};
};

class Brotli {
 public:
  ~Brotli() { BrotliDecoderDestroyInstance(state_); }

  bool step(Bytes& in, Bytes& out) {
    if (BrotliDecoderIsFinished(state_)) throw Damage("data follows the Brotli stream");
    std::size_t in_left = in.size();
    std::size_t out_left = out.size();
    const std::uint8_t* source = in.data();
    std::uint8_t* target = out.data();
    const BrotliDecoderResult status =
        BrotliDecoderDecompressStream(state_, &in_left, &source, &out_left, &target, nullptr);
    if (status == BROTLI_DECODER_RESULT_ERROR) throw Damage("the Brotli stream does not decode");
    in = in.last(in_left);
    out = out.last(out_left);
    return status == BROTLI_DECODER_RESULT_SUCCESS;
  }

 private:
  BrotliDecoderState* state_ = BrotliDecoderCreateInstance(nullptr, nullptr, nullptr);
};

class Zstandard {
 public:
  ~Zstandard() { ZSTD_freeDStream(stream_); }

  bool step(Bytes& in, Bytes& out) {
    ZSTD_inBuffer source{in.data(), in.size(), 0};
    ZSTD_outBuffer target{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(stream_, &target, &source);
    if (ZSTD_isError(status)) throw Damage(fmt::format("Zstandard: {}", ZSTD_getErrorName(status)));
    in = in.subspan(source.pos);
    out = out.subspan(target.pos);
    return status == 0;
  }

 private:
  ZSTD_DStream* stream_ = ZSTD_createDStream();
};

template <typename Codec>
class Streamed final : public Decompressor {
 public:
  explicit Streamed(ReadBytes file) : file_(std::move(file)) {}

  std::string_view next() override {
    Bytes out = plain_;
    while (out.size() == plain_.size()) {
      if (in_.empty()) {
        in_ =
            Bytes(packed_).first(file_({reinterpret_cast<char*>(packed_.data()), packed_.size()}));
      }
      const bool last = in_.empty();
      if (last && whole_) break;
      whole_ = codec_.step(in_, out);
      if (last) break;
    }
    return {reinterpret_cast<const char*>(plain_.data()), plain_.size() - out.size()};
  }

  bool cut() const override { return !whole_; }

 private:
  ReadBytes file_;
  Codec codec_;
  std::array<std::uint8_t, 64 << 10> packed_{};
  std::array<std::uint8_t, 128 << 10> plain_{};
  Bytes in_;
  bool whole_ = false;
};

template <typename Kind>
std::unique_ptr<Decompressor> make(ReadBytes file) {
  return std::make_unique<Kind>(std::move(file));
}

constexpr std::array<Container, 4> kContainers = {{
    {"Snappy", "at", make<SnappyChunks>},
    {"gzip", "\x1F\x8B", make<Streamed<Gzip>>},
    {"Zstandard", "\x28\xB5\x2F\xFD", make<Streamed<Zstandard>>},
    {"Brotli", "", make<Streamed<Brotli>>},
}};

}  // namespace

const Container& find_container(std::string_view start) {
  return *std::find_if(kContainers.begin(), kContainers.end(),
                       [&](const Container& row) { return start.starts_with(row.signature); });
}

}  // namespace texsim::stream::trace
