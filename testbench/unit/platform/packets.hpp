#pragma once

#include <bit>

#include "rig.hpp"
#include "texsim/config/board_file.hpp"
#include "texsim/packet/command_buffer.hpp"
#include "texsim/packet/upload.hpp"

namespace texsim::board {

using Words = std::vector<uint32_t>;

// A texture of 32 x 32 texels, and a surface that shows it a texel to a pixel.
inline constexpr uint32_t kSide = 32;
inline constexpr uint32_t kImageBytes = 4 * kSide * kSide;
inline constexpr uint32_t kHostPicture = kImageBytes;
inline constexpr uint32_t kTextureAddress = 0x1000;

template <class Command>
Words packet_of(const Command& command, std::span<const uint32_t> tail = {}) {
  Words words;
  packet::append_packet(words, command, tail);
  return words;
}

inline Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

inline Words configure() {
  return packet_of(packet::ConfigureSurface{.surface = 1, .width = kSide, .height = kSide});
}

inline Words upload(uint32_t width = kSide, uint32_t height = kSide, uint32_t x = 0,
                    uint32_t y = 0) {
  return packet_of(packet::Upload{.image = {.width = width, .height = height},
                                  .level_address = kTextureAddress,
                                  .level_width = kSide,
                                  .level_height = kSide,
                                  .storage = datapath::find_storage_format("rgba8")->id,
                                  .x = x,
                                  .y = y});
}

inline Words draw() {
  packet::Registers registers;
  registers.target.surface = 1;
  packet::StageRegisters& stage = registers.stage[0];
  stage.enabled = 1;
  stage.combiner.rgb.source[0] = stage.combiner.alpha.source[0] =
      datapath::CombineSource::kTexture0;
  stage.sampler.format = static_cast<uint32_t>(datapath::find_storage_format("rgba8")->id);
  stage.sampler.size = {kSide, kSide, 1};
  stage.sampler.address[0][0] = kTextureAddress;

  const packet::VertexFormat format{packet::VertexFormat::texture_st(0)};
  const packet::VertexCodec codec(format);
  Words vertices;
  for (const auto& [s, t] : {std::pair{0.F, 0.F}, {2.F, 0.F}, {0.F, 2.F}}) {
    packet::Vertex vertex;
    vertex.x = s * kSide;
    vertex.y = t * kSide;
    vertex.texture[0] = {s, t, 0, 1};
    vertices.resize(vertices.size() + codec.words());
    codec.encode(vertex, &*(vertices.end() - codec.words()));
  }
  return packet_of(packet::SetRegisters{0},
                   std::bit_cast<std::array<uint32_t, packet::kRegisterCount>>(registers)) +
         packet_of(packet::Draw{.format = format}, vertices);
}

inline Words read_back() {
  return packet_of(
      packet::ReadPixels{.surface = 1, .area = {0, 0, kSide, kSide}, .host_address = kHostPicture});
}

inline void describe_words(tlm_generic_payload& payload, tlm::tlm_command command, Words& words) {
  payload.set_command(command);
  payload.set_data_ptr(reinterpret_cast<unsigned char*>(words.data()));
  payload.set_data_length(words.size() * sizeof(uint32_t));
  payload.set_streaming_width(payload.get_data_length());
}

inline tlm::tlm_response_status transfer(Thread& thread, tlm::tlm_command command, Words& words,
                                         const std::function<void(tlm_generic_payload&)>& change) {
  tlm_generic_payload payload;
  describe_words(payload, command, words);
  if (change) change(payload);
  sc_time delay;
  thread.socket->b_transport(payload, delay);
  sc_core::wait(delay);
  return payload.get_response_status();
}

inline void write(Thread& thread, Words words) {
  EXPECT_EQ(transfer(thread, tlm::TLM_WRITE_COMMAND, words, {}), tlm::TLM_OK_RESPONSE);
}

inline Cycle wait_until_idle(Thread& thread) {
  Words count(2);
  EXPECT_EQ(transfer(thread, tlm::TLM_READ_COMMAND, count, {}), tlm::TLM_OK_RESPONSE);
  return count[0];
}

inline void show_texture(Thread& thread) {
  for (const Words& words : {configure(), upload(), draw(), read_back()}) write(thread, words);
  wait_until_idle(thread);
}

struct BenchPlan {
  std::vector<std::string> settings = {};
  RamStyle host = {};
  std::optional<RamStyle> textures = {};
  SocketTiming timing = SocketTiming::kLoose;
};

// A board between two memories, and a thread that writes packets to it.
struct Bench {
  explicit Bench(const BenchPlan& plan, std::function<void(Thread&)> body = show_texture)
      : board("board", config::load_board("reference", plan.settings), options_for(plan)),
        host("host", plan.host),
        processor("processor", std::move(body)) {
    processor.socket.bind(board.commands);
    board.host_memory.bind(host.socket);
    if (plan.textures)
      board.texture_memory().bind(textures.emplace("textures", *plan.textures).socket);
    for (uint32_t i = 0; i < kImageBytes; ++i) host.bytes[i] = i % 251;
  }

  static BoardOptions options_for(const BenchPlan& plan) {
    BoardOptions options;
    options.external_memory = plan.textures.has_value();
    options.host_memory_timing = options.texture_memory_timing = plan.timing;
    return options;
  }

  bool shows_texture() const {
    return std::equal(&host.bytes[0], &host.bytes[kImageBytes], &host.bytes[kHostPicture]);
  }

  Kernel kernel;
  Board board;
  Ram host;
  std::optional<Ram> textures;
  Thread processor;
};

// The counters of show_texture(), whose picture must be right and whose time must be the board's.
inline Counters run_bench(const BenchPlan& plan) {
  Bench bench(plan);
  sc_core::sc_start();
  EXPECT_TRUE(bench.shows_texture());
  const Counters counters = bench.board.counters();
  EXPECT_NEAR(sc_time_stamp() / cycles(1), counters.cycles, 2);
  return counters;
}

}  // namespace texsim::board
