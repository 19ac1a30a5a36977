#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"

namespace texsim::driver {
class Driver;
}
namespace texsim::gl {
class Context;
class Value;
struct Function;
}  // namespace texsim::gl

namespace texsim::stream {

struct Size {
  int width = 0;
  int height = 0;
  bool operator==(const Size&) const = default;
};

struct Options {
  // Count a call that cannot be replayed, instead of refusing the input.
  bool keep_going = false;
  // The size of every window, in place of what the input says or implies.
  std::optional<Size> size;
  // Decompress and parse a trace on a thread of its own. The results are the same.
  bool threaded = true;
  // Draw every window this many times as wide and as high. The program sees the size it asked for.
  float scale = 1;
};

// A board key that a script asks for, to be applied before the command line's own.
struct BoardSetting {
  std::string assignment;  // KEY=VALUE
  std::string place;       // FILE:LINE:COLUMN
};

struct Progress {
  std::uint64_t calls = 0;
  std::uint64_t frames = 0;  // finished so far
  double fraction = 0;       // of the file; 0 if its size is unknown
  Size frame_size;           // of the last finished frame
};

// Follows a play. Returning false stops it.
class Listener {
 public:
  virtual ~Listener() = default;
  // Frame number `progress.frames - 1` has been handed to the driver, with its swap.
  virtual bool frame_ended(const Progress&) { return true; }
  // Every few thousand calls.
  virtual bool progressed(const Progress&) { return true; }

  // Asked once: whether to be told of each GL call before it runs.
  virtual bool watches_calls() const { return false; }
  virtual void calling(gl::Context&, const gl::Function&, std::span<const gl::Value>) {}
};

using Counts = std::map<std::string, std::uint64_t>;

struct Result {
  std::uint64_t calls = 0;
  std::uint64_t frames = 0;
  bool stopped = false;  // by the listener
  Counts unsupported;
  Counts gl_errors;
  std::vector<std::string> warnings;
  std::uint64_t expectations = 0;     // checked, whether they held or not
  std::vector<std::string> failures;  // "FILE:LINE:COLUMN: expected ..."; any gives exit status 1
  // The two kinds of failure, counted in full: the list is cut short.
  std::uint64_t unmet_expectations = 0;
  std::uint64_t unexpected_errors = 0;
};

// The input is sound, but makes a call that cannot be replayed.
class Refused : public io::InputError {
 public:
  using io::InputError::InputError;
};

// Ctrl-C stopped a play between two calls.
class Interrupted : public io::Interrupted {
 public:
  explicit Interrupted(Result played) : played_(std::make_shared<Result>(std::move(played))) {}
  const Result& played() const { return *played_; }

 private:
  std::shared_ptr<const Result> played_;  // so that copying the exception cannot throw
};

// A trace or script, ready to be played once.
class Player {
 public:
  virtual ~Player() = default;

  // Such as "apitrace version 6, Snappy".
  virtual std::string format() const = 0;
  // The captured program's path, if the input gives it.
  virtual std::string program() const { return {}; }
  virtual std::vector<BoardSetting> board_settings() const { return {}; }

  // Throws io::InputError for damage, Refused, and io::Interrupted after Ctrl-C.
  // The driver learns each call's number: a trace's own, or a script's line.
  virtual Result play(driver::Driver& driver, Listener& listener) = 0;
};

// A file named *.gls is a script; any other is an apitrace capture. Throws io::InputError.
std::unique_ptr<Player> open(const std::string& path, const Options& options = {});

}  // namespace texsim::stream
