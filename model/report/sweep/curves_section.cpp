#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/html/chart.hpp"
#include "texsim/report/sweep/sweep_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::ratio;
using explore::Row;

constexpr size_t kMostInputs = 6;
constexpr size_t kMostSeries = 10;
constexpr double kLevel = 0.005;

struct Metric {
  const char* name;
  const char* unit;
  Scale scale;
  double (*of)(const Row&);
};

double mebibytes_a_frame(uint64_t bytes, const Row& row) {
  return ratio(bytes / kMebibyte, row.outcome.totals.frames);
}

constexpr Metric kFrameTime{"Frame time", "ms", Scale::kLinear,
                            [](const Row& row) { return row.frame_ms(); }};
constexpr std::array kTraffic{
    Metric{"Miss rate", "% of lookups", Scale::kLog,
           [](const Row& row) { return 100 * explore::miss_rate(row.outcome.totals); }},
    Metric{"Texel traffic", "bytes a fragment", Scale::kLinear,
           [](const Row& row) {
             return ratio(explore::texel_bytes(row.outcome.totals), row.outcome.totals.fragments);
           }},
    Metric{"Reloads and pulled texels", "MiB a frame", Scale::kLinear, [](const Row& row) {
             const board::Counters& c = row.outcome.totals;
             return mebibytes_a_frame(c.residency.reload_bytes + c.bus.texel_bytes, row);
           }}};

// One input's rows along one axis: a line for each value of a second axis, with any others held at
// the recommended point.
class Slice {
 public:
  Slice(const explore::SweepResults& results, size_t input, size_t centre, size_t along,
        std::optional<size_t> across)
      : space_(results.request->space), centre_(centre), along_(along), across_(across) {
    for (const Row& row : results.rows) {
      if (row.point->input == input) rows_[row.point->place] = &row;
    }
    if (results.request->inputs.size() > 1) {
      prefix_ = fmt::format("{}: ", file_name(results.request->inputs[input]));
    }
  }

  // Empty if the key barely moves the metric.
  Markup curves(const Metric& metric) const {
    LineChart chart{x_axis(axis().key->is_size()),
                    {fmt::format("{} ({})", metric.name, metric.unit), metric.scale}};
    const size_t lines = across_ ? space_.axes()[*across_].values.size() : 1;
    for (size_t line = 0; line < lines; ++line) chart.series.push_back(series(metric, line));
    if (std::all_of(chart.series.begin(), chart.series.end(), is_level)) return {};
    return figure(title(metric.name), draw(chart), held_keys(across_));
  }

  Markup causes() const {
    BarChart chart{x_axis(false), "Frame time (ms)"};
    for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
      Layer& layer = chart.layers.emplace_back(Layer{spaced(board::kCauseNames[cause]), {}});
      for (size_t step = 0; step < axis().values.size(); ++step) {
        const Row* row = row_at(centre_, step);
        layer.values.push_back(
            row == nullptr ? 0
                           : row->frame_ms() * ratio(row->outcome.totals.cycles_by_cause[cause],
                                                     row->outcome.totals.cycles));
      }
    }
    return figure(title("Cycles by cause"), draw(chart), held_keys(std::nullopt));
  }

 private:
  const explore::Axis& axis() const { return space_.axes()[along_]; }

  const Row* row_at(size_t place, size_t step) const {
    const auto found = rows_.find(space_.moved(place, along_, step));
    return found == rows_.end() ? nullptr : found->second;
  }

  std::string title(std::string_view what) const {
    return fmt::format("{}{} against {}", prefix_, what, axis().key->name);
  }

  ChartAxis x_axis(bool to_scale) const {
    const config::Key& key = *axis().key;
    const std::string name =
        fmt::format("{} ({})", key.name, key.unit.empty() ? "setting" : key.unit);
    return to_scale ? ChartAxis{name, Scale::kBinary}
                    : ChartAxis{name, Scale::kLinear, axis().values};
  }

  Series series(const Metric& metric, size_t line) const {
    const size_t place = across_ ? space_.moved(centre_, *across_, line) : centre_;
    Series series;
    if (across_) {
      series.name =
          fmt::format("{}={}", space_.axes()[*across_].key->name, space_.value(place, *across_));
    }
    for (size_t step = 0; step < axis().values.size(); ++step) {
      const Row* row = row_at(place, step);
      if (row == nullptr) continue;
      const double x = axis().key->is_size() ? axis().key->field.get(row->point->board) : step;
      series.marks.push_back({x, metric.of(*row),
                              fmt::format("{}: {} {}", space_.label(row->point->place),
                                          rounded(metric.of(*row)), metric.unit)});
    }
    std::sort(series.marks.begin(), series.marks.end(),
              [](const Mark& a, const Mark& b) { return a.x < b.x; });
    return series;
  }

  static bool is_level(const Series& series) {
    return std::all_of(series.marks.begin(), series.marks.end(), [&](const Mark& mark) {
      return std::abs(mark.y - series.marks[0].y) <= kLevel * mark.y;
    });
  }

  std::string held_keys(std::optional<size_t> also_shown) const {
    std::vector<std::string> held;
    for (size_t other = 0; other < space_.axes().size(); ++other) {
      if (other == along_ || other == also_shown) continue;
      held.push_back(
          fmt::format("`{}={}`", space_.axes()[other].key->name, space_.value(centre_, other)));
    }
    return held.empty() ? "" : fmt::format("With {}.", fmt::join(held, ", "));
  }

  const explore::Space& space_;
  size_t centre_;
  size_t along_;
  std::optional<size_t> across_;
  std::map<size_t, const Row*> rows_;
  std::string prefix_;
};

bool is_capacity(const explore::Axis& axis) { return axis.key->name.ends_with(".size"); }

// The axes that vary: capacities first, since they make the natural x axis, then the longest.
std::vector<size_t> axes_by_interest(const explore::Space& space) {
  std::vector<size_t> order;
  for (size_t axis = 0; axis < space.axes().size(); ++axis) {
    if (space.axes()[axis].values.size() > 1) order.push_back(axis);
  }
  const auto interest = [&](size_t index) {
    const explore::Axis& axis = space.axes()[index];
    return std::pair(is_capacity(axis), axis.values.size());
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return interest(a) > interest(b); });
  return order;
}

}  // namespace

Markup curves_section(const explore::SweepResults& results, const Verdict& verdict) {
  const explore::SweepRequest& request = *results.request;
  std::vector<size_t> axes = axes_by_interest(request.space);
  std::optional<size_t> across;
  for (size_t i = 1; i < axes.size() && !across; ++i) {
    const explore::Axis& axis = request.space.axes()[axes[i]];
    if (is_capacity(axis) || axis.values.size() > kMostSeries) continue;
    across = axes[i];
    axes.erase(axes.begin() + i);
  }
  Markup section;
  for (size_t input = 0; input < std::min(request.inputs.size(), kMostInputs); ++input) {
    Markup figures;
    for (const size_t along : axes) {
      const Slice slice(results, input, verdict.place, along, across);
      if (!request.quick) figures += slice.curves(kFrameTime) + slice.causes();
      for (const Metric& metric : std::span(kTraffic).first(request.quick ? 1 : kTraffic.size())) {
        figures += slice.curves(metric);
      }
    }
    section += wide_grid(figures);
  }
  if (request.inputs.size() > kMostInputs) {
    section += paragraph(fmt::format("Only the first {} inputs are charted.", kMostInputs));
  }
  return section;
}

}  // namespace texsim::report
