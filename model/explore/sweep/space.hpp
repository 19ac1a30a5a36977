#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/config/keys.hpp"

namespace texsim::explore {

inline constexpr size_t kMaxPoints = 16384;
// Of a space whose points are not all run.
inline constexpr size_t kMaxSearchedPoints = 1'000'000'000'000;

// One varied key. Its values are valid on their own, and spelled as config::short_value() does.
struct Axis {
  const config::Key* key = nullptr;
  std::vector<std::string> values;

  // Where each value stands, from 0: numbers by size, and other values as they were listed.
  std::vector<size_t> ranks() const;
};

// Reads KEY=ITEM,ITEM.. where an item is a value or a range. A..B doubles if the key is a capacity
// or must be a power of two, and counts otherwise; A..B:N steps by N; A..B:xN multiplies by N.
// Throws io::InputError.
Axis parse_axis(std::string_view text);

// Every combination of the axes' values, with the last axis changing fastest.
class Space {
 public:
  Space() = default;
  // Throws io::InputError for a key that is varied twice, or too many points.
  explicit Space(std::span<const std::string> axis_texts, size_t most_points = kMaxPoints);

  const std::vector<Axis>& axes() const { return axes_; }
  size_t size() const { return size_; }

  // The place of a point's value in `axes()[axis].values`.
  size_t coordinate(size_t point, size_t axis) const;
  const std::string& value(size_t point, size_t axis) const;
  // The point that differs from `point` only in its coordinate on one axis.
  size_t moved(size_t point, size_t axis, size_t to) const;

  // A step down and a step up from a number, and every other value of a choice.
  std::vector<size_t> neighbours(size_t point, size_t axis) const;
  // The point with the board's own values, or the nearest ones that the axes have.
  size_t nearest(const config::BoardConfig& board) const;

  // Not validated: values that are each in range may still not fit together.
  config::BoardConfig board(config::BoardConfig base, size_t point) const;

  // "cache.size=8K cache.ways=2"
  std::string label(size_t point) const;

 private:
  std::vector<Axis> axes_;
  size_t size_ = 1;
};

}  // namespace texsim::explore
