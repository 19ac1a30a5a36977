#pragma once

#include <array>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "texsim/board/kernels/kernels.hpp"
#include "texsim/cosim/upload_job.hpp"
#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

// Texture memory as the model has it. It starts full of a fixed pattern, so a case can sample
// without uploading. A page gets its pattern, here and in the RTL's chips, when it is first used.
class PatternedMemory final : public board::TexelSource {
 public:
  PatternedMemory(uint32_t size, std::span<ports::Dram> channels);

  std::span<uint8_t> bytes() { return {chips_.bytes().data(), size_}; }
  const uint8_t* element(uint32_t address, uint32_t bytes) override;
  std::span<const uint8_t> direct() override { return {}; }
  // Makes the RTL's chips hold what the model does.
  void copy_to_chips();

 private:
  void copy_page(uint32_t page);

  uint32_t size_;
  ports::Dram chips_;
  std::span<ports::Dram> channels_;
  std::vector<bool> filled_;
};

// What the model makes of a case's steps, taken in order.
class Reference {
 public:
  PatternedMemory memory;
  datapath::Transfer transfer;

  Reference(const config::BoardConfig& board, std::span<ports::Dram> channels);

  void bind(const Bind& bind);
  // Null for a TMU that is disabled.
  const datapath::Texture* texture(uint32_t tmu) const;

  // As many of the run's fragments as a batch holds, from `first` on. Stage n is TMU n's. The batch
  // lasts until the next call, and its registers as long as this object.
  board::FragmentBatch& sample(const Fragments& run, uint32_t first);

  cosim::UploadJob convert(const Upload& upload) const;
  void store(const cosim::UploadJob& job);

 private:
  static constexpr uint32_t kStride = board::kBatchFragments + board::kMaxLanes;

  struct Record {
    std::array<uint8_t, kStride> footprint_counts;
    std::array<uint8_t, kStride> levels;
    std::array<uint32_t, datapath::kMaxAnisotropy * datapath::kMaxFootprints * 4 * kStride>
        addresses;
    std::vector<board::StoredLevel> stored;
  };

  void sample_on(uint32_t tmu, const Fragments& run, uint32_t first);

  const config::BoardConfig& board_;
  std::deque<packet::Registers> registers_;
  std::array<std::optional<datapath::Texture>, kMaxTmus> textures_;
  board::Palettes palettes_ = {};
  std::unique_ptr<board::FragmentBatch> batch_;
  std::vector<Record> records_;
  board::PrimitiveWork primitive_;
  board::Span span_;
};

// The rows of an upload, as the timing model reads them.
std::vector<board::UploadWork> rows_of(const cosim::UploadJob& job);

}  // namespace texsim::verify
