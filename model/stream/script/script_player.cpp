#include "texsim/stream/script/script_player.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/framebuffer/read_source.hpp"
#include "texsim/gl/state/state.hpp"
#include "texsim/io/text.hpp"
#include "texsim/stream/elements.hpp"
#include "texsim/stream/script/compare.hpp"
#include "texsim/stream/stage.hpp"

namespace texsim::stream::script {
namespace {

// An output that is left out has room for this much, beyond any expected values.
constexpr std::size_t kSpareOutputBytes = 4096;
// So that an output which GL never wrote does not pass for zero.
constexpr std::uint8_t kUnwritten = 0xCD;
constexpr std::size_t kFailuresListed = 100;

class Performance {
 public:
  Performance(const Script& script, Stage& stage)
      : script_(script), stage_(stage), get_error_(gl::find_function("glGetError")) {
    const Size size = stage.options().size.value_or(script.size);
    window_ = std::make_shared<gl::Drawable>(stage.device(), size.width, size.height,
                                             script.double_buffered);
    perform(UseContext{});
  }

  void run() {
    const auto total = static_cast<double>(script_.statements.size());
    double done = 0;
    for (const Statement& statement : script_.statements) {
      place_ = statement.place;
      if (!stage_.begin_call(place_.line, ++done / total)) break;
      try {
        std::visit([this](const auto& action) { perform(action); }, statement.action);
      } catch (const gl::Refusal& refusal) {
        stage_.refuse(refusal, to_string(script_.file, place_));
      }
    }
    if (!stage_.stopped()) report_unread_error();
    if (stage_.result().frames == 0) stage_.end_frame(*window_);
    if (failures_ > kFailuresListed) {
      stage_.result().failures.push_back(
          fmt::format("{}: and {} more failures", script_.file, failures_ - kFailuresListed));
    }
  }

 private:
  void perform(const Call& call) { invoke(call, 0); }
  void perform(const Swap&) { stage_.end_frame(*window_); }

  void perform(const Resize& resize) {
    if (!stage_.options().size) window_->resize(resize.size.width, resize.size.height);
  }

  void perform(const UseContext& use) {
    std::unique_ptr<gl::Context>& context = contexts_[use.number];
    if (!context) {
      gl::Context* shared = use.shares ? contexts_.at(*use.shares).get() : nullptr;
      context = std::make_unique<gl::Context>(stage_.device(), shared);
      context->bind(window_, window_);
    }
    context_ = context.get();
  }

  void perform(const AllowErrors&) {
    report_unread_error();
    errors_allowed_ = true;
  }

  void perform(const ExpectPixels& wanted) {
    const auto [width, height] = wanted.size;
    if (!gl::check_readable(*context_, gl::PixelKind::kColour))
      return judge("there is no colour buffer to read");
    const gl::ImageSize size = gl::read_size(*context_);
    if (wanted.x + width > int64_t{size.width} || wanted.y + height > int64_t{size.height}) {
      return judge(
          fmt::format("the pixels lie outside the window of {} by {}", size.width, size.height));
    }
    const driver::FramebufferPixels source = gl::read_source(*context_, gl::PixelKind::kColour);
    const packet::HostBytes pixels = stage_.device().driver().read_pixels(
        source.surface, source.buffer, {wanted.x, wanted.y, width, height});
    judge(compare_pixels(*pixels, wanted));
  }

  void perform(const ExpectCall& wanted) {
    const Data& values = *wanted.expected.values;
    const gl::Value result = invoke(wanted.call, values.bytes.size());
    if (!wanted.call.omits_output()) {
      output_.resize(values.bytes.size());
      store_element(values.type,
                    result.kind() == gl::Value::Kind::kMemory
                        ? gl::Value(!result.memory().is_null())
                        : result,
                    output_.data());
    }
    const auto difference = compare_values(output_, wanted.expected);
    judge(difference ? fmt::format("{}: {}", wanted.call.function->name, *difference) : difference);
  }

