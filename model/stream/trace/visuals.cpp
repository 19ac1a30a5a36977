#include "texsim/stream/trace/visuals.hpp"

#include <fmt/core.h>

#include "texsim/gl/value.hpp"
#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::trace {

void Visual::learn(Trait trait, bool present, Grounds grounds) {
  if (grounds != kUnknown && grounds >= facts_[trait].grounds) facts_[trait] = {grounds, present};
}

void Visual::learn(const Visual& other) {
  for (unsigned i = 0; i < kTraitCount; ++i) {
    learn(static_cast<Trait>(i), other.facts_[i].present, other.facts_[i].grounds);
  }
}

bool Visual::multisampled() const {
  if (lacks(kSampleBuffers, kKnown) || lacks(kSamples, kKnown)) return false;
  return has(kSampleBuffers) || has(kSamples);
}

gl::Planes Visual::planes() const {
  const auto there = [this](Trait trait) { return has(trait) || grounds(trait) == kUnknown; };
  return {there(kAlpha), there(kDepth), there(kStencil), there(kAccumulation)};
}

void Visuals::learn(Key key, const Visual& visual) {
  if (key.handle != 0) entry(key).visual.learn(visual);
}

void Visuals::link(Key one, Key other) {
  if (one.handle == 0 || other.handle == 0) return;
  entry(one).twin = other;
  entry(other).twin = one;
}

Visual Visuals::describe(Key key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end()) return {};
  const auto& [own, twin] = found->second;
  Visual visual = twin ? entries_.at(*twin).visual : Visual();
  visual.learn(own);
  return visual;
}

Visuals::Key Visuals::key_for(Handle window, Handle context) const {
  if (const auto own = windows_.find(window); own != windows_.end()) return own->second;
  const auto found = contexts_.find(context);
  return found != contexts_.end() ? found->second : Key();
}

void Visuals::assign(std::map<Handle, Key>& users, Handle user, Key key) {
  users.erase(user);
  // Nothing ends a WGL device context, and a program may get a new one for each frame.
  if (users.size() == kMaxVisuals) users.clear();
  if (user != 0 && key.handle != 0) users[user] = key;
}

Visuals::Entry& Visuals::entry(Key key) {
  if (entries_.size() >= kMaxVisuals && !knows(key)) {
    throw gl::Refusal(fmt::format("more than {} visuals", kMaxVisuals));
  }
  return entries_[key];
}

}  // namespace texsim::stream::trace
