#include "texsim/report/html/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "texsim/report/html/plot.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

constexpr std::array<std::string_view, 20> kColours{
    "#2f6fd0", "#e8833a", "#2e9e6b", "#c9434f", "#8560c2", "#3fb6cc", "#d6b11e",
    "#8c6448", "#d873b0", "#7d8896", "#27406b", "#7a1f3d", "#9bb83c", "#a9d8b8",
    "#f2c9a0", "#5b2a86", "#ef8f98", "#a8c8f0", "#14664f", "#d9dde3"};
constexpr std::string_view kFaint = "#aab3c0";
constexpr std::string_view kGoal = "#c23b3b";
constexpr size_t kMostDotsOnALine = 48;

std::string line_of(const Plot& plot, const Series& series, std::string_view colour) {
  if (series.stroke == Stroke::kFaintDots) return {};
  std::string points;
  const Mark* previous = nullptr;
  for (const Mark& mark : series.marks) {
    if (!plot.shows(mark)) continue;
    if (series.stroke == Stroke::kSteps && previous != nullptr) {
      points += fmt::format("{:.1f},{:.1f} ", plot.x(mark.x), plot.y(previous->y));
    }
    points += fmt::format("{:.1f},{:.1f} ", plot.x(mark.x), plot.y(mark.y));
    previous = &mark;
  }
  return fmt::format(R"(<polyline stroke="{}" points="{}"{}/>)", colour, points,
                     series.stroke == Stroke::kDashed ? R"( stroke-dasharray="5 4")" : "");
}

std::string dots_of(const Plot& plot, const Series& series, std::string_view colour) {
  const bool crowded = series.stroke == Stroke::kLine && series.marks.size() > kMostDotsOnALine;
  std::string svg;
  for (const Mark& mark : series.marks) {
    if (!plot.shows(mark)) continue;
    svg += fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.2" fill="{}"><title>{}</title></circle>)",
        plot.x(mark.x), plot.y(mark.y), crowded ? "transparent" : colour, text(mark.tip).html);
  }
  return svg;
}

std::string label_of(const Plot& plot, const Mark& mark) {
  if (mark.label.empty() || !plot.shows(mark)) return {};
  const double x = plot.x(mark.x);
  const double y = plot.y(mark.y);
  const bool on_left = x > (plot.left() + plot.right()) / 2;
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="7.5" fill="none" stroke="#1b2330" )"
                     R"(stroke-width="2"/><text class="label" x="{:.1f}" y="{:.1f}" )"
                     R"(text-anchor="{}">{}</text>)",
                     x, y, on_left ? x - 10 : x + 10, y < 40 ? y + 22 : y - 12,
                     on_left ? "end" : "start", text(mark.label).html);
}

std::string goal_of(const Plot& plot, const GoalLine& goal) {
  return fmt::format(R"(<path stroke="{}" stroke-dasharray="6 4" d="M{} {:.1f}H{}"/>)", kGoal,
                     plot.left(), plot.y(goal.y), plot.right());
}

std::vector<double> column_totals(const BarChart& chart) {
  std::vector<double> totals(chart.x.categories.size());
  for (const Layer& layer : chart.layers) {
    for (size_t i = 0; i < totals.size(); ++i) totals[i] += layer.values.at(i);
  }
  return totals;
}

std::string cut_off_marks(const Plot& plot, const std::vector<double>& totals) {
  std::string svg;
  for (size_t i = 0; i < totals.size(); ++i) {
    if (plot.y(totals[i]) > plot.top() - 0.5) continue;
    svg += fmt::format(R"(<path d="M{:.1f} {}l5 8h-10z" fill="#1b2330"><title>{}</title></path>)",
                       plot.x(i), plot.top() - 10, rounded(totals[i]));
  }
  return svg;
}

bool all_zero(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return value == 0; });
}

}  // namespace

std::string_view series_colour(size_t place) { return kColours[place % kColours.size()]; }

Markup legend(std::span<const Swatch> swatches) {
  if (swatches.empty()) return {};
  std::string items;
  for (const Swatch& swatch : swatches) {
    items += fmt::format(R"(<span><i style="background:{}"></i>{}</span>)", swatch.colour,
                         text(swatch.name).html);
  }
  return {fmt::format("<div class=\"legend\">{}</div>", items)};
}

Markup draw(const LineChart& chart) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : chart.series) {
    for (const Mark& mark : series.marks) {
      xs.push_back(mark.x);
      ys.push_back(mark.y);
    }
  }
  if (all_zero(ys)) return {};
  if (chart.goal) ys.push_back(chart.goal->y);
  const Plot plot(chart.x, xs, chart.y, ys, false);

  std::vector<Swatch> swatches;
  std::string svg = chart.goal ? goal_of(plot, *chart.goal) : "";
  std::string labels;
  size_t coloured = 0;
  for (const Series& series : chart.series) {
    const std::string_view colour =
        series.stroke == Stroke::kFaintDots ? kFaint : series_colour(coloured++);
    if (!series.name.empty() && !series.marks.empty()) swatches.push_back({series.name, colour});
    svg += line_of(plot, series, colour) + dots_of(plot, series, colour) + '\n';
    for (const Mark& mark : series.marks) labels += label_of(plot, mark);
  }
  if (chart.goal) swatches.push_back({chart.goal->label, kGoal});
  return legend(swatches) + plot.around(svg + labels);
}

Markup draw(const BarChart& chart) {
  const std::vector<double> totals = column_totals(chart);
  if (all_zero(totals)) return {};
  const Plot plot(chart.x, {}, {chart.y_title},
                  chart.ceiling == 0 ? totals : std::vector{chart.ceiling}, chart.full_width);
  const double width = std::min(0.86 * (plot.x(1) - plot.x(0)), 72.0);

  std::vector<Swatch> swatches;
  std::vector<double> tops(totals.size());
  std::string svg;
  for (size_t place = 0; place < chart.layers.size(); ++place) {
    const Layer& layer = chart.layers[place];
    if (all_zero(layer.values)) continue;
    if (!layer.name.empty()) swatches.push_back({layer.name, series_colour(place)});
    svg += fmt::format("<g fill=\"{}\">", series_colour(place));
    for (size_t i = 0; i < tops.size(); ++i) {
      const double bottom = std::max(plot.y(tops[i]), plot.top());
      const double top = std::max(plot.y(tops[i] += layer.values[i]), plot.top());
      if (bottom - top < 0.05) continue;
      svg += fmt::format(
          R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{}: {} {}</title></rect>)",
          plot.x(i) - width / 2, top, width, bottom - top, text(chart.x.categories[i]).html,
          text(layer.name).html, rounded(layer.values[i]));
    }
    svg += "</g>\n";
  }
  return legend(swatches) + plot.around(svg + cut_off_marks(plot, totals));
}

}  // namespace texsim::report
