#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace texsim::explore {

// A value for every line of the address space. Only the pages that are touched take memory.
template <typename Value>
class LineTable {
 public:
  Value& operator[](uint32_t line) {
    const uint32_t page = line / kPageLines;
    if (page >= pages_.size()) pages_.resize(page + 1);
    if (!pages_[page]) pages_[page] = std::make_unique<Page>();
    return (*pages_[page])[line % kPageLines];
  }

  // Returns the line's value and resets it.
  Value take(uint32_t line) {
    const uint32_t page = line / kPageLines;
    if (page >= pages_.size() || !pages_[page]) return {};
    return std::exchange((*pages_[page])[line % kPageLines], Value{});
  }

 private:
  static constexpr uint32_t kPageLines = 4096;
  using Page = std::array<Value, kPageLines>;

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace texsim::explore
