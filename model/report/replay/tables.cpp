#include "texsim/report/replay/tables.hpp"

#include <fmt/format.h>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/columns.hpp"

namespace texsim::report {

using std::to_string;

std::string frames_csv(const Record& record) {
  const Detail detail = record.timed ? Detail::kTimed : Detail::kUntimed;
  const auto& findings = record.profile.findings;
  const bool has_sets = record.analysed && findings;
  std::vector<std::string> extra;
  if (has_sets) extra = {"working_set_bytes", "new_bytes", "whole_texture_bytes"};
  if (record.sample) extra = {"sampled_frame"};
  std::string csv = csv_line({{"frame"}, counter_headings(detail), extra});
  for (size_t i = 0; i < record.frames.size(); ++i) {
    if (has_sets) {
      const explore::WorkingSet& set = findings->working_sets.at(i);
      extra = {to_string(set.bytes), to_string(set.new_bytes), to_string(record.whole_bytes(set))};
    }
    if (record.sample) extra = {to_string(record.sample.stand_in_for(record.first_frame + i))};
    csv += csv_line({{to_string(record.first_frame + i)},
                     counter_cells(detail, record.frames[i], record.board),
                     extra});
  }
  return csv;
}

std::string textures_csv(const Record& record) {
  std::string csv =
      "texture,gl_name,width,height,format,levels,bytes,samples,cache_lookups,cache_misses,"
      "draw_cycles\n";
  if (!record.profile.findings) return csv;
  const driver::TextureRecord unknown;
  for (const auto& [id, cost] : record.profile.findings->textures) {
    const driver::TextureRecord& texture = record.texture(id) ? *record.texture(id) : unknown;
    csv += fmt::format("{},{},{},{},{},{},{},{},{},{},{}\n", id, texture.name, texture.size.width,
                       texture.size.height, texture.format, texture.levels, texture.bytes,
                       cost.samples, cost.lookups, cost.misses, cost.draw_cycles);
  }
  return csv;
}

std::string draws_csv_heading() {
  return "frame,call,textures,start_cycle,cycles,cycles_cache_miss,primitives,fragments,"
         "cache_lookups,cache_misses\n";
}

std::string draws_csv_row(const explore::Activity& draw) {
  std::vector<uint32_t> textures(draw.textures.begin(), draw.textures.end());
  std::erase(textures, 0);
  const board::Counters& cost = draw.cost;
  return fmt::format("{},{},{},{},{},{},{},{},{},{}\n", draw.frame, draw.call,
                     fmt::join(textures, " "), draw.start, cost.cycles,
                     cost[board::Cause::kCacheMiss], cost.primitives, cost.fragments,
                     explore::all_tmus(cost).lookups, explore::all_tmus(cost).misses);
}

}  // namespace texsim::report
