#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "texsim/driver/command_stream.hpp"
#include "texsim/driver/texture/allocator.hpp"
#include "texsim/driver/texture/eviction.hpp"

namespace texsim::driver {

// The stored bytes of one level. They are on the board, or in `saved`, or else all zero.
struct Allocation {
  uint32_t bytes = 0;
  std::optional<uint32_t> address;
  packet::HostBytes saved;
  bool written = false;
  bool owed = false;  // it has an address, but has not been loaded there yet
};

// The allocations of one texture, which leave the board together.
struct AllocationGroup {
  std::vector<Allocation> levels;
  EvictionCandidate use;
  bool on_board = false;  // some level has been placed since the last eviction
  uint32_t pool = 0;      // the TMU whose memory holds it, where each has its own textures
  bool assigned = false;  // to that TMU; otherwise it goes where there is most room
};

// Decides what lies where in texture memory, and evicts and reloads to make room.
class TextureMemory {
 public:
  struct Need {
    AllocationGroup* group;
    uint32_t level;
  };
  // What becomes of the bytes of the levels that are made resident.
  enum class Contents {
    kLoaded,
    kReplaced,  // the caller is about to write them all
    kOwed,      // for a draw that is skipped: they may be evicted again before anything reads them
  };

  TextureMemory(const config::BoardConfig& board, CommandStream& commands);

  // Puts all of these on the board at once. Together they must fit its memory.
  void make_resident(std::span<const Need> needs, Contents contents = Contents::kLoaded);
  void load_all_owed();
  // Frees the space and forgets the contents.
  void discard(Allocation& allocation);
  // Call before destroying a group.
  void discard(AllocationGroup& group);
  // Waits for the board. Null stands for zeros.
  packet::HostBytes contents(const Allocation& allocation);

  // Where each TMU has its own textures, gives this one to that TMU, taking it off any other.
  void assign(AllocationGroup& group, uint32_t tmu);
  // Textures may use only the first `bytes` from now on. If that is less, they all leave the board.
  void set_capacity(uint64_t bytes);

  void end_frame() { ++frame_; }

 private:
  bool try_to_place(std::span<const Need> needs, Contents contents, uint64_t first_use);
  bool evict_one_used_before(uint64_t use, uint32_t pool);
  void evict(size_t index);
  void settle(Allocation& allocation, Contents contents);
  packet::HostBytes save(const Allocation& allocation, bool counts_as_eviction);
  void release(Allocation& allocation);

  CommandStream& commands_;
  uint32_t pool_bytes_;  // pool n begins at n times this
  std::vector<Allocator> pools_;
  std::unique_ptr<EvictionPolicy> policy_;
  std::vector<AllocationGroup*> on_board_;
  uint64_t uses_ = 0;
  uint64_t frame_ = 0;
};

}  // namespace texsim::driver