  void perform(const ExpectString& wanted) {
    const gl::Memory string = invoke(wanted.call, 0).memory();
    const std::string_view found =
        string.is_null() ? "" : reinterpret_cast<const char*>(string.data());
    if (found.find(wanted.text) != std::string_view::npos) return judge(std::nullopt);
    judge(fmt::format(R"(expected "{}" in "{}")", io::printable(wanted.text), found));
  }

  void perform(const ExpectData& wanted) {
    judge(compare_values(wanted.data->bytes, wanted.expected));
  }

  void perform(const ExpectUnsupported& wanted) {
    std::string names;
    for (const auto& [name, count] : stage_.device().unsupported()) {
      if (wanted.text && name.find(*wanted.text) != std::string::npos) return judge(std::nullopt);
      names += fmt::format(R"( "{}")", name);
    }
    if (!wanted.text && names.empty()) return judge(std::nullopt);
    judge(fmt::format("expected {} to be unsupported, found{}",
                      wanted.text ? '"' + io::printable(*wanted.text) + '"' : "nothing",
                      names.empty() ? " nothing" : names));
  }

  gl::Value invoke(const Call& call, std::size_t output_bytes) {
    std::vector<gl::Value> arguments = call.arguments;
    if (call.omits_output()) {
      // GL may keep the pointer, as it does for a selection buffer.
      const auto block =
          std::make_shared<std::vector<std::uint8_t>>(output_bytes + kSpareOutputBytes, kUnwritten);
      const gl::Memory::Owner owner = block;
      arguments.push_back(gl::Value::range(block->data(), block->size(), &owner));
      const gl::Value result = execute(*call.function, arguments);
      output_ = *block;
      return result;
    }
    return execute(*call.function, arguments);
  }

  gl::Value execute(const gl::Function& function, std::span<const gl::Value> arguments) {
    const gl::Value result = stage_.call(*context_, function, arguments);
    if (&function == get_error_) unread_error_.reset();
    for (const auto& [name, count] : stage_.device().gl_errors()) {
      if (std::exchange(errors_seen_[name], count) == count || errors_allowed_) continue;
      // GL keeps the first error, which would fail the next `expect error` as well.
      if (unread_error_) context_->state().error = gl::find_enum(name).value_or(GL_NO_ERROR);
      report_unread_error();
      unread_error_ = {place_,
                       fmt::format("{} raised {}, which is not expected", function.name, name)};
    }
    return result;
  }

  void report_unread_error() {
    if (!unread_error_) return;
    ++stage_.result().unexpected_errors;
    fail(unread_error_->first, unread_error_->second);
    unread_error_.reset();
  }

  void judge(const std::optional<std::string>& difference) {
    ++stage_.result().expectations;
    if (!difference) return;
    ++stage_.result().unmet_expectations;
    fail(place_, *difference);
  }

  void fail(Place place, std::string_view cause) {
    if (++failures_ > kFailuresListed) return;
    stage_.result().failures.push_back(
        fmt::format("{}: {}", to_string(script_.file, place), cause));
  }

  const Script& script_;
  Stage& stage_;
  const gl::Function* get_error_;
  std::shared_ptr<gl::Drawable> window_;
  std::map<int, std::unique_ptr<gl::Context>> contexts_;
  gl::Context* context_ = nullptr;

  Place place_;
  std::vector<std::uint8_t> output_;  // of the last call that left its output out
  Counts errors_seen_;
  std::optional<std::pair<Place, std::string>> unread_error_;
  bool errors_allowed_ = false;
  std::size_t failures_ = 0;
};

class ScriptPlayer final : public Player {
 public:
  ScriptPlayer(Script script, const Options& options)
      : script_(std::move(script)), options_(options) {}

  std::string format() const override { return "script"; }
  std::vector<BoardSetting> board_settings() const override { return script_.board_settings; }

  Result play(driver::Driver& driver, Listener& listener) override {
    Stage stage(driver, listener, options_);
    Performance(script_, stage).run();
    return stage.finish();
  }

 private:
  Script script_;
  Options options_;
};

}  // namespace

std::unique_ptr<Player> make_player(Script script, const Options& options) {
  return std::make_unique<ScriptPlayer>(std::move(script), options);
}

}  // namespace texsim::stream::script
