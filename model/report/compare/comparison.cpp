#include "texsim/report/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/explore/picture_error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/replay/summary.hpp"
#include "texsim/report/text_table.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Measure;
using Section = Comparison::Section;

std::string as_ms(double value) { return rounded(value) + " ms"; }
std::string as_price(double value) { return amount_of(Measure::kPrice, value); }
std::string as_area(double value) { return amount_of(Measure::kArea, value); }
std::string as_energy(double value) { return amount_of(Measure::kEnergy, value); }
std::string as_bits(double value) { return amount_of(Measure::kSram, value); }

// A pointer that ends in '/' stands for every number under it, each with its own name.
struct Figure {
  std::string_view section;
  std::string_view name;
  std::string_view pointer;
  std::string (*spell)(double);
  bool per_frame = false;
};

constexpr std::string_view kCycles = "Cycles a frame, by cause";
constexpr std::string_view kTraffic = "Traffic a frame";
constexpr Figure kFigures[] = {
    {"Speed", "frames/s", "/derived/fps", rounded},
    {"Speed", "frame time, ", "/frame_times_ms/", as_ms},
    {"Speed", "miss rate", "/derived/miss_rate", percent},
    {"Speed", "fragments a frame", "/fragments", compact, true},
    {kCycles, "all", "/cycles", compact, true},
    {kCycles, "", "/cycles_by_cause/", compact, true},
    {kTraffic, "memory read", "/memory/bytes_read", bytes, true},
    {kTraffic, "memory written", "/memory/bytes_written", bytes, true},
    {kTraffic, "memory, ", "/memory/bytes_by_client/", bytes, true},
    {kTraffic, "bus", "/bus/bytes", bytes, true},
    {kTraffic, "bus, texels", "/bus/texel_bytes", bytes, true},
    {kTraffic, "bus, reloads", "/residency/reload_bytes", bytes, true},
    {"Cost", "price", "/cost/price", as_price},
    {"Cost", "area", "/cost/area_mm2", as_area},
    {"Cost", "area, ", "/cost/area_by_part/", as_area},
    {"Cost", "SRAM", "/derived/sram_bits", as_bits},
    {"Cost", "energy a frame", "/cost/energy_mj_per_frame", as_energy},
    {"Cost", "pins", "/cost/pins", rounded},
    {"Cost", "memory", "/cost/memory_bytes", bytes},
};

std::string change(double from, double to) {
  return from == to || from == 0 ? "" : fmt::format("{:+.1f}%", 100 * (to / from - 1));
}

std::vector<std::string> pointers_of(const Figure& figure, const Comparison& both) {
  if (!figure.pointer.ends_with('/')) return {std::string(figure.pointer)};
  std::vector<std::string> pointers;
  for (const StoredResult* result : {&both.first, &both.second}) {
    for (const auto& [pointer, value] : result->numbers) {
      const bool known = std::count(pointers.begin(), pointers.end(), pointer) != 0;
      if (pointer.starts_with(figure.pointer) && !known) pointers.push_back(pointer);
    }
  }
  return pointers;
}

void add_figure(Comparison& both, const Figure& figure, const std::string& pointer) {
  const auto value = [&](const StoredResult& result) -> std::optional<double> {
    const double* number = result.number(pointer);
    if (number == nullptr || (*number == 0 && !result.timed)) return std::nullopt;
    return figure.per_frame ? *number / std::max<uint64_t>(result.frames, 1) : *number;
  };
  const std::optional<double> a = value(both.first);
  const std::optional<double> b = value(both.second);
  if (a.value_or(0) == 0 && b.value_or(0) == 0) return;
  if (both.sections.back().title != figure.section)
    both.sections.push_back({std::string(figure.section), {}});
  both.sections.back().rows.push_back(
      {std::string(figure.name) + spaced(std::string_view(pointer).substr(figure.pointer.size())),
       a ? figure.spell(*a) : "-", b ? figure.spell(*b) : "-", a && b ? change(*a, *b) : ""});
}

Section keys_that_differ(const Comparison& both) {
  Section section{"Keys that differ", {}};
  for (const auto& [key, value] : both.first.keys) {
    const std::string& other = both.second.keys.at(key);
    if (value != other) section.rows.push_back({key, value, other, ""});
  }
  if (section.rows.empty()) section.rows.push_back({"none", "", "", ""});
  return section;
}

void compare_pictures(Comparison& both) {
  for (const auto& [frame, path] : both.first.pictures) {
    const auto other = both.second.pictures.find(frame);
    if (other == both.second.pictures.end()) continue;
    io::throw_if_interrupted();
    both.pictures.push_back(
        {frame, explore::mean_squared_error(io::read_png(path), io::read_png(other->second))});
  }
}

