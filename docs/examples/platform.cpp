// The board in a SystemC platform of your own, with no GL and no driver:
//
//   Processor --packets--> Board --> Ram (host memory)
//                                +-> Ram (texture memory)
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <texsim/board/board.hpp>
#include <texsim/config/board_file.hpp>
#include <texsim/packet/command_buffer.hpp>
#include <texsim/packet/upload.hpp>

#include <algorithm>
#include <bit>
#include <iostream>
#include <vector>

using namespace sc_core;
using namespace texsim;

constexpr uint32_t kSide = 32;
constexpr uint32_t kImageBytes = kSide * kSide * 4;
constexpr uint32_t kHostTexels = 0;
constexpr uint32_t kHostPicture = kImageBytes;
constexpr uint32_t kTextureAddress = 0x1000;

class Ram : public sc_module {
 public:
  tlm_utils::simple_target_socket<Ram> socket{"socket"};
  std::vector<uint8_t> bytes = std::vector<uint8_t>(64 << 10);
  uint64_t bytes_read = 0;

  Ram(const sc_module_name& name, const sc_time& latency) : sc_module(name), latency_(latency) {
    socket.register_b_transport(this, &Ram::timed_access);
    socket.register_transport_dbg(this, &Ram::access);
  }

 private:
  unsigned access(tlm::tlm_generic_payload& payload) {
    const unsigned length = payload.get_data_length();
    if (payload.get_address() + length > bytes.size()) return 0;
    uint8_t* stored = &bytes[payload.get_address()];
    if (payload.is_read()) std::copy_n(stored, length, payload.get_data_ptr());
    if (payload.is_write()) std::copy_n(payload.get_data_ptr(), length, stored);
    return length;
  }

  void timed_access(tlm::tlm_generic_payload& payload, sc_time& delay) {
    const unsigned moved = access(payload);
    payload.set_response_status(moved != 0 ? tlm::TLM_OK_RESPONSE
                                           : tlm::TLM_ADDRESS_ERROR_RESPONSE);
    if (payload.is_read()) bytes_read += moved;
    delay += latency_;
  }

  sc_time latency_;
};

class Processor : public sc_module {
 public:
  tlm_utils::simple_initiator_socket<Processor> socket{"socket"};

  explicit Processor(const sc_module_name& name) : sc_module(name) {
    SC_THREAD(run);
    set_stack_size(1 << 20);  // the board runs on its initiator's stack
  }

 private:
  SC_HAS_PROCESS(Processor);

  void run() {
    const datapath::StorageId rgba8 = datapath::find_storage_format("rgba8")->id;
    send(packet::ConfigureSurface{.surface = 1, .width = kSide, .height = kSide});
    send(packet::Upload{.host_address = kHostTexels,
                        .image = {.width = kSide, .height = kSide},
                        .level_address = kTextureAddress,
                        .level_width = kSide,
                        .level_height = kSide,
                        .storage = rgba8});

    packet::Registers registers;
    registers.target.surface = 1;
    packet::StageRegisters& stage = registers.stage[0];
    stage.enabled = 1;
    stage.combiner.rgb.source[0] = datapath::CombineSource::kTexture0;
    stage.combiner.alpha.source[0] = datapath::CombineSource::kTexture0;
    stage.sampler.format = static_cast<uint32_t>(rgba8);
    stage.sampler.size = {kSide, kSide, 1};
    stage.sampler.address[0][0] = kTextureAddress;
    send(packet::SetRegisters{.first = 0},
         std::bit_cast<std::array<uint32_t, packet::kRegisterCount>>(registers));

    // One triangle that covers the surface, with a texel to a pixel.
    const packet::VertexFormat format{packet::VertexFormat::texture_st(0)};
    const packet::VertexCodec codec(format);
    std::vector<uint32_t> vertices(3 * codec.words());
    for (int corner = 0; corner < 3; ++corner) {
      const float s = corner == 1 ? 2 : 0, t = corner == 2 ? 2 : 0;
      packet::Vertex vertex{.x = s * kSide, .y = t * kSide};
      vertex.texture[0] = {s, t, 0, 1};
      codec.encode(vertex, &vertices[corner * codec.words()]);
    }
    send(packet::Draw{.format = format}, vertices);
    send(packet::ReadPixels{
        .surface = 1, .area = {0, 0, kSide, kSide}, .host_address = kHostPicture});

    std::vector<uint32_t> cycles(2);
    transfer(tlm::TLM_READ_COMMAND, cycles);  // returns when the board is idle
  }

  template <typename Command>
  void send(const Command& command, std::span<const uint32_t> tail = {}) {
    std::vector<uint32_t> words;
    packet::append_packet(words, command, tail);
    transfer(tlm::TLM_WRITE_COMMAND, words);
  }

  void transfer(tlm::tlm_command command, std::vector<uint32_t>& words) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(words.data()));
    payload.set_data_length(words.size() * sizeof(uint32_t));
    payload.set_streaming_width(payload.get_data_length());
    sc_time delay;
    socket->b_transport(payload, delay);
    if (!payload.is_response_ok()) SC_REPORT_ERROR(name(), "the board refused a packet");
    wait(delay);
  }
};

int sc_main(int /*argc*/, char** /*argv*/) {
  board::BoardOptions options;
  options.external_memory = true;
  board::Board board("board", config::load_board("reference"), options);
  Processor processor("processor");
  Ram host("host", SC_ZERO_TIME);
  Ram textures("textures", sc_time(200, SC_NS));
  processor.socket.bind(board.commands);
  board.host_memory.bind(host.socket);
  board.texture_memory().bind(textures.socket);

  const auto texels = host.bytes.begin() + kHostTexels;
  for (uint32_t i = 0; i < kImageBytes; ++i) texels[i] = i % 251;
  sc_start();

  const bool same = std::equal(texels, texels + kImageBytes, host.bytes.begin() + kHostPicture);
  std::cout << "the picture " << (same ? "equals" : "differs from") << " the texture\n"
            << board.counters().cycles << " cycles, ending at " << sc_time_stamp() << "\n"
            << textures.bytes_read << " bytes read from our texture memory\n";

  // The texture fits the cache, so the board fetches each byte once.
  return same && textures.bytes_read == kImageBytes ? 0 : 1;
}
