#include "texsim/stream/trace/arguments.hpp"

#include <memory>

#include "texsim/stream/elements.hpp"

namespace texsim::stream::trace {
namespace {

// A pointer that is not null and has nothing behind it.
gl::Value nowhere() { return gl::Value::offset(UINT32_MAX); }

}  // namespace

std::span<const gl::Value> Arguments::convert(const Call& call, const gl::Function& function,
                                              bool kept) {
  const std::span parameters = function.parameters();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Value value = call.argument(i);
    const bool is_data = value.kind == Value::Kind::kArray || value.kind == Value::Kind::kBytes;
    const bool too_large = value.kind == Value::Kind::kTooLarge;
    if (parameters[i].passing == gl::Passing::kScalar) {
      values_[i] = scalar(value);
    } else if (parameters[i].passing == gl::Passing::kOutput) {
      // Only an offset into a buffer object matters; what the program got back does not.
      values_[i] = is_data || too_large ? nowhere() : gl::Value::offset(value.as_integer());
    } else if (too_large) {
      throw gl::Refusal(std::string(kTooLarge));
    } else {
      values_[i] = value.kind == Value::Kind::kArray
                       ? pack(call.array(value), parameters[i].type, i)
                       : pointer(call, value);
      if (kept && is_data && value.size > 0) values_[i] = copy(values_[i].memory());
    }
  }
  return std::span(values_).first(parameters.size());
}

gl::Value Arguments::pointer(const Call& call, const Value& value) const {
  if (value.kind != Value::Kind::kBytes) return regions_.resolve(value.as_integer());
  const std::string_view blob = call.blob(value);
  return blob.empty() ? nowhere() : gl::Value::range(blob.data(), blob.size());
}

gl::Value Arguments::pack(std::span<const Value> elements, gl::Type type, std::size_t position) {
  if (elements.empty()) return nowhere();
  const std::size_t size = gl::size_of(type);
  std::vector<std::uint8_t>& bytes = packed_[position];
  bytes.resize(elements.size() * size);
  for (std::size_t i = 0; i < elements.size(); ++i) {
    store_element(type, scalar(elements[i]), &bytes[i * size]);
  }
  return gl::Value::range(bytes.data(), bytes.size());
}

gl::Value Arguments::copy(const gl::Memory& memory) {
  auto bytes =
      std::make_shared<const std::vector<std::uint8_t>>(memory.data(), memory.data() + memory.size);
  const std::uint8_t* data = bytes->data();
  owner_ = std::move(bytes);
  return gl::Value::range(data, memory.size, &owner_);
}

}  // namespace texsim::stream::trace
