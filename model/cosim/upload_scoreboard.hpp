#pragma once

#include <string>
#include <vector>

#include "texsim/cosim/harness.hpp"
#include "texsim/cosim/upload_job.hpp"
#include "texsim/datapath/upload/unpack.hpp"
#include "texsim/ports/sampler_encoding.hpp"

namespace texsim::cosim {

// Compares one upload's bus reads, pixels, elements and memory writes with the model's. Only the
// first block that differs has its mismatches counted, as those after it are given wrong inputs.
class UploadScoreboard {
 public:
  UploadScoreboard(Harness& harness, const UploadJob& job);

  void check_burst(uint32_t address, uint32_t bytes);
  // Reads the monitors of a settled cycle.
  void observe();
  void check_write(const ports::DramCommand& command);
  // The first block that has yet to finish.
  Block waiting_block() const;
  // Checks that nothing is missing, and puts the results of substituted blocks in the model's
  // memory.
  void finish();

 private:
  void observe_pixel();
  void observe_element();
  void check_stored(ports::Dram& channel);
  void substitute();
  void store(uint32_t address, const uint8_t* element);
  template <class Describe>
  void differ(Block block, const char* what, size_t place, Describe&& values);

  Harness& harness_;
  const UploadJob& job_;
  datapath::HostImage image_;
  uint32_t element_bytes_;
  Block first_to_differ_ = Block::kTop;

  uint32_t burst_row_ = 0;
  uint32_t burst_offset_ = 0;
  std::vector<datapath::RawPixel> row_;
  size_t pixels_ = 0;
  size_t elements_ = 0;
  uint64_t bytes_written_ = 0;
  size_t lowest_written_ = SIZE_MAX;
  size_t end_of_written_ = 0;

  // Kept only for substitution.
  std::vector<datapath::RawPixel> seen_pixels_;
  std::vector<std::pair<uint32_t, ports::Element>> seen_elements_;
};

}  // namespace texsim::cosim
