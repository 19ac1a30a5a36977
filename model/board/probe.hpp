#pragma once

#include <cstdint>
#include <span>

#include "texsim/board/batch.hpp"
#include "texsim/board/work.hpp"
#include "texsim/packet/upload.hpp"

namespace texsim::board {

// What a probe may do to the board, from inside one of its own calls.
class ProbeAccess {
 public:
  virtual ~ProbeAccess() = default;
  virtual std::span<uint8_t> texture_memory() = 0;
  // Hands a batch on to the back end.
  virtual void write(FragmentBatch& batch) = 0;
  // Lets SystemC time pass, up to this cycle of the board's clock.
  virtual void wait_until(uint64_t cycle) = 0;
};

// One row of an upload, just stored.
struct ConvertedRow {
  const packet::Upload& upload;
  const datapath::Transfer& transfer;
  const UploadWork& work;
  const uint8_t* source;
  const uint8_t* elements;
};

// Sees the board's function as it happens, from BoardOptions::first_frame on, and may change its
// results. Co-simulation attaches the RTL here. With a probe, SystemC time is the probe's to move.
class Probe {
 public:
  virtual ~Probe() = default;

  virtual void attach(ProbeAccess& board) = 0;
  virtual void logged(const Work& work) = 0;

  // Takes a batch from the last TMU, before its record is logged. The probe owes the back end a
  // copy of each, in order, by the end of the next settle().
  virtual void sampled(const FragmentBatch& batch) = 0;
  // The same, for a probe that may want the batch to go on at once, with any texels that it has
  // changed. It then returns true, and owes nothing.
  virtual bool passes(FragmentBatch& batch) {
    sampled(batch);
    return false;
  }
  // A packet is about to use the framebuffer or to write texture memory.
  virtual void settle() = 0;

  virtual void converted(const ConvertedRow& row) = 0;
  virtual void loaded(const packet::LoadMemory& command) = 0;
  // Comes before the bytes change, and with no settle(), as a zero-fill takes no time.
  virtual void zeroing(const packet::ZeroMemory& command) = 0;
};

}  // namespace texsim::board
