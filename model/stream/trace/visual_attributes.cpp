#include "texsim/stream/trace/visual_attributes.hpp"

#include <algorithm>
#include <initializer_list>

#include "texsim/gl/constants.hpp"
#include "texsim/stream/trace/arguments.hpp"

namespace texsim::stream::trace {
namespace {

using enum Visual::Trait;

constexpr Visual::Trait kPlanes[] = {kAlpha, kDepth, kStencil, kAccumulation};

// 0 where an interface has no such attribute.
struct Names {
  std::int64_t gl, glx, egl, wgl, cgl;

  bool include(Dialect dialect, std::int64_t attribute) const {
    const std::int64_t by_dialect[] = {gl, glx, glx, egl, wgl, cgl};
    return attribute != 0 && by_dialect[static_cast<int>(dialect)] == attribute;
  }
};

struct Row {
  Visual::Trait trait;
  Names names;
};

constexpr Row kRows[] = {
    {kAlpha, {GL_ALPHA_BITS, 11, 0x3021, 0x201B, 11}},
    {kDepth, {GL_DEPTH_BITS, 12, 0x3025, 0x2022, 12}},
    {kStencil, {GL_STENCIL_BITS, 13, 0x3026, 0x2023, 13}},
    {kAccumulation, {GL_ACCUM_RED_BITS, 14, 0, 0x201E, 0}},  // of red
    {kAccumulation, {0, 0, 0, 0x201D, 14}},                  // in all
    {kBackBuffer, {0, 5, 0, 0x2011, 5}},
    {kSampleBuffers, {GL_SAMPLE_BUFFERS, 100000, 0x3032, 0x2041, 55}},
    {kSamples, {GL_SAMPLES, 100001, 0x3031, 0x2042, 56}},
};
constexpr Names kBufferBits = {0, 2, 0x3020, 0, 0};
// A wish for one configuration by its number overrides the rest of the list.
constexpr Names kConfigId = {0, 0x8013, 0x3028, 0, 0};
constexpr Names kEndOfList = {0, 0, 0x3038, 0, 0};
constexpr Names kGlxRgba = {0, 4, 0, 0, 0};
constexpr std::int32_t kDontCare = -1;

const Row* find_row(Dialect dialect, std::int64_t attribute) {
  const Row* row = std::ranges::find_if(
      kRows, [&](const Row& each) { return each.names.include(dialect, attribute); });
  return row != std::end(kRows) ? row : nullptr;
}

bool takes_value(Dialect dialect, std::int64_t attribute) {
  const auto among = [&](std::initializer_list<int> all) {
    return std::ranges::count(all, attribute) != 0;
  };
  // All but GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER and GLX_STEREO.
  if (dialect == Dialect::kGlxVisual) return !among({1, 4, 5, 6});
  // The sizes, sample counts, renderer, display mask, profile and screen count.
  return dialect != Dialect::kCgl || among({7, 8, 11, 12, 13, 14, 55, 56, 70, 84, 99, 128});
}

}  // namespace

Visual told(Dialect dialect, std::int64_t attribute, std::int64_t value) {
  Visual visual;
  if (const Row* row = find_row(dialect, attribute)) {
    visual.learn(row->trait, value > 0, Visual::kKnown);
  }
  return visual;
}

Visual asked(Dialect dialect, std::span<const Value> list, bool best_match) {
  Visual visual;
  if (list.empty()) return visual;
  std::array<bool, Visual::kTraitCount> left_open = {};
  if (dialect == Dialect::kGlxVisual) {
    visual.learn(kBackBuffer, false, Visual::kKnown);
    visual.learn(kColourIndex, true, Visual::kKnown);
  }
  for (std::size_t i = 0; i < list.size();) {
    const std::int64_t name = list[i++].as_integer();
    if (name == 0 || kEndOfList.include(dialect, name)) break;
    const bool has_value = takes_value(dialect, name) && i < list.size();
    const auto value = static_cast<std::int32_t>(has_value ? list[i++].as_integer() : 1);
    if (kConfigId.include(dialect, name) && value != kDontCare) return {};
    if (kGlxRgba.include(dialect, name)) visual.learn(kColourIndex, false, Visual::kKnown);
    if (kBufferBits.include(dialect, name) && value > 24) left_open[kAlpha] = true;

    const Row* row = find_row(dialect, name);
    if (row == nullptr) continue;
    if (value == kDontCare) {
      left_open[row->trait] = true;
    } else if (value > 0 || row->trait == kBackBuffer) {
      visual.learn(row->trait, value > 0, Visual::kKnown);
    }
  }
  for (const Visual::Trait trait : kPlanes) {
    if (best_match && !left_open[trait]) visual.learn(trait, false, Visual::kPresumed);
  }
  return visual;
}

Visual from_descriptor(std::span<const Value> members, Visual::Grounds grounds) {
  enum Member {
    kFlags = 2,
    kType,
    kAlphaBits = 11,
    kAccumBits = 13,
    kDepthBits = 18,
    kStencilBits
  };
  constexpr std::int64_t kDoubleBuffer = 1;
  constexpr std::int64_t kDepthDontCare = 0x20000000;
  Visual visual;
  if (members.size() <= kStencilBits) return visual;
  const auto member = [&](Member at) { return members[at].as_integer(); };
  visual.learn(kBackBuffer, (member(kFlags) & kDoubleBuffer) != 0, grounds);
  visual.learn(kColourIndex, member(kType) != 0, grounds);
  visual.learn(kAlpha, member(kAlphaBits) > 0, grounds);
  visual.learn(kAccumulation, member(kAccumBits) > 0, grounds);
  visual.learn(kStencil, member(kStencilBits) > 0, grounds);
  if ((member(kFlags) & kDepthDontCare) == 0) visual.learn(kDepth, member(kDepthBits) > 0, grounds);
  return visual;
}

std::optional<Visual> told_by_gl(const Call& call) {
  // A driver that rejects the question leaves rubbish for an answer.
  constexpr std::int64_t kMostBits = 64;
  const std::string& name = call.function->name;
  if (name != "glGetIntegerv" && name != "glGetFloatv" && name != "glGetDoublev" &&
      name != "glGetBooleanv") {
    return std::nullopt;
  }
  const std::span<const Value> answer = call.array(call.argument(1));
  if (answer.empty() || find_row(Dialect::kGl, call.integer(0)) == nullptr) return std::nullopt;
  const std::int64_t value = scalar(answer[0]).integer();
  if (value < 0 || value > kMostBits) return std::nullopt;
  return told(Dialect::kGl, call.integer(0), value);
}

}  // namespace texsim::stream::trace
