#include "texsim/board/timing/stages/upload_writes.hpp"

#include <algorithm>
#include <bit>

namespace texsim::board::stage {
namespace {

// From the closing of a write, through the combiner's register and the queue, to the controller.
constexpr Cycle kCyclesToController = 2;

}  // namespace

UploadWrites::UploadWrites(const config::BoardConfig& board, Cycle converter_cycles,
                           TexturePort& textures, Arbiter& memory)
    : burst_(board.memory.width * board.memory.burst),
      part_log2_(std::countr_zero(part_bytes(burst_))),
      converter_cycles_(converter_cycles),
      textures_(textures),
      memory_(memory) {
  gathered_.client = Client::kUpload;
  gathered_.direction = Direction::kWrite;
}

Cycle UploadWrites::convert(Address address, Bytes bytes, Cycle offered) {
  taken_ = offered;
  for (; !stalls_.empty() && stalls_.front().begin <= taken_; stalls_.pop_front()) {
    taken_ = std::max(taken_, stalls_.front().end);
  }
  if (address.start_of(burst_) != gathered_.address) write_gathered(converter_cycles_);
  gathered_.address = address.start_of(burst_);
  gathered_.bytes.count += bytes.count;
  const uint64_t parts = (uint64_t{2} << ((bytes.count - 1) >> part_log2_)) - 1;
  gathered_.parts |= parts << (address.offset_in(burst_).count >> part_log2_);
  return taken_;
}

// No element follows the last to close its write, which takes a cycle more.
Cycle UploadWrites::finish() {
  write_gathered(converter_cycles_ + 1);
  Cycle end = 0;
  for (const Answer& write : waiting_) end = std::max(end, memory_.wait(write));
  return end;
}

// The write closes once it has a place, which comes free with the last beat of an earlier one.
void UploadWrites::write_gathered(Cycle cycles_after_taken) {
  if (gathered_.bytes.count == 0) return;
  Cycle due = taken_ + cycles_after_taken;
  for (const Stall& stall : stalls_) due += stall.end - stall.begin;
  Answer& place = waiting_[issued_++ % kWaitingWrites];
  const Cycle closed = std::max(due + 1, memory_.wait(place)) - 1;
  if (closed != due) stalls_.push_back({due, closed});

  gathered_.at = closed + kCyclesToController;
  textures_.submit(gathered_, place);
  gathered_.bytes = Bytes(0);
  gathered_.parts = 0;
}

}  // namespace texsim::board::stage
