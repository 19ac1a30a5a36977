#include "texsim/io/worker.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>
#include <vector>

namespace texsim::io {
namespace {

TEST(Worker, LazyItemsAreAllDoneInOrderByTheNextDrain) {
  for (const size_t capacity : {0, 1, 2, 16}) {
    for (const size_t count : {1, 7, 8, 100}) {
      std::vector<size_t> done;
      Worker<size_t> worker(capacity, [&](size_t item) { done.push_back(item); });
      std::vector<size_t> items(count);
      std::iota(items.begin(), items.end(), 0);
      for (const size_t item : items) worker.push_lazily(item);
      worker.drain();
      EXPECT_EQ(done, items) << "with a capacity of " << capacity;
    }
  }
}

TEST(Worker, AnErrorInALazyItemComesOutOfDrain) {
  Worker<int> worker(16, [](int /*item*/) { throw std::range_error("refused"); });
  worker.push_lazily(1);
  EXPECT_THROW(worker.drain(), std::range_error);
}

}  // namespace
}  // namespace texsim::io
