#include "texsim/report/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace texsim::report {
namespace {

std::string scaled(double value, double base, const std::array<std::string_view, 5>& suffixes) {
  size_t step = 0;
  for (; value >= base && step + 1 < suffixes.size(); ++step) value /= base;
  return rounded(value).append(suffixes[step]);
}

}  // namespace

std::string rounded(double value) {
  if (!std::isfinite(value)) return fmt::format("{}", value);
  if (value >= 99.95) return grouped(static_cast<uint64_t>(std::llround(value)));
  return fmt::format("{:.3g}", value);
}

std::string grouped(uint64_t value) {
  const std::string digits = std::to_string(value);
  std::string text;
  for (size_t i = 0; i < digits.size(); ++i) {
    if (i != 0 && (digits.size() - i) % 3 == 0) text += ',';
    text += digits[i];
  }
  return text;
}

std::string compact(double value) { return scaled(value, 1000, {"", " k", " M", " G", " T"}); }

std::string bytes(double value) {
  return scaled(value, 1024, {" B", " KiB", " MiB", " GiB", " TiB"});
}

std::string percent(double fraction) {
  const bool near_an_end = (fraction > 0 && fraction < 0.01) || (fraction > 0.99 && fraction < 1);
  return fmt::format("{:.{}f}%", 100 * fraction, near_an_end ? 2 : 1);
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string_view file_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string spaced(std::string_view name) {
  std::string text(name);
  std::replace(text.begin(), text.end(), '_', ' ');
  return text;
}

}  // namespace texsim::report
