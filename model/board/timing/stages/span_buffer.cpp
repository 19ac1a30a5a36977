#include "texsim/board/timing/stages/span_buffer.hpp"

#include <algorithm>

namespace texsim::board::stage {

SpanBuffer::SpanBuffer(const config::BoardConfig& board, Arbiter& memory, FramebufferMap& map)
    : span_pixels_(board.framebuffer.span),
      interleaved_(board.framebuffer.layout == config::FramebufferLayout::kInterleaved),
      memory_(memory),
      map_(map),
      entries_(board.framebuffer.spans) {}

inline SpanBuffer::Access SpanBuffer::access_to(const FramebufferMap::Buffers& buffers, uint32_t x,
                                                uint32_t y, uint32_t pixels) {
  return {.colour = buffers.colour.address(x, y),
          .depth = buffers.depth.address(x, y),
          .colour_bytes = static_cast<uint8_t>(buffers.colour.pixel_bytes),
          .depth_bytes = static_cast<uint8_t>(buffers.depth_bytes),
          .pixels = static_cast<uint8_t>(pixels)};
}

// The rasteriser's spans are cut at multiples of framebuffer.span.
[[gnu::flatten]] void SpanBuffer::load(const FragmentWork& work, const BatchPlan& plan,
                                       uint64_t first_group) {
  if (work.fragments == 0) return;
  const FramebufferMap::Buffers& buffers = map_.buffers(work.surface);
  uint32_t fragment = 0;
  for (const Span& span : work.spans) {
    for (uint32_t x = span.x, end = span.x + span.fragments; x < end;) {
      const uint32_t pixels = std::min(end - x, span_pixels_ - (x & (span_pixels_ - 1)));
      Access& access = gathered_.push_back() = access_to(buffers, x, span.y, pixels);
      access.whole_at = first_group + plan.group_of(fragment + pixels - 1) + 1;
      follow_tests(work, fragment, access);
      fragment += pixels;
      x += pixels;
    }
  }
}

// Each access runs from the first pixel that needs it to the last. Writes mask those between.
void SpanBuffer::follow_tests(const FragmentWork& work, uint32_t first, Access& access) {
  const auto reaching = [&](Outcome least) {
    Run run{0, access.pixels};
    if (work.outcomes == nullptr) return run;
    while (run.first < run.end && work.outcomes[first + run.first] < least) ++run.first;
    while (run.first < run.end && work.outcomes[first + run.end - 1] < least) --run.end;
    return run;
  };
  const Run tested = reaching(Outcome::kFailedDepthOrStencil);
  const Run passed = reaching(Outcome::kPassed);
  const BufferUse& use = work.use;
  access.colour_copies = use.colour_buffers;
  if (work.blends) access.colour_read = use.tests_early ? passed : tested;
  if (use.reads_depth) access.depth_read = tested;
  access.colour_write = passed;
  if (use.writes_depth) access.depth_write = passed;
  if (use.writes_stencil_on_failure) access.depth_write = tested;
}

Cycle SpanBuffer::send_next(Cycle now) {
  const Cycle sent = send(gathered_.front(), now);
  gathered_.pop_front();
  return sent;
}

bool SpanBuffer::has_room(Cycle now) const {
  const auto is_finished = [now](const Entry& entry) {
    return entry.reads.known() && entry.writes.known() &&
           std::max(entry.reads.time(), entry.writes.time()) <= now;
  };
  return is_finished(entries_[next_entry_]) &&
         std::ranges::all_of(entries_, [&](const Entry& other) {
           return !must_follow(gathered_.front(), other) || is_finished(other);
         });
}

// A span must read what an earlier one writes to the same pixels.
inline bool SpanBuffer::must_follow(const Access& access, const Entry& other) const {
  if (access.colour_read.end == 0 && access.depth_read.end == 0) return false;
  const Address end = access.colour + Bytes(access.pixels * access.colour_bytes);
  return std::max(access.colour, other.begin) < std::min(end, other.end);
}

[[gnu::flatten, gnu::noinline]] Cycle SpanBuffer::send(const Access& access, Cycle now) {
  for (const Entry& other : entries_) {
    if (must_follow(access, other)) now = std::max(now, finished(other));
  }
  Entry& entry = entries_[next_entry_];
  next_entry_ = next_entry_ + 1 == entries_.size() ? 0 : next_entry_ + 1;
  now = std::max(now, finished(entry));
  entry = {};
  submit(access, Direction::kRead, now, entry);
  submit(access, Direction::kWrite, now, entry);
  if (!entry.writes.known()) {
    entry.begin = access.colour;
    entry.end = access.colour + Bytes(access.pixels * access.colour_bytes);
  }
  return now;
}

void SpanBuffer::submit(const Access& access, Direction direction, Cycle now, Entry& entry) {
  const bool reads = direction == Direction::kRead;
  const Run colour = reads ? access.colour_read : access.colour_write;
  const Run depth = reads ? access.depth_read : access.depth_write;
  const uint32_t copies = colour.pixels() == 0 ? 0 : access.colour_copies;
  const auto ask = [&](Client client, Address base, uint32_t pixel_bytes, Run run,
                       Bytes depth_share) {
    memory_.enqueue({client, direction, base + Bytes(run.first * pixel_bytes),
                     Bytes(run.pixels() * pixel_bytes), now, 0, depth_share},
                    reads ? &entry.reads : &entry.writes, reads ? nullptr : &entry.reads);
  };
  // An interleaved depth moves with its colour, and its run is never the shorter.
  const bool together = interleaved_ && copies != 0 && depth.pixels() != 0;
  if (together) {
    ask(Client::kColour, access.colour, access.colour_bytes, depth,
        Bytes(depth.pixels() * access.depth_bytes));
  }
  for (uint32_t copy = together ? 1 : 0; copy < copies; ++copy) {
    ask(Client::kColour, access.colour, access.colour_bytes, colour, {});
  }
  if (!together && depth.pixels() != 0) {
    ask(Client::kDepth, access.depth, interleaved_ ? access.colour_bytes : access.depth_bytes,
        depth, {});
  }
}

// Goes a tile at a time, in whole strips, so that a page is opened once.
Cycle SpanBuffer::sweep(const PixelArea& area, Cycle start, Cycle cycles) {
  const uint64_t pixels = uint64_t{area.right - area.left} * (area.top - area.bottom);
  if (pixels == 0) return start + cycles;
  const FramebufferMap::Buffers& buffers = map_.buffers(area.surface);
  const uint32_t rows = 1U << buffers.colour.rows_log2;
  const auto next_multiple = [](uint32_t value, uint32_t unit) {
    return (value / unit + 1) * unit;
  };
  uint64_t visited = 0;
  const auto visit = [&](uint32_t x, uint32_t y) {
    const Run all{0,
                  static_cast<uint8_t>(std::min(area.right, next_multiple(x, kStripPixels)) - x)};
    Access access = access_to(buffers, x, y, all.end);
    access.colour_copies = area.colour_buffers;
    (area.writes ? access.colour_write : access.colour_read) = all;
    if (area.depth) (area.writes ? access.depth_write : access.depth_read) = all;
    visited += all.end;
    const Cycle ready = start + visited * cycles / pixels;
    start += send(access, ready) - ready;
  };
  for (uint32_t band = area.bottom; band < area.top; band = next_multiple(band, rows)) {
    for (uint32_t x = area.left; x < area.right; x = next_multiple(x, kStripPixels)) {
      for (uint32_t y = band; y < std::min(area.top, next_multiple(band, rows)); ++y) visit(x, y);
    }
  }
  return std::max(start + cycles, drain());
}

Cycle SpanBuffer::drain() {
  Cycle end = 0;
  for (const Entry& entry : entries_) end = std::max(end, finished(entry));
  return end;
}

Cycle SpanBuffer::finished(const Entry& entry) {
  const Cycle read = memory_.wait(entry.reads);
  return std::max(read, memory_.wait(entry.writes));
}

}  // namespace texsim::board::stage
