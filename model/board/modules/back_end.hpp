#pragma once

#include <functional>

#include "texsim/board/kernels/kernels.hpp"
#include "texsim/board/modules/fast_forward.hpp"
#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/picture.hpp"
#include "texsim/board/work_log.hpp"

namespace texsim::board {

// Combines each fragment's texels, tests and blends it, and runs the framebuffer's own commands.
class BackEnd : public sc_core::sc_module {
 public:
  Inlet<FragmentBatch> fragments{"fragments", [this](FragmentBatch& batch) { write(batch); }};
  Inlet<Packet> packets{"packets", [this](Packet& packet) { run(packet); }};
  HostAccess host;

  BackEnd(const sc_core::sc_module_name& name, const config::BoardConfig& board,
          const Kernels& kernels, std::function<void(const Picture&)> on_picture,
          FastForward& fast_forward, WorkLog& log);

  const Framebuffer& framebuffer() const { return framebuffer_; }

 private:
  void write(FragmentBatch& batch);
  void draw(FragmentBatch& batch, Surface& surface);
  void test_without_writing(FragmentBatch& batch, Surface& surface);
  void drop_failed_samples(FragmentBatch& batch);
  void run(const Packet& packet);
  void read_pixels(const packet::ReadPixels& command);
  void end_frame(const packet::EndFrame& command);

  bool early_depth_;
  bool logs_tests_;
  const Kernels& kernels_;
  std::function<void(const Picture&)> on_picture_;
  FastForward& fast_forward_;
  WorkLog& log_;
  Framebuffer framebuffer_;
  uint64_t samples_passed_ = 0;
};

}  // namespace texsim::board
