#pragma once

#include <vector>

#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/raster/fragment_writer.hpp"
#include "texsim/board/work_log.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Turns primitives and images into batches of fragments.
class Rasteriser : public sc_core::sc_module {
 public:
  Inlet<Packet> packets{"packets", [this](Packet& packet) { run(packet); }};
  Outlet<FragmentBatch> fragments{"fragments"};
  HostAccess host;

  Rasteriser(const sc_core::sc_module_name& name, const config::BoardConfig& board,
             const Kernels& kernels, uint32_t batch_fragments, const Framebuffer& framebuffer,
             WorkLog& log);

 private:
  void run(const Packet& packet);
  void draw(const Packet& packet);
  void draw_pixels(const Packet& packet);
  void rasterise(packet::Primitive primitive, const std::array<packet::Vertex, 3>& vertices);
  void begin(const Packet& packet, packet::VertexFormat format, FragmentWord word, uint32_t pass);
  void send(FragmentBatch& batch);

  config::BoardConfig::Raster config_;
  uint32_t tmu_count_;
  bool sends_gradients_;
  const Framebuffer& framebuffer_;
  WorkLog& log_;
  FragmentWriter writer_;
  uint32_t stipple_step_ = 0;
  std::vector<uint32_t> image_;
};

}  // namespace texsim::board
