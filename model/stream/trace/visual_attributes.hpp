#pragma once

#include <cstdint>
#include <span>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/visuals.hpp"

// How each interface names the traits of a visual.
namespace texsim::stream::trace {

// glXChooseVisual has a list of its own kind, in which some attributes take no value.
enum class Dialect : std::uint8_t { kGl, kGlx, kGlxVisual, kEgl, kWgl, kCgl };

// What the answer to a question about one attribute shows.
Visual told(Dialect dialect, std::int64_t attribute, std::int64_t value);

// What a list of wishes shows of a visual that met them. The best match has no planes that were
// not asked for, since each system sorts the smallest first.
Visual asked(Dialect dialect, std::span<const Value> list, bool best_match);

// The same for the members of a PIXELFORMATDESCRIPTOR, which as a wish promises nothing.
Visual from_descriptor(std::span<const Value> members, Visual::Grounds grounds);

// What a call shows of the current window, if it is a glGet of its planes or samples.
std::optional<Visual> told_by_gl(const Call& call);

}  // namespace texsim::stream::trace
