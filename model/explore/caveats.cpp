#include "texsim/explore/caveats.hpp"

#include <fmt/format.h>

#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/texture_store.hpp"
#include "texsim/io/text.hpp"

namespace texsim::explore {
namespace {

void add_counts(std::vector<std::string>& lines, std::string_view heading,
                const stream::Counts& counts) {
  constexpr size_t kMostNamed = 12;
  std::vector<std::string> items;
  for (const auto& [name, count] : counts) {
    if (items.size() == kMostNamed) {
      items.push_back(fmt::format("and {} more", counts.size() - kMostNamed));
      break;
    }
    items.push_back(fmt::format("{} ({})", io::printable(name), count));
  }
  if (!items.empty()) lines.push_back(fmt::format("{}: {}", heading, fmt::join(items, ", ")));
}

}  // namespace

std::vector<std::string> Caveats::lines() const {
  std::vector<std::string> lines;
  add_counts(lines, "Unsupported", unsupported);
  add_counts(lines, "GL errors", gl_errors);
  add_counts(lines, "Driver", driver_notes);
  return lines;
}

Caveats caveats_of(const stream::Result& played, const driver::Driver& driver) {
  return {played.unsupported, played.gl_errors, driver.textures().notes(), played.warnings,
          played.failures};
}

}  // namespace texsim::explore
