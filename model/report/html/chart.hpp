#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "texsim/report/html/markup.hpp"

// Charts as inline SVG. Hovering over a mark shows its values.
namespace texsim::report {

enum class Scale {
  kLinear,  // from 0
  kLog,     // ticks at powers of ten
  kBinary,  // ticks at powers of two, labelled 8K or 2M
};

struct ChartAxis {
  std::string title;  // with its unit
  Scale scale = Scale::kLinear;
  std::vector<std::string> categories = {};  // if any, values are their places: 0, 1, ...
};

struct Mark {
  double x = 0;
  double y = 0;
  std::string tip;
  std::string label = {};  // a labelled mark is ringed
};

enum class Stroke { kLine, kDashed, kSteps, kFaintDots };

struct Series {
  std::string name;
  std::vector<Mark> marks;
  Stroke stroke = Stroke::kLine;
};

struct GoalLine {
  double y = 0;
  std::string label;
};

struct LineChart {
  ChartAxis x;
  ChartAxis y;
  std::vector<Series> series = {};
  std::optional<GoalLine> goal = {};
};

struct Layer {
  std::string name;
  std::vector<double> values;  // one for each category of the x axis
};

// Bars of stacked layers. A layer's colour follows from its place, and an empty one is left out.
struct BarChart {
  ChartAxis x;
  std::string y_title;
  std::vector<Layer> layers = {};
  bool full_width = false;
  double ceiling = 0;  // if not 0, taller bars are cut off near here, and marked
};

// Empty when there is nothing to draw.
Markup draw(const LineChart& chart);
Markup draw(const BarChart& chart);

std::string_view series_colour(size_t place);

struct Swatch {
  std::string name;
  std::string_view colour;
};
Markup legend(std::span<const Swatch> swatches);

}  // namespace texsim::report
