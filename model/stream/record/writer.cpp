#include "texsim/stream/record/writer.hpp"

#include <atomic>

#include "texsim/stream/elements.hpp"
#include "texsim/stream/trace/format.hpp"

namespace texsim::stream::record {
namespace {

using namespace trace::format;

constexpr std::uint64_t kVersion = 6;
constexpr std::uint64_t kFakeFlag = 1;

std::uint64_t thread_number() {
  static std::atomic<std::uint64_t> threads;
  thread_local const std::uint64_t own = threads++;
  return own;
}

}  // namespace

Writer::Writer(ChunkFile& file, const std::map<std::string, std::string>& properties)
    : file_(file) {
  number(kVersion);  // of the encoding
  number(kVersion);  // of the meaning
  for (const auto& [name, text] : properties) {
    sized(name);
    sized(text);
  }
  sized("");
}

void Writer::call(std::string_view function, std::span<const Argument> arguments,
                  const std::optional<Item>& result, bool fake) {
  file_.put(kEnter);
  number(thread_number());
  const auto [id, is_new] = function_ids_.try_emplace(function, function_ids_.size());
  number(id->second);
  if (is_new) {
    sized(function);
    number(arguments.size());
    for (const Argument& argument : arguments) sized(argument.name);
  }
  if (fake) {
    file_.put(kFlags);
    number(kFakeFlag);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    file_.put(kArgument);
    number(i);
    put(arguments[i].item);
  }
  file_.put(kEnd);

  file_.put(kLeave);
  number(calls_++);
  if (result) {
    file_.put(kReturned);
    put(*result);
  }
  file_.put(kEnd);
  file_.flush_if_full();
}

void Writer::number(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) file_.put(static_cast<char>(value | 0x80));
  file_.put(static_cast<char>(value));
}

void Writer::sized(std::string_view bytes) {
  number(bytes.size());
  file_.put(bytes);
}

template <typename Real>
void Writer::raw(Real real) {
  file_.put({reinterpret_cast<const char*>(&real), sizeof real});
}

void Writer::put(const Item& item) {
  std::visit([this](auto held) { value(held); }, item);
}

void Writer::value(Pointer pointer) {
  if (pointer.address == 0) return file_.put(kNull);
  file_.put(kOpaque);
  number(pointer.address);
}

void Writer::value(std::int64_t integer) {
  const auto bits = static_cast<std::uint64_t>(integer);
  file_.put(integer < 0 ? kNegative : kUnsigned);
  number(integer < 0 ? -bits : bits);
}

void Writer::value(float real) {
  file_.put(kFloat);
  raw(real);
}

void Writer::value(double real) {
  file_.put(kDouble);
  raw(real);
}

// Each value has a table of its own with one name, which serves `apitrace dump`.
void Writer::value(Enum choice) {
  // Lower values have many names, and higher ones next to none.
  constexpr std::uint32_t kFirstNamed = 0x200;
  constexpr std::uint32_t kLastNamed = 0xFFFF;
  const std::int64_t integer = choice.value;
  if (choice.value < kFirstNamed || choice.value > kLastNamed) return value(integer);
  file_.put(kEnum);
  const auto [id, is_new] = enum_ids_.try_emplace(choice.value, enum_ids_.size());
  number(id->second);
  if (is_new) {
    number(1);
    sized(gl::enum_name(choice.value));
    value(integer);
  }
  value(integer);
}

void Writer::value(Blob blob) {
  file_.put(kBlob);
  sized(blob.bytes);
}

void Writer::value(Text text) {
  file_.put(kString);
  sized(text.bytes);
}

void Writer::value(Array array) {
  const std::size_t size = gl::size_of(array.type);
  file_.put(kArray);
  number(array.bytes.size() / size);
  for (std::size_t at = 0; at + size <= array.bytes.size(); at += size) {
    with_type(array.type, [&]<typename T>(T element) {
      std::memcpy(&element, &array.bytes[at], sizeof element);
      if constexpr (std::is_floating_point_v<T>) {
        value(element);
      } else {
        value(static_cast<std::int64_t>(element));
      }
    });
  }
}

}  // namespace texsim::stream::record
