#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Writes apitrace's byte stream, from the format's description and apart from the reader.
namespace texsim::test::trace {

using Bytes = std::string;

inline Bytes byte(int value) { return Bytes(1, static_cast<char>(value)); }

inline Bytes number(std::uint64_t value) {
  return value < 0x80 ? byte(value) : byte((value & 0x7F) | 0x80) + number(value >> 7);
}

inline Bytes text(std::string_view value) { return number(value.size()).append(value); }

template <typename T>
Bytes raw(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

inline Bytes tagged(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? byte(3) + number(-bits) : byte(4) + number(bits);
}

// An encoded value, with its tag.
struct Value {
  Value(int integer) : bytes(tagged(integer)) {}
  Value(double real) : bytes(byte(5) + raw<float>({static_cast<float>(real)})) {}
  explicit Value(Bytes encoded) : bytes(std::move(encoded)) {}

  Bytes bytes;
};

inline Value absent() { return Value(Bytes()); }
inline Value null() { return Value(byte(0)); }
inline Value integer(std::int64_t value) { return Value(tagged(value)); }
inline Value exact(double value) { return Value(byte(6) + raw<double>({value})); }
inline Value pointer(std::uint64_t address) { return Value(byte(13) + number(address)); }
inline Value blob(std::string_view bytes) { return Value(byte(8) + text(bytes)); }

inline Value array(const std::vector<Value>& elements) {
  Bytes bytes = byte(11) + number(elements.size());
  for (const Value& element : elements) bytes += element.bytes;
  return Value(bytes);
}

class Writer {
 public:
  explicit Writer(int version = 6) : version_(version), bytes_(number(version)) {
    if (version >= 6) bytes_ += number(version) + byte(0);
  }

  Writer& on_thread(int thread) {
    thread_ = thread;
    return *this;
  }

  // Returns the call's number.
  int enter(const std::string& name, const std::vector<Value>& arguments = {}) {
    const auto [entry, is_new] = ids_.try_emplace(name, 1000 * ids_.size() + 7);
    bytes_ += byte(0) + (version_ >= 4 ? number(thread_) : "") + number(entry->second);
    if (is_new) bytes_ += text(name) + number(1) + text("argument");
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!arguments[i].bytes.empty()) bytes_ += byte(1) + number(i) + arguments[i].bytes;
    }
    bytes_ += byte(0);
    return calls_++;
  }

  // `details` go before the end mark.
  Writer& leave(int call, const Value& result = absent(), const Bytes& details = "") {
    bytes_ += byte(1) + number(call) + details;
    if (!result.bytes.empty()) bytes_ += byte(2) + result.bytes;
    bytes_ += byte(0);
    return *this;
  }

  Writer& call(const std::string& name, const std::vector<Value>& arguments = {},
               const Value& result = absent()) {
    return leave(enter(name, arguments), result);
  }

  const Bytes& stream() const { return bytes_; }
  Bytes take() { return std::exchange(bytes_, {}); }

 private:
  int version_;
  Bytes bytes_;
  std::map<std::string, std::uint64_t> ids_;
  int calls_ = 0;
  int thread_ = 0;
};

// A Snappy file whose chunks each hold one literal of up to `chunk` bytes.
inline Bytes as_snappy(std::string_view stream, std::size_t chunk = 1 << 16) {
  Bytes file = "at";
  for (std::size_t at = 0; at < stream.size(); at += chunk) {
    const std::string_view plain = stream.substr(at, chunk);
    Bytes block = number(plain.size()) + byte(61 << 2);
    block += raw<std::uint16_t>({static_cast<std::uint16_t>(plain.size() - 1)}).append(plain);
    file += raw<std::uint32_t>({static_cast<std::uint32_t>(block.size())}) + block;
  }
  return file;
}

}  // namespace texsim::test::trace
