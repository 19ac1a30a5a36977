#include "texsim/report/html/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/config/values.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

constexpr double kHalfWidth = 560;
constexpr double kFullWidth = 1150;
constexpr double kHeight = 300;
constexpr double kLeft = 66;
constexpr double kRight = 22;
constexpr double kTop = 12;
constexpr double kBottom = kHeight - 46;
constexpr double kLetterWidth = 7.5;
constexpr size_t kMostYTicks = 6;

size_t most_x_ticks(const ChartAxis& axis, double width) {
  size_t letters = axis.categories.empty() ? 4 : 1;
  for (const std::string& name : axis.categories) letters = std::max(letters, name.size());
  return std::max<size_t>(2, (width - kLeft - kRight) / (kLetterWidth * (letters + 1)));
}

// The least of 1, 2, 5, 10, 20... times a power of ten that is at least `value`.
double round_step(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  for (const double multiple : {1, 2, 5}) {
    if (multiple * decade >= value * (1 - 1e-9)) return multiple * decade;
  }
  return 10 * decade;
}

std::string tick_label(double value) { return value >= 1e4 ? compact(value) : rounded(value); }

}  // namespace

Ruler::Ruler(const ChartAxis& axis, const std::vector<double>& values, size_t most_ticks)
    : scale_(axis.categories.empty() ? axis.scale : Scale::kLinear) {
  double least = HUGE_VAL;
  double largest = 0;
  for (const double value : values) {
    if (value > 0) least = std::min(least, value);
    largest = std::max(largest, value);
  }
  if (largest == 0) least = largest = 1;
  if (!axis.categories.empty()) {
    rule_categories(axis.categories, most_ticks);
  } else if (scale_ == Scale::kLinear) {
    rule_linear(largest, std::min<size_t>(most_ticks, 8));
  } else if (scale_ == Scale::kLog) {
    rule_log(least, largest, most_ticks);
  } else {
    rule_binary(least, largest, std::count(values.begin(), values.end(), 0.0) != 0, most_ticks);
  }
}

void Ruler::rule_categories(const std::vector<std::string>& names, size_t most_ticks) {
  low_ = -0.5;
  high_ = names.size() - 0.5;
  const auto stride = static_cast<size_t>(
      round_step(std::max(1.0, static_cast<double>(names.size()) / most_ticks)));
  for (size_t i = 0; i < names.size(); i += stride) {
    ticks_.push_back({static_cast<double>(i), names[i]});
  }
}

void Ruler::rule_linear(double largest, size_t most_ticks) {
  const double step = round_step(largest / most_ticks);
  const int steps = static_cast<int>(std::ceil(largest / step - 1e-9));
  high_ = steps * step;
  for (int i = 0; i <= steps; ++i) ticks_.push_back({i * step, tick_label(i * step)});
}

void Ruler::rule_log(double least, double largest, size_t most_ticks) {
  const double top = round_step(largest * 1.01);
  const double bottom = 1 / round_step(1.01 / least);
  low_ = std::log2(bottom);
  high_ = std::log2(top);
  const bool decades_only = 3 * std::log10(top / bottom) > 1.5 * most_ticks;
  for (int power = std::floor(std::log10(bottom)); power <= std::log10(top) + 1e-9; ++power) {
    for (const double multiple : {1, 2, 5}) {
      const double value = multiple * std::pow(10, power);
      if (value < bottom * 0.99 || value > top * 1.01 || (decades_only && multiple != 1)) continue;
      ticks_.push_back({value, tick_label(value)});
    }
  }
}

void Ruler::rule_binary(double least, double largest, bool has_zero, size_t most_ticks) {
  const int first = static_cast<int>(std::floor(std::log2(least)));
  const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log2(largest))));
  const int stride = (last - first) / static_cast<int>(most_ticks) + 1;
  low_ = has_zero ? first - stride : first;
  high_ = last;
  if (has_zero) ticks_.push_back({0, "0"});
  for (int power = first; power <= last; power += stride) {
    ticks_.push_back({std::ldexp(1, power), config::short_size(uint64_t{1} << power)});
  }
}

double Ruler::position(double value) const {
  if (scale_ != Scale::kLinear) value = value > 0 ? std::log2(value) : low_;
  return (value - low_) / (high_ - low_);
}

Plot::Plot(const ChartAxis& x, const std::vector<double>& x_values, const ChartAxis& y,
           const std::vector<double>& y_values, bool full_width)
    : width_(full_width ? kFullWidth : kHalfWidth),
      x_title_(x.title),
      y_title_(y.title),
      x_(x, x_values, most_x_ticks(x, width_)),
      y_(y, y_values, kMostYTicks) {}

double Plot::left() const { return kLeft; }

double Plot::right() const { return width_ - kRight; }

double Plot::top() const { return kTop; }

double Plot::x(double value) const { return kLeft + x_.position(value) * (right() - kLeft); }

double Plot::y(double value) const { return kBottom - y_.position(value) * (kBottom - kTop); }

Markup Plot::around(const std::string& svg_marks) const {
  std::string frame;
  for (const Ruler::Tick& tick : y_.ticks()) {
    frame += fmt::format(R"(<path class="grid-line" d="M{} {:.1f}H{}"/>)"
                         R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)",
                         kLeft, y(tick.value), right(), kLeft - 8, y(tick.value) + 4, tick.label);
  }
  for (const Ruler::Tick& tick : x_.ticks()) {
    frame += fmt::format(R"(<path class="grid-line" d="M{0:.1f} {1}v5"/>)"
                         R"(<text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)",
                         x(tick.value), kBottom, kBottom + 19, text(tick.label).html);
  }
  const std::string x_title = text(x_title_).html;
  const std::string y_title = text(y_title_).html;
  frame +=
      fmt::format(R"svg(<text class="axis-title" x="{}" y="{}" text-anchor="middle">{}</text>)svg"
                  R"svg(<text class="axis-title" transform="translate(13 {}) rotate(-90)" )svg"
                  R"svg(text-anchor="middle">{}</text>)svg",
                  (kLeft + right()) / 2, kHeight - 6, x_title, (kTop + kBottom) / 2, y_title);
  return {
      fmt::format("<svg class=\"chart\" role=\"img\" aria-label=\"{} against {}\" viewBox=\"0 0 {} "
                  "{}\">{}\n{}</svg>",
                  y_title, x_title, width_, kHeight, frame, svg_marks)};
}

}  // namespace texsim::report
