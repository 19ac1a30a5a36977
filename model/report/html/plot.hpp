#pragma once

#include <string>
#include <vector>

#include "texsim/report/html/chart.hpp"

namespace texsim::report {

// Maps an axis's values to positions from 0 to 1, and chooses its ticks.
class Ruler {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  // At most about `most_ticks`.
  Ruler(const ChartAxis& axis, const std::vector<double>& values, size_t most_ticks);

  // A logarithmic axis has no place for 0, except that a binary one keeps one at its left end.
  bool shows(double value) const { return scale_ != Scale::kLog || value > 0; }
  double position(double value) const;
  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void rule_categories(const std::vector<std::string>& names, size_t most_ticks);
  void rule_linear(double largest, size_t most_ticks);
  void rule_log(double least, double largest, size_t most_ticks);
  void rule_binary(double least, double largest, bool has_zero, size_t most_ticks);

  Scale scale_;
  double low_ = 0;  // of the logarithm, on a logarithmic axis
  double high_ = 1;
  std::vector<Tick> ticks_;
};

// The frame of a chart: grid, ticks and axis titles.
class Plot {
 public:
  Plot(const ChartAxis& x, const std::vector<double>& x_values, const ChartAxis& y,
       const std::vector<double>& y_values, bool full_width);

  bool shows(const Mark& mark) const { return x_.shows(mark.x) && y_.shows(mark.y); }
  double x(double value) const;
  double y(double value) const;
  double left() const;
  double right() const;
  double top() const;

  Markup around(const std::string& svg_marks) const;

 private:
  double width_;
  std::string x_title_;
  std::string y_title_;
  Ruler x_;
  Ruler y_;
};

}  // namespace texsim::report
