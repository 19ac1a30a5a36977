#include "texsim/driver/command_stream.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "texsim/driver/scaling.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::driver {
namespace {

constexpr size_t kBufferWords = 32 << 10;
constexpr size_t kDrawWords = 16 << 10;
constexpr uint32_t kBufferMappedBytes = 2U << 20;
constexpr uint32_t kHostPage = 4096;

// A new packet costs two words, so a gap of up to two unchanged registers is sent again instead.
constexpr uint32_t kRegisterGap = 2;

using RegisterWords = std::array<uint32_t, packet::kRegisterCount>;

// Few registers change at a time, so it passes over whole blocks first.
uint32_t next_difference(const RegisterWords& a, const RegisterWords& b, uint32_t from) {
  constexpr uint32_t kBlock = 8;
  while (from + kBlock <= a.size() && std::memcmp(&a[from], &b[from], kBlock * sizeof(a[0])) == 0) {
    from += kBlock;
  }
  while (from < a.size() && a[from] == b[from]) ++from;
  return from;
}

void encode(const packet::VertexCodec& codec, const packet::Vertex& vertex, float scale,
            uint32_t* words) {
  if (scale == 1) return codec.encode(vertex, words);
  codec.encode(scaled(vertex, scale), words);
}

}  // namespace

CommandStream::CommandStream(const config::BoardConfig& board, packet::BoardLink& link)
    : link_(link), tmu_count_(board.tmu.count) {}

void CommandStream::set_registers(const packet::Registers& registers) {
  const auto wanted =
      std::bit_cast<RegisterWords>(scale_ == 1 ? registers : scaled(registers, scale_));
  const auto held = std::bit_cast<RegisterWords>(held_);
  if (wanted == held) {
    registers_ = registers;
    return;
  }
  for (uint32_t first = 0; first < wanted.size(); ++first) {
    first = next_difference(wanted, held, first);
    if (first == wanted.size()) break;
    uint32_t last = first;
    for (uint32_t next = first + 1; next < wanted.size() && next <= last + kRegisterGap + 1;
         ++next) {
      if (wanted[next] != held[next]) last = next;
    }
    send(packet::SetRegisters{first}, std::span(wanted).subspan(first, last + 1 - first));
    first = last;
  }
  held_ = std::bit_cast<packet::Registers>(wanted);
  registers_ = registers;
}

void CommandStream::point(packet::VertexFormat format, const packet::Vertex& a) {
  uint32_t* words = add_primitive(packet::Primitive::kPoint, format);
  const float scale = scale_of(registers_.target.surface, scale_);
  encode(codec_, a, scale, words);
}

void CommandStream::line(packet::VertexFormat format, const packet::Vertex& a,
                         const packet::Vertex& b) {
  uint32_t* words = add_primitive(packet::Primitive::kLine, format);
  const float scale = scale_of(registers_.target.surface, scale_);
  encode(codec_, a, scale, words);
  encode(codec_, b, scale, words + codec_.words());
}

void CommandStream::triangle(packet::VertexFormat format, const packet::Vertex& a,
                             const packet::Vertex& b, const packet::Vertex& c) {
  uint32_t* words = add_primitive(packet::Primitive::kTriangle, format);
  const float scale = scale_of(registers_.target.surface, scale_);
  encode(codec_, a, scale, words);
  encode(codec_, b, scale, words + codec_.words());
  encode(codec_, c, scale, words + 2 * codec_.words());
}

void CommandStream::set_skipped_frames(std::function<bool(uint64_t frame)> skips) {
  skips_ = std::move(skips);
  skipping_ = skips_(frame_);
}

uint32_t CommandStream::map(packet::HostBytes bytes) {
  // Address 0 stays unmapped, and each region starts on a page.
  const uint32_t address = kHostPage + mapped_bytes_;
  mapped_bytes_ += (bytes->size() / kHostPage + 1) * kHostPage;
  buffer_.regions.push_back({address, std::move(bytes)});
  return address;
}

void CommandStream::flush() {
  close_draw();
  if (buffer_.words.empty()) return;
  mapped_bytes_ = 0;
  link_.submit(std::exchange(buffer_, {}));
}

void CommandStream::finish() {
  flush();
  link_.finish();
}

uint32_t* CommandStream::add_primitive(packet::Primitive primitive, packet::VertexFormat format) {
  if (primitive != draw_.primitive || format != draw_.format || vertex_words_.size() > kDrawWords) {
    close_draw();
    submit_if_full();
    draw_ = {primitive, format};
    codec_ = packet::VertexCodec(format);
  }
  if (vertex_words_.empty()) draw_call_ = call_;
  const size_t start = vertex_words_.size();
  vertex_words_.resize(start + static_cast<size_t>(primitive) * codec_.words());
  return &vertex_words_[start];
}

void CommandStream::close_draw() {
  if (vertex_words_.empty()) return;
  mark(draw_call_);
  const uint32_t passes = packet::pass_count(registers_, tmu_count_);
  for (draw_.pass = 0; draw_.pass < passes; ++draw_.pass) {
    packet::append_packet(buffer_.words, draw_, vertex_words_);
  }
  vertex_words_.clear();
}

void CommandStream::mark(uint32_t call) {
  if (std::exchange(marked_call_, call) != call) {
    packet::append_packet(buffer_.words, packet::Mark{call});
  }
}

void CommandStream::begin_packet() {
  close_draw();
  mark(call_);
}

void CommandStream::end_packet(packet::Opcode opcode) {
  if (opcode == packet::Opcode::kEndFrame) {
    ++frame_;
    skipping_ = skips_ && skips_(frame_);
    flush();
  } else {
    submit_if_full();
  }
}

void CommandStream::submit_if_full() {
  if (buffer_.words.size() >= kBufferWords || mapped_bytes_ >= kBufferMappedBytes) flush();
}

}  // namespace texsim::driver
