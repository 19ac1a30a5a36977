#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace texsim::io {

// Runs a pipeline stage on its items in order: on a thread of its own behind a bounded queue, or
// at once when the capacity is 0. After the stage throws, push() and drain() throw the same.
template <class Item>
class Worker {
 public:
  Worker(size_t capacity, std::function<void(Item&)> stage)
      : capacity_(capacity), stage_(std::move(stage)) {
    if (capacity_ != 0) thread_ = std::thread([this] { serve(); });
  }

  // Items that are still queued are dropped.
  ~Worker() {
    if (!thread_.joinable()) return;
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    arrived_.notify_one();
    thread_.join();
  }

  void push(Item item) { enqueue(std::move(item), 1); }
  // The item may wait until others have gathered, or until push() or drain() is called. That saves
  // waking the thread for each.
  void push_lazily(Item item) { enqueue(std::move(item), capacity_ / 2); }

  // Waits until the stage has finished all items but the newest `pending`, which may be up to half
  // the capacity.
  void drain(size_t pending = 0) {
    std::unique_lock lock(mutex_);
    if (queue_.size() > pending) arrived_.notify_one();
    left_.wait(lock, [&] { return queue_.size() <= pending; });
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void enqueue(Item item, size_t enough_to_wake) {
    if (capacity_ == 0) return stage_(item);
    std::unique_lock lock(mutex_);
    // Sleeping until half is free saves a thread switch for each item.
    if (queue_.size() >= capacity_) left_.wait(lock, [this] { return has_room(); });
    if (error_) std::rethrow_exception(error_);
    queue_.push_back(std::move(item));
    if (queue_.size() < enough_to_wake) return;
    lock.unlock();
    arrived_.notify_one();
  }

  bool has_room() const { return queue_.size() <= capacity_ / 2; }

  void serve() {
    std::unique_lock lock(mutex_);
    for (;;) {
      arrived_.wait(lock, [this] { return stopping_ || !queue_.empty(); });
      if (stopping_) return;
      // An item stays queued while it runs, so that an empty queue means an idle stage.
      Item& item = queue_.front();
      lock.unlock();
      std::exception_ptr error = attempt(item);
      lock.lock();
      queue_.pop_front();
      if (error) {
        error_ = std::move(error);
        queue_.clear();
      }
      if (has_room()) left_.notify_one();
    }
  }

  std::exception_ptr attempt(Item& item) {
    try {
      stage_(item);
    } catch (...) {
      return std::current_exception();
    }
    return nullptr;
  }

  size_t capacity_;
  std::function<void(Item&)> stage_;
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::condition_variable left_;
  std::deque<Item> queue_;
  std::exception_ptr error_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace texsim::io
