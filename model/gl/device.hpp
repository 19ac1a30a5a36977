#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "texsim/config/board_config.hpp"

namespace texsim::driver {
class Driver;
}

namespace texsim::gl {

class Context;
class Value;
struct Function;

// Is told of every call that a context takes, and of those that a call makes in its turn.
class CallObserver {
 public:
  virtual ~CallObserver() = default;
  virtual void calling(Context&, const Function&, std::span<const Value> arguments) = 0;
  virtual void called(Context&, const Function&, std::span<const Value> arguments,
                      const Value& result) = 0;
};

using Counts = std::map<std::string, uint64_t, std::less<>>;

// What all contexts and drawables on one board have in common. It outlives them.
// Nothing in this library locks: calls on one device must not overlap.
class Device {
 public:
  Device(driver::Driver& driver, config::BoardConfig config)
      : driver_(driver), config_(std::move(config)) {}

  driver::Driver& driver() const { return driver_; }
  const config::BoardConfig& config() const { return config_; }

  // Count a Refusal as unsupported and carry on, instead of throwing it out of Context::call.
  void set_keep_going(bool keep_going) { keep_going_ = keep_going; }
  bool keep_going() const { return keep_going_; }

  // A capture holds client arrays only as they were at each draw, so glArrayElement has no data.
  void set_replaying_capture(bool capture) { replaying_capture_ = capture; }
  bool replaying_capture() const { return replaying_capture_; }

  // As when a live program exits: from now on, destroying a drawable sends the board nothing.
  void abandon_surfaces() { surfaces_abandoned_ = true; }
  bool surfaces_abandoned() const { return surfaces_abandoned_; }

  // For a device that keeps going, so that every call returns.
  void set_observer(CallObserver* observer) { observer_ = observer; }
  CallObserver* observer() const { return observer_; }

  void count_unsupported(std::string_view name) { count(unsupported_, name); }
  void count_error(std::string_view name) { count(gl_errors_, name); }
  const Counts& unsupported() const { return unsupported_; }
  const Counts& gl_errors() const { return gl_errors_; }

  // Programs hold on to what glGetString returns, even after they destroy the context.
  const std::string& keep_string(std::string text) {
    return *strings_.insert(std::move(text)).first;
  }

  // The context whose state the board's registers hold; null when they must be rebuilt.
  const Context* programmed_for() const { return programmed_for_; }
  void set_programmed_for(const Context* context) { programmed_for_ = context; }

 private:
  static void count(Counts& counts, std::string_view name) {
    const auto found = counts.find(name);
    ++(found != counts.end() ? found->second : counts[std::string(name)]);
  }

  driver::Driver& driver_;
  config::BoardConfig config_;
  bool keep_going_ = false;
  bool replaying_capture_ = false;
  bool surfaces_abandoned_ = false;
  CallObserver* observer_ = nullptr;
  const Context* programmed_for_ = nullptr;
  Counts unsupported_;
  Counts gl_errors_;
  std::set<std::string> strings_;
};

}  // namespace texsim::gl
