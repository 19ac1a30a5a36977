#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "texsim/board/work.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Numbers the cache lines of one kind of texture. Line n has the cache address n x cache.line.
struct LineNumbering {
  uint32_t first = 0;
  uint32_t shift = 0;              // log2 of the bytes of memory that fill a line
  uint32_t lines_per_element = 1;  // 2 when a 16-byte element meets 8-byte lines

  uint32_t line_of(uint32_t address) const { return first + (address >> shift); }
  uint32_t address_of(uint32_t line) const { return (line - first) << shift; }
};

// Which lines work touches. A cache address is the memory address, except that a cache which holds
// decoded texels numbers the lines of compressed textures apart, as they take more room there.
class CacheLines {
 public:
  explicit CacheLines(const config::BoardConfig& board);

  // One more than the highest line number.
  uint32_t count() const { return count_; }

  LineNumbering numbering(const SampleWork& samples) const {
    const bool decoded = samples.compressed && kinds_ != 1;
    LineNumbering numbering = numberings_[!decoded ? 0 : samples.element_bytes == 8 ? 1 : 2];
    numbering.lines_per_element = std::max(samples.element_bytes >> numbering.shift, 1U);
    return numbering;
  }

  // Calls visit(line) for each distinct line of a footprint, in the order of its corners.
  template <class Visit>
  static void for_each_line(const datapath::Footprint& footprint, LineNumbering numbering,
                            Visit&& visit) {
    const auto visit_element = [&](uint32_t line) {
      visit(line);
      if (numbering.lines_per_element == 2) visit(line + 1);
    };
    const uint32_t a = numbering.line_of(footprint[0]);
    const uint32_t b = numbering.line_of(footprint[1]);
    const uint32_t c = numbering.line_of(footprint[2]);
    const uint32_t d = numbering.line_of(footprint[3]);
    visit_element(a);
    if (((a ^ b) | (a ^ c) | (a ^ d)) == 0) return;
    if (b != a) visit_element(b);
    if (c != a && c != b) visit_element(c);
    if (d != a && d != b && d != c) visit_element(d);
  }

  // Calls visit(line) for each lookup of one TMU, in order.
  template <class Visit>
  void for_each_lookup(const FragmentWork& work, uint32_t tmu, Visit&& visit) const {
    if (tmu >= work.tmus) return;
    const SampleWork& samples = work.samples[tmu];
    const LineNumbering lines = numbering(samples);
    for (uint32_t fragment = 0; fragment < work.fragments; ++fragment) {
      for (uint32_t index = 0; index < samples.footprint_counts[fragment]; ++index) {
        for_each_line(samples.footprint(fragment, index), lines, visit);
      }
    }
  }

  // Calls visit(line) for the lines that a row writes, leaving out immediate repeats.
  template <class Visit>
  void for_each_invalidation(const UploadWork& row, Visit&& visit) const {
    for (uint32_t kind = 0; kind < kinds_; ++kind) {
      uint32_t previous = count_;
      for (const uint32_t address : row.addresses) {
        const uint32_t last = numberings_[kind].line_of(address + row.element_bytes - 1);
        for (uint32_t line = numberings_[kind].line_of(address); line <= last; ++line) {
          if (line != previous) visit(line);
          previous = line;
        }
      }
    }
  }

 private:
  std::array<LineNumbering, 3> numberings_;  // plain, then blocks of 8 and of 16 bytes
  uint32_t kinds_;
  uint32_t count_ = 0;
};

}  // namespace texsim::board
