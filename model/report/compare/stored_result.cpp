#include "texsim/report/compare/stored_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/json.hpp"

namespace texsim::report {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLargestFile = 4U << 20;
constexpr int kDeepest = 16;

// A key that the file lacks is newer than it, and had its default.
std::map<std::string, std::string> keys_of(const Json& board) {
  std::map<std::string, std::string> keys;
  for (const config::Key& key : config::keys()) {
    const std::string name(key.name);
    const Json value = board.value(name, value_json({}, key));
    keys[name] = value.is_string() ? value.get<std::string>()
                 : key.is_size()   ? config::short_size(value.get<uint64_t>())
                                   : value.dump();
  }
  return keys;
}

void add_numbers(const Json& json, const std::string& pointer, StoredResult& result) {
  if (json.is_number()) result.numbers.emplace_back(pointer, json.get<double>());
  if (!json.is_structured()) return;
  for (const auto& item : json.items())
    add_numbers(item.value(), pointer + '/' + item.key(), result);
}

void find_pictures(StoredResult& result) {
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(result.folder, unreadable)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with("frame-")) continue;
    const uint64_t frame = std::strtoull(name.c_str() + name.find('-') + 1, nullptr, 10);
    if (name == fmt::format("frame-{:04}.png", frame) &&
        frame - result.first_frame < result.frames) {
      result.pictures[frame] = entry.path();
    }
  }
}

Json parse(const std::string& file) {
  return Json::parse(io::read_text(file, kLargestFile),
                     [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
                       if (depth > kDeepest) throw io::InputError(file + ": is nested too deeply");
                       return true;
                     });
}

}  // namespace

const double* StoredResult::number(const std::string& pointer) const {
  const auto found = std::find_if(numbers.begin(), numbers.end(),
                                  [&](const auto& entry) { return entry.first == pointer; });
  return found == numbers.end() ? nullptr : &found->second;
}

StoredResult read_result(const std::string& path) {
  std::error_code absent;
  const bool is_file = fs::is_regular_file(path, absent);
  const std::string file = is_file ? path : path + "/stats.json";
  if (!fs::exists(file, absent) && fs::exists(path + "/verdict.json", absent)) {
    throw io::InputError(path +
                         ": holds a study, not a replay; replay the board that it recommends");
  }
  try {
    const Json json = parse(file);
    StoredResult result;
    const fs::path parent = fs::path(file).parent_path();
    result.folder = parent.empty() ? fs::path(".") : parent;
    result.input = json.at("input");
    result.input_fingerprint = json.value("input_fingerprint", "");
    result.board_name = json.at("board").at("name");
    result.timed = json.at("timed");
    result.complete = json.at("complete");
    result.first_frame = json.at("first_frame");
    result.frames = json.at("frames");
    result.keys = keys_of(json.at("board"));
    add_numbers(json, "", result);
    find_pictures(result);
    return result;
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw io::InputError(fmt::format("{}: is not the stats.json of a replay:{}", file,
                                     what.substr(what.find(']') + 1)));
  }
}

}  // namespace texsim::report
