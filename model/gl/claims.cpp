#include "texsim/gl/claims.hpp"

#include <algorithm>
#include <string_view>

#include "texsim/gl/extensions.hpp"
#include "texsim/gl/limits.hpp"

namespace texsim::gl {
namespace {

// A version or extension that has an enumerant. The table is sorted by value.
struct Owner {
  uint32_t value;
  const char* name;
};

#include "texsim/gl/owners.inc"

static_assert(std::size(kShaderSwitches) <= kMaxShaderSwitches);

// By GlLevel.
constexpr std::string_view kVersions[] = {"GL_VERSION_1_1", "GL_VERSION_1_2", "GL_VERSION_1_5"};

// A mask's bits are no choice of a parameter, though they may have a choice's value.
bool is_choice(GLenum value) {
  return std::ranges::any_of(all_enumerants(), [&](const Enumerant& row) {
    return row.value == value && std::string_view(row.name).find("_BIT") == std::string_view::npos;
  });
}

}  // namespace

bool is_unclaimed(const Context& gl, GLenum value) {
  // Below this, values are counts and indices too.
  constexpr GLenum kFirstUnique = 0x200;
  const bool primitive = value >= GL_LINES_ADJACENCY && value <= GL_PATCHES;
  if (value < kFirstUnique && !primitive) return false;

  const std::string extensions = claimed_extensions(gl);
  const Owner* owner = std::ranges::lower_bound(kOwners, value, {}, &Owner::value);
  for (; owner != std::end(kOwners) && owner->value == value; ++owner) {
    const std::string name = owner->name;
    const bool claimed = name.starts_with("GL_VERSION_")
                             ? name <= kVersions[static_cast<size_t>(gl.level())]
                             : extensions.find(name + ' ') != std::string::npos;
    if (claimed) return false;
  }
  return is_choice(value);
}

std::optional<size_t> shader_switch(GLenum capability) {
  const auto* found = std::ranges::find(kShaderSwitches, capability);
  if (found == std::end(kShaderSwitches)) return std::nullopt;
  return found - kShaderSwitches;
}

}  // namespace texsim::gl
