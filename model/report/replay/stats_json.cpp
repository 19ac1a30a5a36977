#include "texsim/report/replay/stats_json.hpp"

#include <nlohmann/json.hpp>

#include "texsim/board/timing/counter_table.hpp"
#include "texsim/config/values.hpp"
#include "texsim/explore/ideals.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/report/json.hpp"

namespace texsim::report {
namespace {

using board::Counters;

constexpr int kSchema = 1;

Json board_json(const config::BoardConfig& board) {
  Json json{{"name", board.name}};
  for (const config::Key& key : config::keys())
    json[std::string(key.name)] = value_json(board, key);
  return json;
}

Json causes_json(const Counters& c) {
  Json json;
  for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
    json[std::string(board::kCauseNames[cause])] = c.cycles_by_cause[cause];
  }
  return json;
}

Json tmus_json(const Counters& c, uint32_t count) {
  Json json = Json::array();
  for (const Counters::Tmu& tmu : std::span(c.tmu).first(count)) {
    json.push_back({{"samples", tmu.samples},
                    {"footprints", tmu.footprints},
                    {"cache",
                     {{"lookups", tmu.lookups},
                      {"misses", tmu.misses},
                      {"invalidations", tmu.invalidations}}}});
  }
  return json;
}

// Empty buckets past the sixteenth are left off.
Json latencies_json(const Counters& c) {
  constexpr size_t kAlwaysGiven = 16;
  std::vector<uint64_t> buckets(c.miss_latency.begin(), c.miss_latency.end());
  while (buckets.size() > kAlwaysGiven && buckets.back() == 0) buckets.pop_back();
  return buckets;
}

Json counters_json(const Counters& c, const config::BoardConfig& board) {
  const Json lists{{"/cycles_by_cause", causes_json(c)},
                   {"/tmu", tmus_json(c, board.tmu.count)},
                   {"/miss_latency", latencies_json(c)}};
  Json json;
  for (const board::CounterEntry& entry : board::counter_table()) {
    json[Json::json_pointer(entry.path)] =
        entry.is_list ? lists.at(entry.path) : Json(entry.value(c));
  }
  return json;
}

Json derived_json(const Counters& c, const config::BoardConfig& board) {
  return {{"frame_ms", explore::frame_milliseconds(c, board)},
          {"fps", explore::per_second(c.frames, c, board)},
          {"miss_rate", explore::miss_rate(c)},
          {"bytes_per_fragment", explore::ratio(explore::texel_bytes(c), c.fragments)},
          {"page_hit_rate", explore::page_hit_rate(c)},
          {"sram_bits", explore::sram_bits(board)}};
}

Json analysis_json(const explore::Findings& findings) {
  Json json;
  if (const auto& classes = findings.miss_classes) {
    json["misses"] = {{"compulsory", classes->compulsory},
                      {"capacity", classes->capacity},
                      {"conflict", classes->conflict}};
  }
  if (findings.optimal_misses) json["optimal_misses"] = *findings.optimal_misses;
  for (const explore::CurvePoint& point : findings.lru_curves) {
    json["lru_curves"].push_back(
        {{"size", point.size}, {"ways", point.ways}, {"misses", point.misses}});
  }
  return json;
}

Json host_json(const driver::HostWork& work) {
  return {{"imaging_pixels", work.imaging_pixels},       {"mipmap_texels", work.mipmap_texels},
          {"compressed_texels", work.compressed_texels}, {"rescaled_texels", work.rescaled_texels},
          {"quantised_texels", work.quantised_texels},   {"expanded_texels", work.expanded_texels}};
}

}  // namespace

std::string stats_json(const Record& record) {
  Json json{{"schema", kSchema},
            {"input", record.input},
            {"input_fingerprint", record.input_fingerprint},
            {"timed", record.timed},
            {"complete", record.complete},
            {"board", board_json(record.board)},
            {"first_frame", record.first_frame},
            {"warm_up", record.warm_up_frames},
            {"scale", record.scale}};
  if (record.sample) json["sample"] = sample_json(record.sample, record.frame_cycles());
  json.update(counters_json(record.totals, record.board));
  if (record.timed) json["derived"] = derived_json(record.totals, record.board);
  if (record.timed) json["frame_times_ms"] = times_json(record.frame_times());
  json["cost"] =
      cost_json(explore::cost_of(record.board, record.timed ? record.totals : Counters{}));
  if (record.analysed && record.profile.findings) {
    json["analysis"] = analysis_json(*record.profile.findings);
  }
  if (record.timed) json["idealised"] = explore::ideals_of(record.board);
  json["host"] = host_json(record.host_work);
  json["unsupported"] = record.caveats.unsupported;
  json["gl_errors"] = record.caveats.gl_errors;
  json["driver_notes"] = record.caveats.driver_notes;
  json["warnings"] = record.caveats.warnings;
  json["expectations"] = {{"checked", record.expectations},
                          {"unmet", record.unmet_expectations},
                          {"unexpected_errors", record.unexpected_errors},
                          {"failed", record.caveats.failed_expectations}};
  return json_file(json);
}

}  // namespace texsim::report
