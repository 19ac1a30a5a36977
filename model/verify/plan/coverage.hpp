#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "texsim/cosim/findings.hpp"
#include "texsim/verify/case/fields.hpp"

namespace texsim::verify {

struct Axis {
  std::string name;
  Names values;
};

// The values "0" to "count - 1".
Axis numbered(std::string name, uint32_t count);
Axis yes_or_no(std::string name);

// The place of the first condition that holds, or one past the last.
inline uint32_t first_of(std::initializer_list<bool> conditions) {
  return std::find(conditions.begin(), conditions.end(), true) - conditions.begin();
}

// A cover point, or with several axes a cross. It has a bin for each combination of their values.
class Point {
 public:
  using Place = std::span<const uint32_t>;  // a value of each axis
  using Possible = std::function<bool(Place)>;

  Point(cosim::Block block, std::string name, std::vector<Axis> axes, const Possible& possible);

  // Takes an enum, a number or a truth value for each axis. A value that it lacks has no bin.
  template <class... Values>
  void hit(Values... values) {
    hit_at({static_cast<uint32_t>(values)...});
  }

  cosim::Block block() const { return block_; }
  const std::string& name() const { return name_; }
  // "wrap x filter".
  std::string axis_names() const;
  size_t bins() const { return bins_; }
  size_t reached() const { return reached_; }
  // Each as "wrap=repeat, filter=linear".
  Names holes() const;

 private:
  enum class Bin : uint8_t { kImpossible, kOpen, kReached };

  void hit_at(std::initializer_list<uint32_t> place);
  std::vector<uint32_t> place_of(size_t bin) const;

  cosim::Block block_;
  std::string name_;
  std::vector<Axis> axes_;
  std::vector<Bin> states_;
  size_t bins_ = 0;
  size_t reached_ = 0;
};

class Coverage {
 public:
  // Without `possible`, every combination is a bin.
  Point& add(cosim::Block block, std::string name, std::vector<Axis> axes,
             const Point::Possible& possible = {});

  // Those that have bins on this board, block by block.
  std::vector<const Point*> points() const;
  size_t bins() const;
  size_t reached() const;
  bool complete() const { return reached() == bins(); }

 private:
  std::deque<Point> points_;
};

}  // namespace texsim::verify
