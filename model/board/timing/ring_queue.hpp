#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace texsim::board {

// A queue that keeps its memory. A std::deque would allocate every few items.
template <class Item>
class RingQueue {
 public:
  bool empty() const { return first_ == end_; }
  size_t size() const { return end_ - first_; }
  // Of an empty queue, it is an old or a default item.
  const Item& front() const { return items_[first_ & mask_]; }
  Item& front() { return items_[first_ & mask_]; }

  // Returns an old item, to be filled in.
  Item& push_back() {
    if (size() > mask_) grow();
    return items_[end_++ & mask_];
  }
  void push_back(const Item& item) { push_back() = item; }
  void pop_front() { ++first_; }

 private:
  // Each item's new place is either its old one or that plus the old size, and both get a copy.
  [[gnu::noinline]] void grow() {
    std::vector<Item> twice = items_;
    twice.insert(twice.end(), items_.begin(), items_.end());
    items_ = std::move(twice);
    mask_ = items_.size() - 1;
  }

  std::vector<Item> items_ = std::vector<Item>(1);
  size_t mask_ = 0;
  size_t first_ = 0;  // these two count from the start of the run
  size_t end_ = 0;
};

}  // namespace texsim::board
