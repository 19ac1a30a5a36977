#include "texsim/report/json.hpp"

#include <nlohmann/json.hpp>

#include "texsim/config/values.hpp"

namespace texsim::report {
namespace {

Json parts_json(const explore::Parts& parts) {
  Json json;
  for (const explore::Part& part : parts) json[std::string(part.name)] = part.amount;
  return json;
}

}  // namespace

Json value_json(const config::BoardConfig& board, const config::Key& key) {
  if (key.kind == config::KeyKind::kNames) return board.texture.formats;
  if (key.kind == config::KeyKind::kNumber) return key.field.get(board);
  if (key.is_flag()) return key.field.get(board) != 0;
  return config::plain_value(board, key);
}

Json cost_json(const explore::Cost& cost) {
  Json estimated = Json::array();
  for (const explore::Part& part : cost.area_mm2) {
    if (part.estimated) estimated.push_back(part.name);
  }
  return {{"area_mm2", total(cost.area_mm2)},
          {"area_by_part", parts_json(cost.area_mm2)},
          {"estimated_parts", estimated},
          {"energy_mj_per_frame", total(cost.energy_mj)},
          {"energy_by_part", parts_json(cost.energy_mj)},
          {"peak_watts", cost.peak_watts},
          {"pins", cost.pins},
          {"sram_bits", cost.sram_bits},
          {"memory_bytes", cost.memory_bytes},
          {"texture_memory_bytes", cost.texture_memory_bytes},
          {"price", total(cost.price)},
          {"price_by_part", parts_json(cost.price)}};
}

Json times_json(const explore::FrameTimes& times) {
  return {{"mean", times.mean()},
          {"best", times.percentile(0)},
          {"p50", times.percentile(50)},
          {"p95", times.percentile(95)},
          {"worst", times.percentile(100)}};
}

Json sample_json(const explore::FrameSample& sample, std::span<const board::Cycle> frame_cycles) {
  return {{"timed_frames", sample.frames().size()},
          {"frames", sample.frames()},
          {"weights", sample.weights()},
          {"cycles_error", sample.error_of_total(frame_cycles)}};
}

std::string json_file(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace texsim::report
