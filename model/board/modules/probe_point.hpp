#pragma once

#include "texsim/board/modules/memory_client.hpp"
#include "texsim/board/probe.hpp"
#include "texsim/board/work_log.hpp"

namespace texsim::board {

// Stands between the last TMU and the back end of a board that has a probe.
class ProbePoint final : public sc_core::sc_module, public ProbeAccess {
 public:
  Inlet<FragmentBatch> in{"in", [this](FragmentBatch& batch) { divert(batch); }};
  Outlet<FragmentBatch> out{"out"};
  MemoryClient memory;

  ProbePoint(const sc_core::sc_module_name& name, uint32_t mhz, WorkLog& log)
      : sc_module(name), period_(1000.0 / mhz, sc_core::SC_NS), log_(log) {}

  std::span<uint8_t> texture_memory() override { return memory.window(); }
  void write(FragmentBatch& batch) override { out.send(batch); }
  void wait_until(uint64_t cycle) override {
    const auto time = sc_core::sc_time::from_value(cycle * period_.value());
    if (time > sc_core::sc_time_stamp()) wait(time - sc_core::sc_time_stamp());
  }

 private:
  void divert(FragmentBatch& batch) {
    Probe* const probe = log_.probe();
    if (probe == nullptr || probe->passes(batch)) out.send(batch);
  }

  sc_core::sc_time period_;
  WorkLog& log_;
};

}  // namespace texsim::board
