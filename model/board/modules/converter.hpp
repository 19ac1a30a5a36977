#pragma once

#include <optional>
#include <vector>

#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/work_log.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/datapath/upload/convert.hpp"
#include "texsim/packet/upload.hpp"

namespace texsim::board {

// One row of an upload's source image, on its way from the DMA engine.
struct SourceRow {
  const packet::Upload& upload;
  uint32_t y;
  uint32_t z;
  const uint8_t* bytes;
  UploadWork work;  // all but its addresses
};

// Turns pixels into storage elements and writes each to its place in the layout.
class Converter : public sc_core::sc_module {
 public:
  Inlet<Packet> packets{"packets", [this](Packet& packet) { set_transfer(packet); }};
  Inlet<SourceRow> rows{"rows", [this](SourceRow& row) { convert(row); }};
  MemoryClient memory;

  Converter(const sc_core::sc_module_name& name, const config::BoardConfig& board, WorkLog& log);

 private:
  void set_transfer(const Packet& packet);
  void begin(const packet::Upload& upload);
  void convert(SourceRow& row);

  datapath::Tiling tiling_;
  uint32_t memory_size_;
  WorkLog& log_;
  datapath::Transfer transfer_;
  datapath::LevelLayout layout_;
  std::optional<datapath::RowConverter> converter_;  // empty for stored bytes
  std::vector<uint8_t> elements_;
};

}  // namespace texsim::board
