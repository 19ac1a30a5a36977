#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "texsim/config/keys.hpp"
#include "texsim/explore/cost/cost.hpp"
#include "texsim/explore/goal.hpp"
#include "texsim/explore/sampling/frame_sample.hpp"

// The parts that several JSON files share.
namespace texsim::report {

using Json = nlohmann::ordered_json;

// Sizes are in bytes.
Json value_json(const config::BoardConfig& board, const config::Key& key);
Json cost_json(const explore::Cost& cost);
Json times_json(const explore::FrameTimes& times);
Json sample_json(const explore::FrameSample& sample, std::span<const board::Cycle> frame_cycles);

std::string json_file(const Json& json);

}  // namespace texsim::report
