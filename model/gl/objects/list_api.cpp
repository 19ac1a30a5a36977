#include "texsim/gl/objects/list_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

class Nesting {
 public:
  explicit Nesting(ListState& list) : list_(list) { ++list_.depth; }
  ~Nesting() { --list_.depth; }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;

 private:
  ListState& list_;
};

// Only runaway recursion meets the nesting limit often, and millions of its draws would take hours.
constexpr uint64_t kCostOfTooDeep = kMaxCallsPerList / 1024;

bool spend_call(ListState& list) { return ++list.calls <= kMaxCallsPerList; }

void run_list(Context& gl, GLuint name) {
  State& state = gl.state();
  const DisplayList* list = state.shared->lists.find(name);
  if (list == nullptr) return;
  if (state.list.depth == kMaxListNesting) {
    state.list.calls += kCostOfTooDeep;
    return;
  }
  const Nesting nesting(state.list);
  for (const DisplayList::Command& command : list->commands()) {
    if (!spend_call(state.list)) return;
    gl.execute(*command.function, list->arguments(command));
  }
}

// 0 if glCallLists does not take the type.
size_t bytes_per_name(GLenum type) {
  if (type >= GL_2_BYTES && type <= GL_4_BYTES) return type - GL_2_BYTES + 2;
  return type >= GL_BYTE && type <= GL_FLOAT ? size_of(type_from_enum(type)) : 0;
}

GLuint load_name(GLenum type, const uint8_t* bytes) {
  if (type <= GL_FLOAT) return saturate<int64_t>(load_number(type_from_enum(type), bytes));
  GLuint name = 0;
  for (const uint8_t byte : std::span(bytes, bytes_per_name(type))) name = name << 8 | byte;
  return name;
}

// Counts the calls that lists would make without making them, and stops once past the limit.
class Forecast {
 public:
  explicit Forecast(const State& state) : lists_(state.shared->lists), base_(state.list_base) {}

  bool too_many() const { return calls_ > kMaxCallsPerList; }

  void call_list(GLuint name, unsigned depth = 0) {
    const DisplayList* list = lists_.find(name);
    if (list == nullptr) return;
    if (depth == kMaxListNesting) {
      calls_ += kCostOfTooDeep;
      return;
    }
    calls_ += list->commands().size();
    for (const DisplayList::Command& command : list->nesting_commands()) {
      if (too_many()) return;
      follow(command.function->name, list->arguments(command), depth + 1);
    }
  }

  void call_lists(GLenum type, std::span<const uint8_t> names, unsigned depth = 0) {
    const size_t step = bytes_per_name(type);
    const GLuint base = base_;
    for (size_t at = 0; at < names.size() && !too_many(); at += step) {
      ++calls_;
      call_list(base + load_name(type, &names[at]), depth);
    }
  }

 private:
  void follow(std::string_view function, const Value* arguments, unsigned depth) {
    if (function == "glListBase") {
      base_ = arguments[0].integer();
    } else if (function == "glCallList") {
      call_list(arguments[0].integer(), depth);
    } else {
      // compile_call_lists kept whole names of a valid type, or nothing.
      const Memory names = arguments[2].memory();
      call_lists(arguments[1].integer(), {names.data(), names.size}, depth);
    }
  }

  const NameTable<DisplayList>& lists_;
  GLuint base_;
  uint64_t calls_ = 0;
};

// Only the outermost call refuses, so that it happens once. The calls are counted again as they
// run, because a glPopAttrib can change the list base behind the forecast's back.
template <typename Predict, typename Run>
void within_budget(State& state, Predict predict, Run run) {
  if (state.list.depth > 0) return run();
  Forecast forecast(state);
  predict(forecast);
  state.list.calls = 0;
  if (!forecast.too_many()) run();
  if (forecast.too_many() || state.list.calls > kMaxCallsPerList) {
    throw Refusal("a display list that expands to more than 16,777,216 calls or keeps recursing");
  }
}

}  // namespace

GLuint gen_lists(Context& gl, GLsizei count) {
  if (!gl.check(count >= 0, GL_INVALID_VALUE) || count == 0) return 0;
  return gl.state().shared->lists.reserve(count);
}

void delete_lists(Context& gl, GLuint first, GLsizei count) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  SharedObjects& shared = *gl.state().shared;
  const auto& lists = shared.lists.all();
  for (auto at = lists.lower_bound(first); at != lists.end() && at->first - first < int64_t{count};
       ++at) {
    if (at->second) shared.list_bytes -= at->second->bytes();
  }
  shared.lists.erase(first, count);
}

bool is_list(Context& gl, GLuint name) { return gl.state().shared->lists.reserved(name); }

void new_list(Context& gl, GLuint name, GLenum mode) {
  ListState& list = gl.state().list;
  if (name == 0) return gl.error(GL_INVALID_VALUE);
  if (!one_of(mode, {GL_COMPILE, GL_COMPILE_AND_EXECUTE})) return gl.error(GL_INVALID_ENUM);
  if (list.open) return gl.error(GL_INVALID_OPERATION);
  list = {name, mode, std::make_shared<DisplayList>()};
}

void end_list(Context& gl) {
  ListState& list = gl.state().list;
  if (!list.open) return gl.error(GL_INVALID_OPERATION);
  SharedObjects& shared = *gl.state().shared;
  auto& stored = shared.lists.obtain(list.name);
  shared.list_bytes += list.open->bytes() - stored->bytes();
  stored = std::exchange(list, {}).open;
}

void list_base(Context& gl, GLuint base) { gl.state().list_base = base; }

void call_list(Context& gl, GLuint name) {
  within_budget(
      gl.state(), [&](Forecast& forecast) { forecast.call_list(name); },
      [&] { run_list(gl, name); });
}

void call_lists(Context& gl, GLsizei count, GLenum type, Memory names) {
  const size_t step = bytes_per_name(type);
  if (step == 0) return gl.error(GL_INVALID_ENUM);
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  if (names.is_null()) return;
  const uint8_t* bytes = names.require(count * step);
  State& state = gl.state();
  const GLuint base = state.list_base;
  const auto predict = [&](Forecast& forecast) {
    forecast.call_lists(type, {bytes, count * step});
  };
  within_budget(state, predict, [&] {
    for (GLsizei i = 0; i < count && spend_call(state.list); ++i) {
      run_list(gl, base + load_name(type, bytes + i * step));
    }
  });
}

bool compile_call_lists(Context& /*gl*/, RecordedCall& call) {
  const auto count = static_cast<GLsizei>(call.arguments[0].integer());
  const size_t size = std::max(count, 0) * bytes_per_name(call.arguments[1].integer());
  const Memory names = call.arguments[2].memory();
  if (!names.is_null()) call.keep(2, {names.require(size), names.data() + size});
  return true;
}

}  // namespace texsim::gl::api
