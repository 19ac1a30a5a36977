#include "texsim/report/replay/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "texsim/explore/ideals.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/sample_words.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using board::Counters;
using explore::ratio;

constexpr std::array kCauseMeanings{
    "drawing a fragment each cycle",
    "filtering a second mip level or slice",
    "waiting for the back end",
    "waiting for cache misses",
    "starting spans",
    "setting up primitives",
    "decoding commands",
    "waiting for commands on the bus",
    "waiting for the host",
    "emptying the pipeline",
    "clearing",
    "reading pixels back",
    "waiting for uploads on the bus",
    "converting uploaded texels",
    "waiting to store uploaded texels",
    "reading texels that share a cache bank",
    "storing lines through the cache's ports",
    "drawing with pipelines idle at the ends of spans",
    "waiting for the framebuffer's memory",
    "waiting for the retrace",
};
static_assert(kCauseMeanings.size() == board::kCauseNames.size());

std::vector<size_t> largest_causes_first(const Counters& c) {
  std::vector<size_t> causes(board::kCauseNames.size());
  std::iota(causes.begin(), causes.end(), size_t{0});
  std::stable_sort(causes.begin(), causes.end(),
                   [&](size_t a, size_t b) { return c.cycles_by_cause[a] > c.cycles_by_cause[b]; });
  return causes;
}

std::string cause_shares(const Counters& c) {
  constexpr size_t kMostNamed = 5;
  std::vector<std::string> shares;
  for (const size_t cause : largest_causes_first(c)) {
    const double share = ratio(c.cycles_by_cause[cause], c.cycles);
    if (shares.size() == kMostNamed || share < 0.005) break;
    shares.push_back(fmt::format("{} {}", spaced(board::kCauseNames[cause]), percent(share)));
  }
  return fmt::format("{}", fmt::join(shares, ", "));
}

std::string speed(const Record& record) {
  const Counters& c = record.totals;
  const auto slowest =
      std::max_element(record.frames.begin(), record.frames.end(),
                       [](const Counters& a, const Counters& b) { return a.cycles < b.cycles; });
  if (slowest == record.frames.end()) return {};
  return summary_line("Speed",
                      fmt::format("{} frames/s: {} ms a frame; the slowest, frame {}, takes {} ms",
                                  rounded(explore::per_second(c.frames, c, record.board)),
                                  rounded(explore::frame_milliseconds(c, record.board)),
                                  record.sample.stand_in_for(record.first_frame +
                                                             (slowest - record.frames.begin())),
                                  rounded(explore::milliseconds(slowest->cycles, record.board))));
}

std::string cache_lines(const Record& record) {
  const Counters& c = record.totals;
  const Counters::Tmu tmus = explore::all_tmus(c);
  if (tmus.lookups == 0) return summary_line("Cache", "no texture was sampled");
  std::string text = summary_line(
      "Cache",
      fmt::format("{}; {} bytes read a fragment",
                  record.board.cache.size == 0
                      ? "none"
                      : fmt::format("{} hits in {} lookups", percent(1 - explore::miss_rate(c)),
                                    compact(tmus.lookups)),
                  rounded(ratio(explore::texel_bytes(c), c.fragments))));
  const auto& findings = record.profile.findings;
  if (!record.analysed || !findings || !findings->miss_classes || !findings->optimal_misses) {
    return text;
  }
  const auto share = [&](uint64_t misses) { return percent(ratio(misses, tmus.misses)); };
  const explore::MissClasses& classes = *findings->miss_classes;
  return text + summary_line(
                    "Misses",
                    fmt::format("{} compulsory, {} capacity, {} conflict; Belady's has {} as many",
                                share(classes.compulsory), share(classes.capacity),
                                share(classes.conflict), share(*findings->optimal_misses)));
}

