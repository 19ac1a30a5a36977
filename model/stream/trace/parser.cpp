#include "texsim/stream/trace/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/stream/trace/format.hpp"
#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::trace {
namespace {

using namespace format;

constexpr std::uint64_t kEnumTablesSince = 3;
constexpr std::uint64_t kThreadsSince = 4;
constexpr std::uint64_t kPropertiesSince = 6;

// Keeps blobs as aligned as the memory that they were copied from.
constexpr std::size_t kBlobAlignment = 8;

[[noreturn]] void unknown(const char* what, unsigned tag) {
  throw Damage(fmt::format("unknown {} 0x{:02X}", what, tag));
}

[[noreturn]] void past_limit(const char* what, std::uint64_t count, std::uint64_t limit) {
  throw Damage(fmt::format("{} {} is past the limit of {}", what, count, limit));
}

Value make(Value::Kind kind, std::uint64_t bits = 0) {
  Value value;
  value.kind = kind;
  value.integer = static_cast<std::int64_t>(bits);
  return value;
}

Value make_real(double real) {
  Value value;
  value.kind = Value::Kind::kReal;
  value.real = real;
  return value;
}

Value make_range(Value::Kind kind, std::size_t first, std::size_t size) {
  Value value;
  value.kind = kind;
  value.size = size;
  value.first = first;
  return value;
}

// A signature is defined where its id first appears.
template <typename Table, typename Define>
const auto& look_up(Table& table, std::uint64_t id, std::size_t limit, Define define) {
  const auto known = table.find(id);
  if (known != table.end()) return known->second;
  if (table.size() == limit) past_limit("signature count", limit + 1, limit);
  return table.emplace(id, define()).first->second;
}

// Skips a value that is too large to hold, which is no damage if all of it is there.
template <typename Skip>
Value pass_over(Call& call, const char* what, std::uint64_t count, Skip skip) {
  try {
    skip();
  } catch (const Cut&) {
    throw Damage(fmt::format("{} {} runs past the end of the file", what, count));
  }
  call.too_large = true;
  return make(Value::Kind::kTooLarge);
}

void clear(Call& call) {
  call.arguments.clear();
  call.result = {};
  call.elements.clear();
  call.bytes.clear();
  call.too_large = false;
}

}  // namespace

const Header& Parser::read_header() {
  header_.version = header_.semantic_version = in_.uint();
  if (header_.version > kNewestVersion) {
    throw Damage(fmt::format("format version {}, and only 0 to {} are known", header_.version,
                             kNewestVersion));
  }
  if (header_.version < kPropertiesSince) return header_;
  header_.semantic_version = read_count(header_.version, "semantic version");
  for (std::size_t count = 1;; ++count) {
    const std::string name = read_string(kMaxName);
    if (name.empty()) return header_;
    if (count > kMaxProperties) past_limit("property count", count, kMaxProperties);
    header_.properties[name] = read_string(kMaxPropertyBytes);
  }
}

bool Parser::next(Call& call) {
  // A call's leave nearly always follows its enter, so it waits in `call` until proved otherwise.
  bool entered = false;
  while (!in_.at_end_of_events()) {
    const std::uint8_t event = in_.byte();
    if (event == kEnter) {
      if (entered) park(call);
      enter(call);
      entered = true;
      continue;
    }
    if (event != kLeave) unknown("event", event);
    const std::uint64_t number = in_.uint();
    if (entered && call.number != number) {
      park(call);
      entered = false;
    }
    const bool known = entered || resume(number, call);
    if (!known) clear(call);
    read_details(call);
    if (known) return true;
  }
  if (entered) park(call);
  return false;
}

void Parser::enter(Call& call) {
  clear(call);
  call.thread = header_.version >= kThreadsSince ? in_.uint() : 0;
  call.function = &read_function();
  read_details(call);
  call.number = calls_entered_++;
}

void Parser::park(Call& call) {
  if (pending_.size() == kMaxPendingCalls) {
    throw Excess(fmt::format("more than {} calls are unfinished at once", kMaxPendingCalls));
  }
  pending_bytes_ += call.bytes.size();
  pending_elements_ += call.elements.size();
  pending_.push_back(std::exchange(call, {}));
}

bool Parser::resume(std::uint64_t number, Call& call) {
  const auto found = std::find_if(pending_.begin(), pending_.end(),
                                  [&](const Call& other) { return other.number == number; });
  if (found == pending_.end()) return false;
  call = std::move(*found);
  pending_.erase(found);
  pending_bytes_ -= call.bytes.size();
  pending_elements_ -= call.elements.size();
  return true;
}

void Parser::read_details(Call& call) {
  for (std::uint8_t detail = in_.byte(); detail != kEnd; detail = in_.byte()) {
    if (detail == kArgument) {
      const std::size_t position = read_count(kMaxArguments - 1, "argument position");
      while (call.arguments.size() <= position) call.arguments.emplace_back();
      call.arguments[position] = read_value(call, 0);
    } else if (detail == kReturned) {
      call.result = read_value(call, 0);
    } else if (detail == kBacktrace) {
      skip_backtrace();
    } else if (detail == kFlags) {
      in_.uint();  // Old files mark no call as fake, so replay cannot depend on the mark.
    } else {
      unknown("call detail", detail);
    }
  }
}

