#include "texsim/stream/script/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "texsim/stream/elements.hpp"

namespace texsim::stream::script {
namespace {

constexpr double kRealPrecision = 1e-5;
constexpr std::size_t kValuesShown = 16;

// `offset` is in bytes, into the expected values.
bool matches(const std::uint8_t* actual, const Expected& expected, std::size_t offset) {
  const Data& data = *expected.values;
  if (!data.ignored.empty() && data.ignored[offset] != 0) return true;
  const double wanted = load_element(data.type, &data.bytes[offset]);
  const double found = load_element(data.type, actual);
  if (!std::isfinite(wanted)) return found == wanted || (std::isnan(wanted) && std::isnan(found));
  const double usual = is_real(data.type) ? kRealPrecision * std::max(1.0, std::abs(wanted)) : 0;
  return std::abs(found - wanted) <= expected.tolerance.value_or(usual);
}

std::string show(gl::Type type, const std::uint8_t* element) {
  const double value = load_element(type, element);
  if (type == gl::Type::kEnum) {
    return value == 0 ? "GL_NO_ERROR" : gl::enum_name(static_cast<std::uint32_t>(value));
  }
  return is_real(type) ? fmt::format("{:.7g}", value) : fmt::format("{:.0f}", value);
}

// `actual` stands against the expected bytes from `offset` on.
std::string contrast(std::span<const std::uint8_t> actual, const Expected& expected,
                     std::size_t offset) {
  const Data& data = *expected.values;
  std::string wanted;
  std::string found;
  for (std::size_t i = 0; i < actual.size(); i += gl::size_of(data.type)) {
    const bool ignored = !data.ignored.empty() && data.ignored[offset + i] != 0;
    wanted += ' ' + (ignored ? "?" : show(data.type, &data.bytes[offset + i]));
    found += ' ' + show(data.type, &actual[i]);
  }
  if (expected.tolerance) wanted += fmt::format(" within {}", *expected.tolerance);
  return fmt::format("expected{}, found{}", wanted, found);
}

}  // namespace

std::optional<std::string> compare_values(std::span<const std::uint8_t> actual,
                                          const Expected& expected) {
  const std::size_t size = gl::size_of(expected.values->type);
  const std::size_t count = expected.values->bytes.size() / size;
  for (std::size_t i = 0; i < count; ++i) {
    if (matches(&actual[i * size], expected, i * size)) continue;
    const std::size_t first = i - i % kValuesShown;
    const std::size_t shown = std::min(kValuesShown, count - first);
    return contrast(actual.subspan(first * size, shown * size), expected, first * size) +
           (shown < count ? fmt::format(" (from value {} of {})", first, count) : "");
  }
  return std::nullopt;
}

std::optional<std::string> compare_pixels(std::span<const std::uint8_t> rgba,
                                          const ExpectPixels& wanted) {
  const std::size_t pixels = rgba.size() / 4;
  const std::size_t given = wanted.expected.values->bytes.size();
  const bool uniform = given <= 4;
  const std::size_t channels = uniform ? given : given / pixels;
  std::size_t wrong = 0;
  std::string first;
  for (std::size_t i = 0; i < pixels; ++i) {
    const std::size_t offset = uniform ? 0 : i * channels;
    bool same = true;
    for (std::size_t c = 0; c < channels; ++c) {
      same = same && matches(&rgba[4 * i + c], wanted.expected, offset + c);
    }
    if (same || wrong++ > 0) continue;
    first = fmt::format("pixel {} {}: {}", wanted.x + i % wanted.size.width,
                        wanted.y + i / wanted.size.width,
                        contrast(rgba.subspan(4 * i, channels), wanted.expected, offset));
  }
  if (wrong == 0) return std::nullopt;
  return pixels == 1 ? first : fmt::format("{} ({} of {} pixels differ)", first, wrong, pixels);
}

}  // namespace texsim::stream::script
