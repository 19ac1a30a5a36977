#include "texsim/cosim/modelled_only.hpp"

#include <algorithm>
#include <array>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"

namespace texsim::cosim {
namespace {

// The first release's RTL lacks all of these, and today's some of the Voodoos' values.
constexpr std::array kModelledOnly = {
    "memory.kind",     "memory.mhz",      "memory.channels",    "memory.mapping",
    "memory.overhead", "memory.textures", "framebuffer.memory", "raster.early_depth",
    "cache.banks",     "cache.index",     "cache.split",        "raster.pipelines"};

}  // namespace

std::vector<std::string> simplify_preset(config::BoardConfig& board, bool first_release) {
  if (board.clock.pipelined && !first_release) return {};
  for (const char* preset_name : {"voodoo", "voodoo2", "tnt"}) {
    const config::BoardConfig preset = config::load_board(preset_name);
    const auto as_in_preset = [&](const char* name) {
      const config::Field& field = config::find_key(name).field;
      return field.get(board) == field.get(preset);
    };
    if (!std::ranges::all_of(kModelledOnly, as_in_preset)) continue;
    std::vector<std::string> settings;
    for (const char* name : kModelledOnly) {
      const config::Key& key = config::find_key(name);
      const std::string needed = config::plain_value({}, key);
      if (config::plain_value(board, key) != needed) settings.push_back(name + ('=' + needed));
    }
    if (board.clock.pipelined) settings.emplace_back("clock.pipelined=false");
    for (const std::string& setting : settings) config::apply_setting(board, setting);
    return settings;
  }
  return {};
}

}  // namespace texsim::cosim
