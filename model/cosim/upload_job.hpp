#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/probe.hpp"

namespace texsim::cosim {

// One command for the RTL's upload path, with what the model read and wrote for it.
struct UploadJob {
  packet::Upload upload;
  datapath::Transfer transfer;
  std::vector<uint8_t> host;  // from the first byte of the first row
  std::vector<uint32_t> addresses;
  std::vector<uint8_t> elements;

  // The rows of an upload come in order, and the first starts the job afresh.
  void add_row(const board::ConvertedRow& row);
  // Makes the model's elements the source, for a conversion that the RTL lacks.
  void take_as_converted();

  bool raw() const { return upload.source == packet::UploadSource::kHostElements; }
  uint32_t element_bytes() const { return describe(upload.storage).bytes; }
  // Of a row, counted through all slices: its place in `host`.
  size_t row_start(uint32_t row) const;
  uint32_t host_address() const;
  // All that it writes, as one row.
  board::UploadWork as_work() const;

 private:
  uint32_t rows_ = 0;
};

// A job that stores the start of this range of `memory` again, in pieces of 16 bytes. It covers as
// much as one command can: job.elements.size() bytes.
UploadJob copy_job(std::span<const uint8_t> memory, uint32_t address, uint32_t bytes,
                   uint32_t host_address);

}  // namespace texsim::cosim
