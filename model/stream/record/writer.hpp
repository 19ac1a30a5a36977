#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>

#include "texsim/gl/function.hpp"
#include "texsim/stream/record/chunk_file.hpp"

namespace texsim::stream::record {

struct Enum {
  std::uint32_t value;
};
// Zero is written as null.
struct Pointer {
  std::uint64_t address;
};
struct Blob {
  std::string_view bytes;
};
struct Text {
  std::string_view bytes;
};
struct Array {
  gl::Type type;
  std::string_view bytes;
};
using Item = std::variant<Pointer, std::int64_t, float, double, Enum, Blob, Text, Array>;

struct Argument {
  std::string_view name;
  Item item;
};

// Writes calls as version 6 of apitrace's format. Each thread's calls carry a number of its own.
class Writer {
 public:
  Writer(ChunkFile& file, const std::map<std::string, std::string>& properties);

  // `function` must outlive the writer. A fake call is one that the program did not make.
  void call(std::string_view function, std::span<const Argument> arguments,
            const std::optional<Item>& result, bool fake = false);
  void fake(std::string_view function, std::initializer_list<Argument> arguments,
            const std::optional<Item>& result = {}) {
    call(function, arguments, result, true);
  }

 private:
  void number(std::uint64_t value);
  void sized(std::string_view bytes);
  template <typename Real>
  void raw(Real real);

  void put(const Item& item);
  void value(Pointer pointer);
  void value(std::int64_t integer);
  void value(float real);
  void value(double real);
  void value(Enum choice);
  void value(Blob blob);
  void value(Text text);
  void value(Array array);

  ChunkFile& file_;
  std::unordered_map<std::string_view, std::uint64_t> function_ids_;
  std::unordered_map<std::uint32_t, std::uint64_t> enum_ids_;
  std::uint64_t calls_ = 0;
};

}  // namespace texsim::stream::record
