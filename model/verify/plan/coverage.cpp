#include "texsim/verify/plan/coverage.hpp"

#include <algorithm>
#include <utility>

namespace texsim::verify {

Axis numbered(std::string name, uint32_t count) {
  Axis axis = {std::move(name), {}};
  for (uint32_t value = 0; value < count; ++value) axis.values.push_back(std::to_string(value));
  return axis;
}

Axis yes_or_no(std::string name) { return {std::move(name), {"no", "yes"}}; }

Point::Point(cosim::Block block, std::string name, std::vector<Axis> axes, const Possible& possible)
    : block_(block), name_(std::move(name)), axes_(std::move(axes)) {
  size_t combinations = 1;
  for (const Axis& axis : axes_) combinations *= axis.values.size();
  for (size_t bin = 0; bin < combinations; ++bin) {
    const bool wanted = !possible || possible(place_of(bin));
    states_.push_back(wanted ? Bin::kOpen : Bin::kImpossible);
    bins_ += wanted ? 1 : 0;
  }
}

void Point::hit_at(std::initializer_list<uint32_t> place) {
  size_t bin = 0;
  const uint32_t* value = place.begin();
  for (const Axis& axis : axes_) {
    if (*value >= axis.values.size()) return;
    bin = bin * axis.values.size() + *value++;
  }
  if (states_[bin] != Bin::kOpen) return;
  states_[bin] = Bin::kReached;
  ++reached_;
}

std::vector<uint32_t> Point::place_of(size_t bin) const {
  std::vector<uint32_t> place(axes_.size());
  for (size_t axis = axes_.size(); axis-- > 0;) {
    place[axis] = bin % axes_[axis].values.size();
    bin /= axes_[axis].values.size();
  }
  return place;
}

std::string Point::axis_names() const {
  std::string text;
  for (const Axis& axis : axes_) text += (text.empty() ? "" : " x ") + axis.name;
  return text;
}

Names Point::holes() const {
  Names holes;
  for (size_t bin = 0; bin < states_.size(); ++bin) {
    if (states_[bin] != Bin::kOpen) continue;
    const std::vector<uint32_t> place = place_of(bin);
    std::string& text = holes.emplace_back();
    for (size_t axis = 0; axis < axes_.size(); ++axis) {
      text += (axis == 0 ? "" : ", ") + axes_[axis].name + '=' + axes_[axis].values[place[axis]];
    }
  }
  return holes;
}

Point& Coverage::add(cosim::Block block, std::string name, std::vector<Axis> axes,
                     const Point::Possible& possible) {
  return points_.emplace_back(block, std::move(name), std::move(axes), possible);
}

std::vector<const Point*> Coverage::points() const {
  std::vector<const Point*> points;
  for (const Point& point : points_) {
    if (point.bins() != 0) points.push_back(&point);
  }
  std::stable_sort(points.begin(), points.end(),
                   [](const Point* a, const Point* b) { return a->block() < b->block(); });
  return points;
}

size_t Coverage::bins() const {
  size_t total = 0;
  for (const Point& point : points_) total += point.bins();
  return total;
}

size_t Coverage::reached() const {
  size_t total = 0;
  for (const Point& point : points_) total += point.reached();
  return total;
}

}  // namespace texsim::verify