std::string bandwidth(const Record& record) {
  const Counters& c = record.totals;
  const auto rate = [&](uint64_t amount) {
    return rounded(explore::per_second(amount, c, record.board) / 1e6);
  };
  if (record.board.framebuffer.memory == config::FramebufferMemory::kIdeal) {
    return summary_line(
        "Bandwidth",
        fmt::format("memory {} MB/s read, {} MB/s written; bus {} MB/s", rate(c.memory.bytes_read),
                    rate(c.memory.bytes_written), rate(c.bus.bytes)));
  }
  const auto& by = c.memory.bytes_by_client;
  std::string text = summary_line(
      "Bandwidth",
      fmt::format("MB/s: texels {}, uploads {}, colour {}, depth {}, display {}; bus {}",
                  rate(by.texture), rate(by.upload), rate(by.colour), rate(by.depth),
                  rate(by.display), rate(c.bus.bytes)));
  if (const uint64_t missed = c.display.missed_bytes; missed != 0) {
    text += summary_line(
        "Display", fmt::format("memory is too slow for scan-out, which missed {} of its bytes",
                               percent(ratio(missed, missed + by.display))));
  }
  return text;
}

std::string spread(const Record& record) {
  return record.frames.size() < 2 ? "" : summary_line("Frames", spread_of(record.frame_times()));
}

std::string cost_line(const Record& record) {
  using explore::Measure;
  const explore::Cost cost = explore::cost_of(record.board, record.totals);
  return summary_line(
      "Cost", fmt::format("{}: {}; {} a frame", amount_of(Measure::kPrice, total(cost.price)),
                          hardware_of(cost), amount_of(Measure::kEnergy, total(cost.energy_mj))));
}

std::string checks(const Record& record) {
  std::string errors = counted(record.unexpected_errors, "unexpected GL error");
  if (record.expectations == 0) return errors;
  return fmt::format("{} of {} failed{}", record.unmet_expectations,
                     counted(record.expectations, "expectation"),
                     record.unexpected_errors != 0 ? "; " + errors : "");
}

}  // namespace

std::string_view cause_meaning(size_t cause) { return kCauseMeanings.at(cause); }

std::string frame_span(uint64_t first, uint64_t count) {
  if (count == 0) return "no whole frame";
  if (count == 1) return fmt::format("frame {}", first);
  return fmt::format("frames {} to {}", first, first + count - 1);
}

std::string answer(const Record& record) {
  const Counters& c = record.totals;
  const std::string subject = fmt::format("The {} board", record.board.name);
  if (!record.timed || c.cycles == 0) {
    return fmt::format("{} drew {} and {}{}.", subject, counted(c.frames, "frame"),
                       counted(c.fragments, "fragment"), record.timed ? "" : ", without timing");
  }
  const std::string pace =
      c.frames == 0 ? fmt::format("takes {}", counted(c.cycles, "cycle"))
                    : fmt::format("draws {} at {} frames a second", file_name(record.input),
                                  rounded(explore::per_second(c.frames, c, record.board)));
  const std::vector<size_t> causes = largest_causes_first(c);
  const size_t loss = causes[causes[0] == static_cast<size_t>(board::Cause::kFill) ? 1 : 0];
  return fmt::format("{} {}{}; its largest loss, {} of the time, is {}.", subject, pace,
                     record.sample ? ", by a sample" : "",
                     percent(ratio(c.cycles_by_cause[loss], c.cycles)), cause_meaning(loss));
}

std::string summary_line(std::string_view heading, std::string_view words) {
  return fmt::format("  {:<11}{}\n", heading, io::printable(words));
}

std::string summary(const Record& record) {
  const Counters& c = record.totals;
  std::string text =
      io::printable(fmt::format("{} on {}: {}, {} fragments, {}", record.input, record.board.name,
                                frame_span(record.first_frame, c.frames), compact(c.fragments),
                                record.timed ? compact(c.cycles) + " cycles" : "not timed")) +
      '\n';
  if (record.sample) {
    text += summary_line("Sampled", sample_words(record.sample, record.frame_cycles()));
  }
  if (c.cycles != 0) {
    text += speed(record) + spread(record) + summary_line("Cycles", cause_shares(c)) +
            cache_lines(record) + bandwidth(record) +
            summary_line("Idealised",
                         fmt::format("{}", fmt::join(explore::ideals_of(record.board), "; "))) +
            cost_line(record);
  }
  if (c.residency.evictions != 0) {
    text += summary_line("Residency",
                         fmt::format("{}, {} reloaded", counted(c.residency.evictions, "eviction"),
                                     bytes(c.residency.reload_bytes)));
  }
  for (const std::string& line : record.caveats.lines()) text += fmt::format("  {}\n", line);
  if (record.expectations + record.unexpected_errors != 0) {
    text += summary_line("Checks", checks(record));
  }
  return text;
}

}  // namespace texsim::report
