#pragma once

#include <vector>

#include "texsim/board/framebuffer.hpp"
#include "texsim/board/modules/converter.hpp"
#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/work_log.hpp"

namespace texsim::board {

// Fetches an upload's rows from host memory or the framebuffer, and moves stored bytes for the
// driver's evictions and reloads.
class DmaUnpack : public sc_core::sc_module {
 public:
  Inlet<Packet> packets{"packets", [this](Packet& packet) { run(packet); }};
  Outlet<SourceRow> rows{"rows"};
  HostAccess host;
  MemoryClient memory;

  DmaUnpack(const sc_core::sc_module_name& name, const config::BoardConfig& board,
            const Framebuffer& framebuffer, WorkLog& log);

 private:
  void run(const Packet& packet);
  void upload(const packet::Upload& upload);
  void load(const packet::LoadMemory& command);
  void save(const packet::SaveMemory& command);
  // Room for a copy of a range of texture memory.
  std::span<uint8_t> staging(uint32_t address, uint32_t bytes);

  uint32_t memory_size_;
  const Framebuffer& framebuffer_;
  WorkLog& log_;
  std::vector<uint32_t> row_;
  std::vector<uint8_t> staging_;
};

}  // namespace texsim::board
