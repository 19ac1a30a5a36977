#include "texsim/explore/sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"
#include "texsim/explore/fingerprint.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"

namespace texsim::explore {
namespace {

// A search makes a plan for each of its rounds.
const std::string& known_fingerprint(const std::string& path) {
  static std::map<std::string, std::string> known;
  if (!known.contains(path)) known.emplace(path, file_fingerprint(path));
  if (!known.at(path).empty()) return known.at(path);
  const io::InputFile reports_a_missing_file(path);
  throw io::InputError(path + ": is empty or a pipe; a sweep needs a file that it can read again");
}

std::string reason_against(const config::BoardConfig& board, bool quick) {
  if (quick && board.cache.policy != config::CachePolicy::kLru) {
    return "--quick counts the misses of LRU only";
  }
  try {
    config::validate(board);
  } catch (const io::InputError& error) {
    return error.what();
  }
  return {};
}

std::string describe_run(const SweepRequest& request, size_t input) {
  const stream::Size size = request.reading.size.value_or(stream::Size{});
  return fmt::format("{}-{} {}x{} {} {} {} {}", request.frames.first, request.frames.last,
                     size.width, size.height, request.reading.keep_going, request.reading.scale,
                     request.warm_up, request.sample_of(input).frames().size());
}

// No counter depends on the cost keys, so a study at other rates resumes from the same points.
std::string describe_board(config::BoardConfig board) {
  board.cost = {};
  std::string text;
  for (const config::Key& key : config::keys()) text += config::plain_value(board, key) + ' ';
  return text;
}

}  // namespace

const FrameSample& SweepRequest::sample_of(size_t input) const {
  static const FrameSample every_frame;
  return samples.empty() ? every_frame : samples[input];
}

bool SweepRequest::sampled() const {
  return std::ranges::any_of(samples, [](const FrameSample& sample) { return bool{sample}; });
}

config::BoardConfig base_board(const SweepRequest& request, size_t input) {
  config::BoardConfig board = config::read_board(request.board, request.settings).config;
  for (const stream::BoardSetting& setting :
       stream::open(request.inputs[input], request.reading)->board_settings()) {
    try {
      config::apply_setting(board, setting.assignment);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("{}: {}", setting.place, error.what()));
    }
  }
  for (const std::string& setting : request.settings) config::apply_setting(board, setting);
  return board;
}

// Textures that stay in host memory have the same addresses whatever memory the board has.
std::string work_signature(config::BoardConfig board) {
  if (board.memory.organisation != config::Organisation::kPush) {
    board.memory.organisation = config::Organisation::kPull;
    // A shared one must still hold the windows.
    if (board.framebuffer.memory != config::FramebufferMemory::kShared) board.memory.size = 0;
  }
  return config::functional_signature(board);
}

Plan::Plan(SweepRequest request) : request_(std::move(request)) {
  if (request_.places.empty()) {
    request_.places.resize(request_.space.size());
    std::iota(request_.places.begin(), request_.places.end(), size_t{0});
  }
  for (size_t input = 0; input < request_.inputs.size(); ++input) add_points(input);
  group_into_passes();
}

const Point* Plan::picture_reference(size_t input) const {
  if (reference_pictures_[input].empty()) return nullptr;
  const auto found = std::find_if(points_.begin(), points_.end(), [&](const Point& point) {
    return point.invalid.empty() && point.pictures_id == reference_pictures_[input];
  });
  return found == points_.end() ? nullptr : &*found;
}

void Plan::add_points(size_t input) {
  const std::string run = known_fingerprint("/proc/self/exe") +
                          known_fingerprint(request_.inputs[input]) + describe_run(request_, input);
  const std::vector<Axis>& axes = request_.space.axes();
  const bool compares_pictures =
      !request_.quick && std::any_of(axes.begin(), axes.end(), [](const Axis& axis) {
        return axis.key->effect == config::Effect::kFunction;
      });
  const auto point_of = [&](const config::BoardConfig& board, size_t place, bool measured) {
    const std::string pictures_id =
        compares_pictures ? fingerprint(run + work_signature(board)) : "";
    const std::string id = fingerprint(fmt::format("{} {} {} {} {}", run, describe_board(board),
                                                   request_.quick, pictures_id, measured));
    return Point{input, place,       board,   reason_against(board, request_.quick),
                 id,    pictures_id, measured};
  };

  const Point base = point_of(base_board(request_, input), 0, false);
  std::string& reference =
      reference_pictures_.emplace_back(base.invalid.empty() ? base.pictures_id : "");
  for (const size_t place : request_.places) {
    points_.push_back(point_of(request_.space.board(base.board, place), place, true));
    if (reference.empty() && points_.back().invalid.empty()) reference = points_.back().pictures_id;
  }
  if (!reference.empty() && picture_reference(input) == nullptr) points_.push_back(base);
}

void Plan::group_into_passes() {
  std::set<std::string> ids;
  std::map<std::pair<size_t, std::string>, size_t> open_pass;
  for (const Point& point : points_) {
    if (!point.invalid.empty() || !ids.insert(point.id).second) continue;
    const auto [entry, is_new] =
        open_pass.try_emplace({point.input, work_signature(point.board)}, passes_.size());
    if (is_new) passes_.emplace_back();
    std::vector<const Point*>& members = passes_[entry->second].points;
    members.push_back(&point);
    if (!request_.quick && members.size() == kMostTimedInAPass) open_pass.erase(entry);
  }
}

}  // namespace texsim::explore
