#include "texsim/cosim/modelled_only.hpp"

#include <algorithm>
#include <array>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"

namespace texsim::cosim {
namespace {

constexpr std::array kModelledOnly = {
    "cache.index",     "cache.split",      "cache.banks",        "memory.kind",
    "memory.mhz",      "memory.channels",  "memory.mapping",     "memory.overhead",
    "memory.textures", "raster.pipelines", "raster.early_depth", "framebuffer.memory",
    "display.vsync"};

}  // namespace

std::vector<std::string> settings_for_rtl(const config::BoardConfig& board) {
  std::vector<std::string> settings;
  for (const char* name : kModelledOnly) {
    const config::Key& key = config::find_key(name);
    const std::string needed = config::plain_value({}, key);
    if (config::plain_value(board, key) != needed) settings.push_back(name + ('=' + needed));
  }
  return settings;
}

std::vector<std::string> simplify_preset(config::BoardConfig& board) {
  for (const char* preset_name : {"voodoo", "voodoo2", "tnt"}) {
    const config::BoardConfig preset = config::load_board(preset_name);
    const auto as_in_preset = [&](const char* name) {
      const config::Field& field = config::find_key(name).field;
      return field.get(board) == field.get(preset);
    };
    if (!std::ranges::all_of(kModelledOnly, as_in_preset)) continue;
    std::vector<std::string> settings = settings_for_rtl(board);
    for (const std::string& setting : settings) config::apply_setting(board, setting);
    return settings;
  }
  return {};
}

}  // namespace texsim::cosim
