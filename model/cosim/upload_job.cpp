#include "texsim/cosim/upload_job.hpp"

#include <algorithm>

namespace texsim::cosim {

void UploadJob::add_row(const board::ConvertedRow& row) {
  if (row.work.first) {
    upload = row.upload;
    transfer = row.transfer;
    host.clear();
    addresses.clear();
    elements.clear();
    rows_ = 0;
  }
  const size_t start = row_start(rows_++);
  const size_t bytes = upload.source_image().row_bytes();
  host.resize(std::max(host.size(), start + bytes));
  std::copy_n(row.source, bytes, &host[start]);
  addresses.insert(addresses.end(), row.work.addresses.begin(), row.work.addresses.end());
  elements.insert(elements.end(), row.elements,
                  row.elements + row.work.addresses.size() * element_bytes());
}

void UploadJob::take_as_converted() {
  upload.source = packet::UploadSource::kHostElements;
  host = elements;
}

size_t UploadJob::row_start(uint32_t row) const {
  const datapath::HostImage image = upload.source_image();
  return image.row_offset(row % image.height, row / image.height) - image.row_offset(0, 0);
}

uint32_t UploadJob::host_address() const {
  return upload.host_address + upload.source_image().row_offset(0, 0);
}

board::UploadWork UploadJob::as_work() const {
  board::UploadWork written;
  written.element_bytes = element_bytes();
  written.addresses = addresses;
  return written;
}

// Levels one element high lie in order in every layout, and so do their slices.
UploadJob copy_job(std::span<const uint8_t> memory, uint32_t address, uint32_t bytes,
                   uint32_t host_address) {
  constexpr uint32_t kPiece = datapath::kMaxElementBytes;
  constexpr uint32_t kLongestSide = 4096;
  const uint32_t pieces = (bytes + kPiece - 1) / kPiece;

  UploadJob job;
  packet::Upload& upload = job.upload;
  upload.source = packet::UploadSource::kHostElements;
  upload.host_address = host_address;
  upload.storage = datapath::find_storage_format("rgba32f")->id;
  upload.level_address = address;
  upload.image.width = upload.level_width = std::min(pieces, kLongestSide);
  upload.image.depth = upload.level_depth = std::min(pieces / upload.level_width, kLongestSide);

  for (uint32_t piece = 0; piece < upload.level_width * upload.level_depth; ++piece) {
    job.addresses.push_back(address + piece * kPiece);
  }
  job.elements.resize(job.addresses.size() * kPiece);
  std::copy_n(&memory[address], std::min(job.elements.size(), memory.size() - address),
              job.elements.begin());
  job.host = job.elements;
  return job;
}

}  // namespace texsim::cosim