std::vector<std::string> warnings_of(const Comparison& both) {
  const StoredResult& a = both.first;
  const StoredResult& b = both.second;
  std::vector<std::string> warnings;
  const bool fingerprinted = !a.input_fingerprint.empty() && !b.input_fingerprint.empty();
  if (fingerprinted ? a.input_fingerprint != b.input_fingerprint : a.input != b.input) {
    warnings.push_back(a.input == b.input
                           ? fmt::format("the inputs differ: {} changed between the runs", a.input)
                           : fmt::format("the inputs differ: {} and {}", a.input, b.input));
  }
  if (a.first_frame != b.first_frame || a.frames != b.frames) {
    warnings.push_back(fmt::format("the frames differ: {} and {}",
                                   frame_span(a.first_frame, a.frames),
                                   frame_span(b.first_frame, b.frames)));
  }
  for (const auto& [option, pointer, usual] :
       {std::tuple("--scale", "/scale", 1.0), std::tuple("--warm-up", "/warm_up", 0.0)}) {
    const double ours = a.number(pointer) ? *a.number(pointer) : usual;
    const double theirs = b.number(pointer) ? *b.number(pointer) : usual;
    if (ours != theirs)
      warnings.push_back(fmt::format("{} differs: {:g} and {:g}", option, ours, theirs));
  }
  if (std::any_of(both.pictures.begin(), both.pictures.end(),
                  [](auto& pair) { return !pair.error; })) {
    warnings.emplace_back("the pictures differ in size");
  }
  for (const StoredResult* result : {&a, &b}) {
    if (!result->complete) warnings.push_back(result->folder + " was interrupted");
    if (const double* timed = result->number("/sample/timed_frames")) {
      warnings.push_back(
          fmt::format("{} is estimated from a sample of {:g} frames", result->folder, *timed));
    }
    if (!result->timed) warnings.push_back(result->folder + " was not timed");
  }
  return warnings;
}

std::string sentence_of(const Comparison& both) {
  const auto against = [&](const char* what, const char* pointer) -> std::string {
    const double* a = both.first.number(pointer);
    const double* b = both.second.number(pointer);
    if (a == nullptr || b == nullptr || *a == 0) return {};
    if (*a == *b) return fmt::format("the same {}", what);
    return fmt::format("a {} {} {}", percent(std::abs(*b / *a - 1)), *b > *a ? "higher" : "lower",
                       what);
  };
  std::vector<std::string> parts{against("mean frame rate", "/derived/fps"),
                                 against("price", "/cost/price")};
  std::erase(parts, "");
  if (parts.empty()) parts.emplace_back("no speed or price to compare");
  return fmt::format("Against {}, {} has {}{}.", both.first.folder, both.second.folder,
                     fmt::join(parts, " and "),
                     both.warnings.empty() ? "" : ", but see the warnings");
}

}  // namespace

Comparison compare(StoredResult first, StoredResult second) {
  Comparison both{std::move(first), std::move(second)};
  both.sections.push_back(keys_that_differ(both));
  for (const Figure& figure : kFigures) {
    for (const std::string& pointer : pointers_of(figure, both)) add_figure(both, figure, pointer);
  }
  compare_pictures(both);
  both.warnings = warnings_of(both);
  both.sentence = sentence_of(both);
  return both;
}

std::string likeness(const Comparison::PicturePair& pair) {
  if (!pair.error) return "of different sizes";
  return *pair.error == 0 ? "the same" : fmt::format("{:.1f} dB", explore::psnr(*pair.error));
}

std::string comparison_text(const Comparison& comparison) {
  std::vector<std::vector<std::string>> rows{
      {"", comparison.first.folder, comparison.second.folder, "change"},
      {"Board", comparison.first.board_name, comparison.second.board_name, ""}};
  for (const Section& section : comparison.sections) {
    rows.push_back({section.title, "", "", ""});
    for (const std::vector<std::string>& row : section.rows)
      rows.emplace_back(row)[0].insert(0, "  ");
  }
  rows.push_back({"Pictures", "", "", ""});
  for (const Comparison::PicturePair& pair : comparison.pictures) {
    rows.push_back({fmt::format("  frame {}", pair.frame), "", likeness(pair), ""});
  }
  if (comparison.pictures.empty()) rows.push_back({"  none in common", "", "", ""});
  return aligned(rows, {0}) + io::printable(comparison.sentence) + '\n';
}

}  // namespace texsim::report
