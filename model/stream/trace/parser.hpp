#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "texsim/stream/trace/byte_stream.hpp"
#include "texsim/stream/trace/call.hpp"

namespace texsim::stream::trace {

inline constexpr std::uint64_t kNewestVersion = 6;

struct Header {
  std::uint64_t version = 0;           // how the stream is encoded
  std::uint64_t semantic_version = 0;  // what its calls mean
  std::map<std::string, std::string> properties;
};

// The stream may be sound, but holds more than the parser follows.
class Excess : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Turns apitrace's event stream into calls. Throws Cut, Damage and Excess.
class Parser {
 public:
  explicit Parser(std::unique_ptr<Decompressor> source) : in_(std::move(source)) {}

  const Header& read_header();

  // The next call to return, which with threads need not be the next by number. False at the end.
  bool next(Call& call);

  std::uint64_t calls_entered() const { return calls_entered_; }
  std::uint64_t position() const { return in_.position(); }
  // Once at the end.
  bool container_cut() const { return in_.container_cut(); }
  const Call* oldest_unfinished() const { return pending_.empty() ? nullptr : &pending_.front(); }

 private:
  template <typename Definition>
  using Table = std::unordered_map<std::uint64_t, Definition>;

  void enter(Call& call);
  void park(Call& call);
  bool resume(std::uint64_t number, Call& call);
  void read_details(Call& call);

  Value read_value(Call& call, std::size_t depth);
  Value read_bytes(Call& call);
  Value read_elements(Call& call, std::uint64_t count, std::size_t depth);
  std::int64_t read_tagged_integer();
  std::int64_t read_enum();
  std::int64_t read_bitmask();
  std::uint64_t read_struct_size();
  const Function& read_function();
  void skip_backtrace();

  std::uint64_t read_count(std::uint64_t limit, const char* what);
  std::string read_string(std::uint64_t limit);
  std::uint64_t skip_names();
  void skip_name();

  ByteStream in_;
  Header header_;
  Table<Function> functions_;
  Table<std::int64_t> enums_;  // the value, which only versions 0 to 2 keep there
  Table<bool> bitmasks_;
  Table<std::uint64_t> struct_sizes_;
  Table<bool> stack_frames_;

  std::uint64_t calls_entered_ = 0;
  std::vector<Call> pending_;
  std::size_t pending_bytes_ = 0;
  std::size_t pending_elements_ = 0;
};

}  // namespace texsim::stream::trace
