#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/memory/framebuffer_map.hpp"
#include "texsim/board/timing/ring_queue.hpp"
#include "texsim/board/timing/stages/batch_plan.hpp"

namespace texsim::board::stage {

// The back end's way to memory. It gathers up to framebuffer.span pixels of a row, reads their
// colour and depth, and once both have come writes what passed. framebuffer.spans can be under way
// at once.
class SpanBuffer {
 public:
  static constexpr uint64_t kNoGroup = ~uint64_t{0};

  SpanBuffer(const config::BoardConfig& board, Arbiter& memory, FramebufferMap& map);

  // Notes the spans of a batch whose first group has this number.
  void load(const FragmentWork& work, const BatchPlan& plan, uint64_t first_group);
  // The next span is whole when the groups before this one have left the back end.
  uint64_t next_group() const { return gathered_.empty() ? kNoGroup : gathered_.front().whole_at; }
  // Whether send_next() would not have to wait.
  bool has_room(Cycle now) const;
  // Sends that span to memory. Returns the cycle at which there was room for it.
  Cycle send_next(Cycle now);

  // Visits an area at an even pace that would take `cycles`. Returns when memory has finished.
  Cycle sweep(const PixelArea& area, Cycle start, Cycle cycles);
  // Returns when memory has finished with every span.
  Cycle drain();

 private:
  // The pixels from `first` up to `end` of a span.
  struct Run {
    uint8_t first = 0;
    uint8_t end = 0;

    uint32_t pixels() const { return end - first; }
  };
  struct Access {
    uint64_t whole_at = 0;
    Address colour;  // of the span's first pixel
    Address depth;
    uint8_t colour_bytes = 0;  // of a pixel: with the depth, if that is interleaved
    uint8_t depth_bytes = 0;
    uint8_t pixels = 0;
    uint8_t colour_copies = 1;
    Run colour_read = {};
    Run depth_read = {};
    Run colour_write = {};
    Run depth_write = {};
  };
  struct Entry {
    Address begin;  // of its pixels in the colour buffer, if it writes anything
    Address end;
    Answer reads;
    Answer writes;
  };

  static Access access_to(const FramebufferMap::Buffers& buffers, uint32_t x, uint32_t y,
                          uint32_t pixels);
  static void follow_tests(const FragmentWork& work, uint32_t first, Access& access);
  bool must_follow(const Access& access, const Entry& other) const;
  Cycle send(const Access& access, Cycle now);
  void submit(const Access& access, Direction direction, Cycle now, Entry& entry);
  Cycle finished(const Entry& entry);

  uint32_t span_pixels_;
  bool interleaved_;
  Arbiter& memory_;
  FramebufferMap& map_;
  RingQueue<Access> gathered_;
  std::vector<Entry> entries_;
  size_t next_entry_ = 0;
};

}  // namespace texsim::board::stage
