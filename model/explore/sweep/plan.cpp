#include "texsim/explore/sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/interrupt.hpp"

namespace texsim::explore {
namespace {

std::string fingerprint(std::string_view text) {
  return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

std::string file_fingerprint(const std::string& path) {
  io::InputFile file(path);
  if (file.size() == 0) {
    throw io::InputError(path +
                         ": is empty or a pipe; a sweep needs a file that it can read again");
  }
  std::string block(1 << 20, 0);
  std::string sum;
  while (const size_t bytes = file.read(block)) {
    io::throw_if_interrupted();
    sum += fingerprint({block.data(), bytes});
  }
  return fingerprint(sum);
}

// Not validated, as the varied keys may yet mend it.
config::BoardConfig base_board(const SweepRequest& request, const std::string& input) {
  config::BoardConfig board = config::read_board(request.board, request.settings).config;
  for (const stream::BoardSetting& setting :
       stream::open(input, request.reading)->board_settings()) {
    try {
      config::apply_setting(board, setting.assignment);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("{}: {}", setting.place, error.what()));
    }
  }
  for (const std::string& setting : request.settings) config::apply_setting(board, setting);
  return board;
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

// Textures that stay in host memory have the same addresses whatever memory the board has.
std::string work_signature(config::BoardConfig board) {
  if (board.memory.organisation != config::Organisation::kPush) {
    board.memory.organisation = config::Organisation::kPull;
    board.memory.size = 0;
  }
  return config::functional_signature(board);
}

std::string describe_run(const SweepRequest& request) {
  const stream::Size size = request.reading.size.value_or(stream::Size{});
  return fmt::format("{}-{} {}x{} {}", request.frames.first, request.frames.last, size.width,
                     size.height, request.reading.keep_going);
}

std::string describe_board(const config::BoardConfig& board) {
  std::string text;
  for (const config::Key& key : config::keys()) text += config::plain_value(board, key) + ' ';
  return text;
}

}  // namespace

Plan::Plan(SweepRequest request) : request_(std::move(request)) {
  const std::string program = file_fingerprint("/proc/self/exe");
  for (size_t input = 0; input < request_.inputs.size(); ++input) add_points(input, program);
  group_into_passes();
}

void Plan::add_points(size_t input, const std::string& program) {
  const std::string& path = request_.inputs[input];
  const std::string run = program + file_fingerprint(path) + describe_run(request_);
  const config::BoardConfig base = base_board(request_, path);
  const std::vector<Axis>& axes = request_.space.axes();
  const bool compares_pictures =
      !request_.quick && std::any_of(axes.begin(), axes.end(), [](const Axis& axis) {
        return axis.key->effect == config::Effect::kFunction;
      });
  for (size_t place = 0; place < request_.space.size(); ++place) {
    const config::BoardConfig board = request_.space.board(base, place);
    const std::string pictures_id =
        compares_pictures ? fingerprint(run + work_signature(board)) : "";
    points_.push_back({input, place, board, reason_against(board, request_.quick),
                       fingerprint(fmt::format("{} {} {} {}", run, describe_board(board),
                                               request_.quick, pictures_id)),
                       pictures_id});
  }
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
