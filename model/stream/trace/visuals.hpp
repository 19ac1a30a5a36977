#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

#include "texsim/gl/drawable.hpp"

namespace texsim::stream::trace {

// A recorded address or id. Zero is none.
using Handle = std::int64_t;

// What a capture shows of a visual, framebuffer configuration or pixel format.
class Visual {
 public:
  enum Trait : std::uint8_t {
    kAlpha,
    kDepth,
    kStencil,
    kAccumulation,
    kBackBuffer,
    kSampleBuffers,
    kSamples,
    kColourIndex,
    kTraitCount
  };
  // A program knows what it was told or promised, and presumes what it did not ask for.
  enum Grounds : std::uint8_t { kUnknown, kPresumed, kKnown };

  // Weaker grounds do not replace stronger ones.
  void learn(Trait trait, bool present, Grounds grounds);
  void learn(const Visual& other);

  Grounds grounds(Trait trait) const { return facts_[trait].grounds; }
  bool has(Trait trait) const { return facts_[trait].present; }
  bool lacks(Trait trait, Grounds on) const { return grounds(trait) == on && !has(trait); }
  bool multisampled() const;
  // Those of which nothing is known are there.
  gl::Planes planes() const;

 private:
  struct Fact {
    Grounds grounds = kUnknown;
    bool present = false;
  };
  std::array<Fact, kTraitCount> facts_ = {};
};

// The visuals of a capture, and the contexts and windows that were made with each.
class Visuals {
 public:
  // An X visual has an id of its own, apart from the configuration that it belongs to.
  struct Key {
    Handle handle = 0;
    bool x_visual = false;
    bool operator==(const Key&) const = default;
    bool operator<(const Key& other) const {
      return std::pair(handle, x_visual) < std::pair(other.handle, other.x_visual);
    }
  };

  void learn(Key key, const Visual& visual);
  bool knows(Key key) const { return entries_.contains(key); }
  // The two describe the same planes.
  void link(Key one, Key other);
  Visual describe(Key key) const;

  // A key with no handle takes the visual away.
  void set_for_context(Handle context, Key key) { assign(contexts_, context, key); }
  void set_for_window(Handle window, Key key) { assign(windows_, window, key); }
  // The window's own, or else the context's, which must suit it.
  Key key_for(Handle window, Handle context) const;

 private:
  struct Entry {
    Visual visual;
    std::optional<Key> twin;
  };

  static void assign(std::map<Handle, Key>& users, Handle user, Key key);
  Entry& entry(Key key);

  std::map<Key, Entry> entries_;
  std::map<Handle, Key> contexts_;
  std::map<Handle, Key> windows_;
};

}  // namespace texsim::stream::trace
