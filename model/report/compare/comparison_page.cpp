#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "texsim/report/compare/comparison.hpp"
#include "texsim/report/html/chart.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

constexpr size_t kMostFramesShown = 3;
constexpr int kMagnification = 8;

Markup causes_chart(const Comparison& both) {
  constexpr std::string_view kCauses = "/cycles_by_cause/";
  const std::array results{&both.first, &both.second};
  BarChart chart{{"Result (folder)", Scale::kLinear, {both.first.folder, both.second.folder}},
                 "Mean frame time (ms)"};
  for (size_t side = 0; side < results.size(); ++side) {
    const double* ms = results[side]->number("/derived/frame_ms");
    const double* all = results[side]->number("/cycles");
    if (ms == nullptr || all == nullptr || *all == 0) return {};
    for (const auto& [pointer, cycles] : results[side]->numbers) {
      if (!pointer.starts_with(kCauses)) continue;
      const std::string name = spaced(std::string_view(pointer).substr(kCauses.size()));
      auto layer = std::find_if(chart.layers.begin(), chart.layers.end(),
                                [&](const Layer& known) { return known.name == name; });
      if (layer == chart.layers.end()) layer = chart.layers.insert(layer, {name, {0, 0}});
      layer->values[side] = *ms * cycles / *all;
    }
  }
  return figure("Frame time by cause", draw(chart));
}

// Both are RGBA.
io::Image difference(io::Image a, const io::Image& b) {
  for (size_t i = 0; i < a.pixels.size(); ++i) {
    const int apart = std::abs(a.pixels[i] - b.pixels[i]) * kMagnification;
    a.pixels[i] = i % 4 == 3 ? 255 : std::min(apart, 255);
  }
  return a;
}

Markup pictures_section(const Comparison& both) {
  std::vector<Comparison::PicturePair> worst = both.pictures;
  std::stable_sort(worst.begin(), worst.end(), [](auto& a, auto& b) { return a.error > b.error; });
  worst.resize(std::min(worst.size(), kMostFramesShown));
  Markup section;
  for (const Comparison::PicturePair& pair : worst) {
    const io::Image a = io::read_png(both.first.pictures.at(pair.frame));
    const io::Image b = io::read_png(both.second.pictures.at(pair.frame));
    const auto shown = [&](const io::Image& image, std::string_view whose,
                           std::string_view caption) {
      const std::string title = fmt::format("Frame {}: {}", pair.frame, whose);
      return figure(title, picture(image, title), caption);
    };
    Markup figures =
        shown(a, both.first.folder, {}) +
        shown(b, both.second.folder, fmt::format("Against the first: {}.", likeness(pair)));
    if (pair.error > 0) {
      figures +=
          shown(difference(a, b), "difference", fmt::format("Magnified {} times.", kMagnification));
    }
    section += narrow_grid(figures);
  }
  return section;
}

}  // namespace

std::string comparison_page(const Comparison& comparison) {
  Page page(fmt::format("texsim compare: {} on {}, and {} on {}", comparison.first.input,
                        comparison.first.board_name, comparison.second.input,
                        comparison.second.board_name),
            comparison.sentence);
  page.add_to_header(notice("Warnings", comparison.warnings));
  Markup figures = causes_chart(comparison);
  for (const Comparison::Section& section : comparison.sections) {
    Table table({"", comparison.first.folder, comparison.second.folder, "change"}, 1);
    for (const std::vector<std::string>& row : section.rows) table.add_text_row(row);
    figures += figure(section.title, table.markup());
  }
  page.add_section("Figures", wide_grid(figures));
  page.add_section("Pictures", pictures_section(comparison));
  return page.html();
}

}  // namespace texsim::report
