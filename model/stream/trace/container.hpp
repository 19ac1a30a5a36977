#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string_view>

// The compressed wrappers around a trace's byte stream.
namespace texsim::stream::trace {

// The bytes make no sense. The reader adds the file and the place to the cause.
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Fills the buffer unless the input ends first, and returns the number of bytes.
using ReadBytes = std::function<std::size_t(std::span<char>)>;

class Decompressor {
 public:
  virtual ~Decompressor() = default;

  // The next piece of the stream, valid until the next call; empty at the end. Throws Damage.
  virtual std::string_view next() = 0;

  // How many bytes at the start of the last piece repeat the whole piece before it.
  virtual std::size_t repeated() const { return 0; }

  // Once at the end: whether the container stopped short of its proper end.
  virtual bool cut() const = 0;
};

struct Container {
  std::string_view name;
  std::string_view signature;  // empty for Brotli, which has none
  std::unique_ptr<Decompressor> (*open)(ReadBytes file);
};

// The container of a file that starts with these bytes.
const Container& find_container(std::string_view start);

}  // namespace texsim::stream::trace
