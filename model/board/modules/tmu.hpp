#pragma once

#include <array>
#include <optional>
#include <vector>

#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/work_log.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Samples one texture for each fragment, and logs the addresses that it read. The cache sees
// exactly those addresses; it changes no texel, so it lives in the timing model.
class Tmu : public sc_core::sc_module {
 public:
  Inlet<FragmentBatch> in{"in", [this](FragmentBatch& batch) { run(batch); }};
  Outlet<FragmentBatch> out{"out"};
  MemoryClient memory;

  Tmu(const sc_core::sc_module_name& name, uint32_t index, const config::BoardConfig& board,
      const Kernels& kernels, WorkLog& log);

 private:
  void run(FragmentBatch& batch);
  SampleWork sample(uint32_t stage, FragmentBatch& batch);
  datapath::Texture& texture(uint32_t stage, const datapath::Sampler& sampler);

  uint32_t index_;
  config::BoardConfig board_;
  const Kernels& kernels_;
  WorkLog& log_;
  std::array<std::optional<datapath::Texture>, kTextureStages> textures_;
  std::array<std::vector<StoredLevel>, kTextureStages> stored_;  // the levels of each
};

}  // namespace texsim::board
