#include "texsim/explore/caveats.hpp"

#include <fmt/format.h>

#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/render_image.hpp"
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
  Caveats caveats = {played.unsupported, played.gl_errors, driver.textures().notes(),
                     played.warnings, played.failures};
  const uint64_t off_screen = driver.textures().render_surfaces().peak_pixels() * sizeof(uint32_t);
  if (off_screen != 0 && driver.board().framebuffer.memory != config::FramebufferMemory::kIdeal) {
    caveats.warnings.push_back(fmt::format(
        "framebuffer objects held up to {}K, which was given no room in the board's memory",
        (off_screen + 1023) >> 10));
  }
  return caveats;
}

}  // namespace texsim::explore
