#include <algorithm>

#include "texsim/config/values.hpp"
#include "texsim/explore/search/sizing.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;

struct UsualAxis {
  std::string_view key;
  std::string_view values;
  bool (*applies)(const BoardConfig& base, const Question& question);
};

bool always(const BoardConfig& /*base*/, const Question& /*question*/) { return true; }

bool has_cache(const BoardConfig& base, const Question& /*question*/) {
  return !base.memory.interleaved;
}

bool has_framebuffer(const BoardConfig& base, const Question& /*question*/) {
  return base.framebuffer.memory != config::FramebufferMemory::kIdeal;
}

bool may_change_pictures(const BoardConfig& /*base*/, const Question& question) {
  return question.min_psnr.has_value();
}

// The memory's clock stays, since its timings are counted in it and belong to one kind of chip.
constexpr UsualAxis kUsualAxes[] = {
    {"clock.mhz", "50,66,83,100,125,143,166,200,250", always},
    {"raster.pipelines", "1,2,4", always},
    {"raster.pairing", "false,true", always},
    {"raster.early_depth", "false,true", always},
    {"memory.size", "2M,4M,6M,8M,12M,16M,24M,32M,64M", always},
    {"memory.width", "4..32", always},
    {"cache.size", "512..32K", has_cache},
    {"cache.ways", "1..4", has_cache},
    {"cache.line", "16..128", has_cache},
    {"cache.banks", "1..8", has_cache},
    {"cache.index", "modulo,xor,tiled", has_cache},
    {"cache.prefetch_depth", "4..64", always},
    {"cache.miss_queue", "2..16", always},
    {"framebuffer.spans", "2..32", has_framebuffer},
    {"framebuffer.colour_bits", "16,32", may_change_pictures},
    {"driver.storage", "requested,16bit,s3tc", may_change_pictures},
};

}  // namespace

std::vector<std::string> usual_axes(const SweepRequest& request, const Question& question) {
  const BoardConfig base = base_board(request, 0);
  std::vector<std::string> settings = request.settings;
  for (const std::string& input : request.inputs) {
    for (const stream::BoardSetting& own : stream::open(input, request.reading)->board_settings()) {
      settings.push_back(own.assignment);
    }
  }
  std::vector<std::string> axes;
  for (const UsualAxis& axis : kUsualAxes) {
    const config::Key& key = config::find_key(axis.key);
    const bool fixed = std::any_of(settings.begin(), settings.end(), [&](std::string_view setting) {
      return &config::find_key(setting.substr(0, setting.find('='))) == &key;
    });
    if (fixed || !axis.applies(base, question)) continue;
    // The base board is always among the points.
    axes.push_back(std::string(axis.key) + '=' + std::string(axis.values) + ',' +
                   config::short_value(base, key));
  }
  return axes;
}

}  // namespace texsim::explore
