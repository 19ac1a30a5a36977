#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "texsim/config/values.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/report/replay/frame_groups.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

// Memory as rows of equal length, from address 0 at the top left.
class MemoryMap {
 public:
  explicit MemoryMap(uint64_t shown_bytes) : row_bytes_((shown_bytes + kRows - 1) / kRows) {}

  void add(driver::AddressRange range, std::string_view colour, const std::string& tip) {
    const uint64_t end = uint64_t{range.address} + range.bytes;
    std::string outline;
    for (uint64_t at = range.address; at < end; at += row_bytes_ - at % row_bytes_) {
      const double width = kWidth * std::min(end - at, row_bytes_ - at % row_bytes_) / row_bytes_;
      if (width < kThinnest) continue;
      outline += fmt::format("M{:.1f} {}h{:.1f}v{}h-{:.1f}z",
                             kLeft + kWidth * (at % row_bytes_) / row_bytes_,
                             at / row_bytes_ * kRowHeight, width, kRowHeight - 2, width);
    }
    if (outline.empty()) return;
    svg_ += fmt::format(R"(<path fill="{}" d="{}"><title>{}</title></path>)", colour, outline,
                        text(tip).html);
  }

  Markup markup() const {
    std::string labels;
    for (uint64_t row = 0; row < kRows; row += 2) {
      labels += fmt::format(R"(<text x="{}" y="{}" text-anchor="end">{}</text>)", kLeft - 8,
                            row * kRowHeight + 11, bytes(row * row_bytes_));
    }
    return {fmt::format(
        R"(<svg role="img" aria-label="Memory map" viewBox="0 0 560 {}">{}{})"
        R"(<text class="axis-title" x="312" y="{}" text-anchor="middle">Address ({} a row)</text></svg>)",
        kRows * kRowHeight + 24, labels, svg_, kRows * kRowHeight + 18, bytes(row_bytes_))};
  }

 private:
  static constexpr uint64_t kRows = 16;
  static constexpr uint64_t kRowHeight = 16;
  static constexpr double kLeft = 70;
  static constexpr double kWidth = 484;
  static constexpr double kThinnest = 0.05;

  uint64_t row_bytes_;
  std::string svg_;
};

Markup memory_map(const Record& record) {
  uint64_t used = 0;
  uint64_t end = 0;
  uint64_t count = 0;
  for (const driver::TextureRecord& texture : record.memory_map) {
    count += texture.ranges.empty() ? 0 : 1;
    for (const driver::AddressRange& range : texture.ranges) {
      used += range.bytes;
      end = std::max(end, uint64_t{range.address} + range.bytes);
    }
  }
  if (used == 0) return {};
  const uint32_t space = packet::texture_address_space(record.board);
  const auto shown = static_cast<uint32_t>(std::min<uint64_t>(space, std::bit_ceil(end)));
  MemoryMap map(shown);
  map.add({0, shown}, "#edf0f4", "free");
  for (const driver::TextureRecord& texture : record.memory_map) {
    const std::string tip =
        fmt::format("texture {}: {}, {}", texture.name, describe(texture), bytes(texture.bytes));
    for (const driver::AddressRange& range : texture.ranges) {
      map.add(range, series_colour(texture.id), tip);
    }
  }
  const bool pushed = record.board.memory.organisation == config::Organisation::kPush;
  return figure(
      "Memory map", map.markup(),
      fmt::format("At the end, {} of the {} {} hold {}. Each has a colour; hover to name it.",
                  bytes(used), pushed ? "board's" : "aperture's", bytes(space),
                  counted(count, "texture")));
}

Markup working_sets(const Record& record, const explore::Findings& findings) {
  const std::vector<explore::WorkingSet>& sets = findings.working_sets;
  if (sets.empty() || (!record.analysed && sets[0].bytes == 0)) return {};
  if (!record.analysed) {
    const BarChart chart{
        {fmt::format("Texture read (frame {})", findings.first_frame),
         Scale::kLinear,
         {"whole textures", "lines read"}},
        "Size (MiB)",
        {{"", {record.whole_bytes(sets[0]) / kMebibyte, sets[0].bytes / kMebibyte}}}};
    return figure("Working set", draw(chart), "Replay with `--analyse` for that of every frame.");
  }
  const FrameGroups groups(record);
  const LineChart chart{
      groups.axis(),
      {"Size (MiB)"},
      {groups.series("whole textures",
                     [&](size_t i) { return record.whole_bytes(sets[i]) / kMebibyte; }),
       groups.series("lines read", [&](size_t i) { return sets[i].bytes / kMebibyte; }),
       groups.series("new in this frame",
                     [&](size_t i) { return sets[i].new_bytes / kMebibyte; })}};
  return figure("Working set of each frame", draw(chart),
                "Pushed textures need room for the first line. A second-level cache needs room for "
                "about the second, and fetches the third.");
}

}  // namespace

Markup memory_section(const Record& record) {
  const auto& findings = record.profile.findings;
  return wide_grid(memory_map(record) + (findings ? working_sets(record, *findings) : Markup{}));
}

}  // namespace texsim::report