Value Parser::read_value(Call& call, std::size_t depth) {
  using Kind = Value::Kind;
  if (depth > kMaxNesting) past_limit("nesting depth", depth, kMaxNesting);
  const std::uint8_t tag = in_.byte();
  switch (tag) {
    case kNull: return make(Kind::kNull);
    case kFalse:
    case kTrue: return make(Kind::kInteger, tag == kTrue);
    case kNegative: return make(Kind::kInteger, -in_.uint());
    case kUnsigned: return make(Kind::kInteger, in_.uint());
    case kFloat: return make_real(in_.real<float>());
    case kDouble: return make_real(in_.real<double>());
    case kString:
    case kBlob: return read_bytes(call);
    case kEnum: return make(Kind::kInteger, read_enum());
    case kBitmask: return make(Kind::kInteger, read_bitmask());
    case kArray: return read_elements(call, in_.uint(), depth);
    case kStruct: return read_elements(call, read_struct_size(), depth);
    case kOpaque: return make(Kind::kPointer, in_.uint());
    case kTwoForms:
      read_value(call, depth + 1);  // the form for display
      return read_value(call, depth + 1);
    case kWideString:
      // No GL call takes one.
      for (auto left = read_count(kMaxValues, "string length"); left > 0; --left) in_.uint();
      return make_range(Kind::kBytes, 0, 0);
    default: unknown("value tag", tag);
  }
}

Value Parser::read_bytes(Call& call) {
  const std::uint64_t size = read_count(kMaxRealBytes, "blob size");
  const std::size_t first = (call.bytes.size() + kBlobAlignment - 1) & ~(kBlobAlignment - 1);
  if (pending_bytes_ + first + size > kMaxBlobBytes) {
    return pass_over(call, "blob size", size, [&] { in_.skip(size); });
  }
  call.bytes.resize(first);
  in_.append(call.bytes, size);
  return make_range(Value::Kind::kBytes, first, size);
}

Value Parser::read_elements(Call& call, std::uint64_t count, std::size_t depth) {
  if (count > kMaxRealLength) past_limit("array length", count, kMaxRealLength);
  const std::size_t first = call.elements.size();
  if (pending_elements_ + first + count > kMaxValues) {
    return pass_over(call, "array length", count, [&] {
      for (std::uint64_t i = 0; i < count; ++i) read_value(call, depth + 1);
    });
  }
  call.elements.resize(first + count);
  for (std::size_t i = 0; i < count; ++i) {
    const Value element = read_value(call, depth + 1);  // may move call.elements
    call.elements[first + i] = element;
  }
  return make_range(Value::Kind::kArray, first, count);
}

std::int64_t Parser::read_tagged_integer() {
  const std::uint8_t tag = in_.byte();
  if (tag != kNegative && tag != kUnsigned) unknown("integer tag", tag);
  const std::uint64_t magnitude = in_.uint();
  return static_cast<std::int64_t>(tag == kNegative ? -magnitude : magnitude);
}

std::int64_t Parser::read_enum() {
  const bool whole_table = header_.version >= kEnumTablesSince;
  const std::int64_t defined = look_up(enums_, in_.uint(), kMaxSignatures, [&] {
    std::int64_t value = 0;
    for (auto left = whole_table ? read_count(kMaxValues, "enum count") : 1; left > 0; --left) {
      skip_name();
      value = read_tagged_integer();
    }
    return value;
  });
  return whole_table ? read_tagged_integer() : defined;
}

std::int64_t Parser::read_bitmask() {
  look_up(bitmasks_, in_.uint(), kMaxSignatures, [&] {
    for (auto left = read_count(kMaxValues, "flag count"); left > 0; --left) {
      skip_name();
      in_.uint();
    }
    return true;
  });
  return static_cast<std::int64_t>(in_.uint());
}

std::uint64_t Parser::read_struct_size() {
  return look_up(struct_sizes_, in_.uint(), kMaxSignatures, [&] {
    skip_name();
    return skip_names();
  });
}

const Function& Parser::read_function() {
  return look_up(functions_, in_.uint(), kMaxSignatures, [&] {
    Function function{read_string(kMaxName), static_cast<std::uint32_t>(functions_.size())};
    skip_names();  // They change between releases; positions do not.
    return function;
  });
}

void Parser::skip_backtrace() {
  for (auto left = read_count(kMaxValues, "backtrace length"); left > 0; --left) {
    look_up(stack_frames_, in_.uint(), kMaxStackFrames, [&] {
      for (std::uint8_t field = in_.byte(); field != kEnd; field = in_.byte()) {
        if (field > kOffset) unknown("stack frame field", field);
        const std::uint64_t number = in_.uint();
        if (field >= kModule && field <= kSourceFile) in_.skip(number);
      }
      return true;
    });
  }
}

std::uint64_t Parser::read_count(std::uint64_t limit, const char* what) {
  const std::uint64_t count = in_.uint();
  if (count > limit) past_limit(what, count, limit);
  return count;
}

std::string Parser::read_string(std::uint64_t limit) {
  std::string text;
  in_.append(text, read_count(limit, "string length"));
  return text;
}

std::uint64_t Parser::skip_names() {
  const std::uint64_t count = read_count(kMaxValues, "member count");
  for (std::uint64_t i = 0; i < count; ++i) skip_name();
  return count;
}

void Parser::skip_name() { in_.skip(read_count(kMaxName, "name length")); }

}  // namespace texsim::stream::trace
