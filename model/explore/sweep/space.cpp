#include "texsim/explore/sweep/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::explore {
namespace {

struct Step {
  uint64_t factor = 1;
  uint64_t increment = 0;
};

[[noreturn]] void refuse_size(size_t most = kMaxPoints) {
  throw io::InputError(fmt::format("a study has at most {} points", most));
}

Step parse_step(config::Key key, std::string_view text) {
  const bool multiplies = text.starts_with('x') || text.starts_with('X');
  key.range = {.min = multiplies ? 2U : 1U, .max = UINT32_MAX};
  const uint32_t amount = config::parse_number(key, text.substr(multiplies ? 1 : 0));
  return multiplies ? Step{.factor = amount} : Step{.increment = amount};
}

// Capacities are sized in powers of two, and times and counts of units are not.
bool doubles(const config::Key& key) {
  constexpr std::array<std::string_view, 7> kCapacities = {"bytes", "ways",   "lines", "fragments",
                                                           "words", "bursts", "spans"};
  return key.range.power_of_two ||
         std::count(kCapacities.begin(), kCapacities.end(), key.unit) != 0;
}

void add_value(Axis& axis, std::string_view text) {
  config::BoardConfig board;
  config::set_value(board, *axis.key, text);
  std::string value = config::short_value(board, *axis.key);
  if (std::find(axis.values.begin(), axis.values.end(), value) != axis.values.end()) return;
  if (axis.values.size() == kMaxPoints) refuse_size();
  axis.values.push_back(std::move(value));
}

void add_range(Axis& axis, std::string_view text) {
  const config::Key& key = *axis.key;
  const size_t dots = text.find("..");
  const size_t colon = std::min(text.find(':', dots), text.size());
  const uint64_t first = config::parse_number(key, text.substr(0, dots));
  const uint64_t last = config::parse_number(key, text.substr(dots + 2, colon - dots - 2));
  const Step step = colon < text.size() ? parse_step(key, text.substr(colon + 1))
                    : doubles(key)      ? Step{.factor = 2}
                                        : Step{.increment = 1};
  if (first > last) throw io::InputError(fmt::format("the range {} ends before it starts", text));
  if (first == 0 && step.increment == 0 && key.is_size()) {
    throw io::InputError(fmt::format(
        "the range {} multiplies, so it cannot start at 0; list 0 apart, as in 0,1K..64K", text));
  }
  if (step.increment != 0 && (last - first) / step.increment >= kMaxPoints) refuse_size();
  for (uint64_t value = first; value < last;
       value = std::max(value * step.factor + step.increment, value + 1)) {
    add_value(axis, std::to_string(value));
  }
  add_value(axis, std::to_string(last));
}

bool is_number(const Axis& axis) { return axis.key->kind == config::KeyKind::kNumber; }

}  // namespace

std::vector<size_t> Axis::ranks() const {
  std::vector<std::pair<uint32_t, size_t>> order(values.size());
  for (size_t i = 0; i < values.size(); ++i) {
    order[i] = {is_number(*this) ? config::parse_number(*key, values[i]) : 0, i};
  }
  std::sort(order.begin(), order.end());
  std::vector<size_t> ranks(values.size());
  for (size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank].second] = rank;
  return ranks;
}

Axis parse_axis(std::string_view text) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw io::InputError(
        fmt::format("'{}' is not KEY=VALUES, such as cache.size=1K..64K or cache.ways=1,2,4",
                    io::excerpt(text)));
  }
  Axis axis{.key = &config::find_key(text.substr(0, equals)), .values = {}};
  for (const std::string& item : io::split(text.substr(equals + 1), ',')) {
    const bool is_range =
        axis.key->kind == config::KeyKind::kNumber && item.find("..") != std::string::npos;
    is_range ? add_range(axis, item) : add_value(axis, item);
  }
  return axis;
}

Space::Space(std::span<const std::string> axis_texts, size_t most_points) try {
  for (const std::string& text : axis_texts) {
    Axis axis = parse_axis(text);
    for (const Axis& earlier : axes_) {
      if (earlier.key != axis.key) continue;
      throw io::InputError(fmt::format("{} is varied twice", axis.key->name));
    }
    size_ *= axis.values.size();
    if (size_ > most_points) refuse_size(most_points);
    axes_.push_back(std::move(axis));
  }
} catch (const io::InputError& error) {
  throw io::InputError(fmt::format("--vary: {}", error.what()));
}

size_t Space::coordinate(size_t point, size_t axis) const {
  for (size_t later = axis + 1; later < axes_.size(); ++later) point /= axes_[later].values.size();
  return point % axes_[axis].values.size();
}

size_t Space::moved(size_t point, size_t axis, size_t to) const {
  size_t stride = 1;
  for (size_t later = axis + 1; later < axes_.size(); ++later) stride *= axes_[later].values.size();
  return point - coordinate(point, axis) * stride + to * stride;
}

const std::string& Space::value(size_t point, size_t axis) const {
  return axes_[axis].values[coordinate(point, axis)];
}

std::vector<size_t> Space::neighbours(size_t point, size_t axis) const {
  const std::vector<size_t> ranks = axes_[axis].ranks();
  const size_t here = ranks[coordinate(point, axis)];
  std::vector<size_t> points;
  for (size_t to = 0; to < ranks.size(); ++to) {
    const bool adjacent = ranks[to] + 1 == here || ranks[to] == here + 1;
    if (is_number(axes_[axis]) ? adjacent : ranks[to] != here) {
      points.push_back(moved(point, axis, to));
    }
  }
  return points;
}

size_t Space::nearest(const config::BoardConfig& board) const {
  size_t point = 0;
  for (const Axis& axis : axes_) {
    const config::Key& key = *axis.key;
    const auto distance = [&](const std::string& value) -> int64_t {
      if (!is_number(axis)) return value == config::short_value(board, key) ? 0 : 1;
      return std::abs(int64_t{config::parse_number(key, value)} - key.field.get(board));
    };
    const auto best = std::min_element(axis.values.begin(), axis.values.end(),
                                       [&](auto& a, auto& b) { return distance(a) < distance(b); });
    point = point * axis.values.size() + (best - axis.values.begin());
  }
  return point;
}

config::BoardConfig Space::board(config::BoardConfig base, size_t point) const {
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    config::set_value(base, *axes_[axis].key, value(point, axis));
  }
  return base;
}

std::string Space::label(size_t point) const {
  std::string text;
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    text += fmt::format("{}{}={}", axis == 0 ? "" : " ", axes_[axis].key->name, value(point, axis));
  }
  return text;
}

}  // namespace texsim::explore
