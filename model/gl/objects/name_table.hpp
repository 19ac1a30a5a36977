#pragma once

#include <limits>
#include <map>
#include <memory>

#include "texsim/gl/context.hpp"
#include "texsim/gl/limits.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl {

// Objects by name. A name may be reserved without an object behind it.
template <typename Object>
class NameTable {
 public:
  using Pointer = std::shared_ptr<Object>;

  bool reserved(GLuint name) const { return objects_.contains(name); }
  Object* find(GLuint name) const {
    const auto found = objects_.find(name);
    return found != objects_.end() ? found->second.get() : nullptr;
  }
  Pointer& obtain(GLuint name) {
    Pointer& object = objects_[name];
    if (!object) object = std::make_shared<Object>();
    return object;
  }
  void erase(GLuint first, uint64_t count = 1) {
    auto at = objects_.lower_bound(first);
    while (at != objects_.end() && at->first - first < count) at = objects_.erase(at);
  }
  const std::map<GLuint, Pointer>& all() const { return objects_; }

  // Reserves consecutive names and returns the first, or 0 if there is no room.
  GLuint reserve(GLsizei count) {
    if (count > kMaxReservedNames - static_cast<int64_t>(objects_.size())) return 0;
    uint64_t first = objects_.empty() ? 1 : uint64_t{objects_.rbegin()->first} + 1;
    if (first + count > std::numeric_limits<GLuint>::max()) first = first_gap(count);
    if (first + count > std::numeric_limits<GLuint>::max()) return 0;
    for (GLsizei i = 0; i < count; ++i) objects_.try_emplace(first + i);
    return first;
  }

  // Implements glGen*. A trace does not take the names, and so reserves none.
  void generate(Context& gl, GLsizei count, Results& names) {
    if (!gl.check(count >= 0, GL_INVALID_VALUE)) return;
    count = std::min<size_t>(count, names.capacity());
    const GLuint first = reserve(count);
    if (!gl.check(first != 0, GL_OUT_OF_MEMORY)) return;
    for (GLsizei i = 0; i < count; ++i) names.put(first + i);
  }

 private:
  uint64_t first_gap(GLsizei count) const {
    uint64_t first = 1;
    for (const auto& [name, object] : objects_) {
      if (name >= first + count) break;
      first = uint64_t{name} + 1;
    }
    return first;
  }

  std::map<GLuint, Pointer> objects_;
};

// For glDelete*, which passes over the name 0.
template <typename Action>
void for_each_name(Context& gl, GLsizei count, const Numbers& names, Action action) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  for (GLsizei i = 0; i < count; ++i) {
    if (names.name(i) != 0) action(names.name(i));
  }
}

}  // namespace texsim::gl
