#include "texsim/gl/omissions.hpp"

#include <algorithm>
#include <optional>

#include "texsim/gl/claims.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

bool contains(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

// Rejecting one of these leaves the picture as it would have been.
bool changes_nothing(const Function& function, const Value* arguments) {
  const std::string_view name = function.core().name;
  if (name == "glEnable") return enum_name(arguments[0].integer()).starts_with("GL_DEBUG_");
  return function.is_query() || name == "glHint" || name.starts_with("glDisable");
}

// The argument, if it is in a place where an enumerant can have caused that error.
std::optional<GLenum> suspect(const Parameter& parameter, const Value& argument, GLenum error) {
  const std::string_view name = parameter.name;
  const bool internal_format = name == "internalformat" || name == "internalFormat";
  if (!internal_format && error != GL_INVALID_ENUM) return std::nullopt;
  if (!internal_format && parameter.type != Type::kEnum && !name.starts_with("param")) {
    return std::nullopt;
  }
  if (parameter.passing == Passing::kScalar) return static_cast<GLenum>(argument.integer());
  const Memory memory = argument.memory();
  if (parameter.passing == Passing::kOutput || memory.size < size_of(parameter.type)) {
    return std::nullopt;
  }
  return Numbers(parameter.type, memory.data(), 1).enumerant();
}

bool is_unit_switch(GLenum capability) {
  return one_of(capability, {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                             GL_TEXTURE_RECTANGLE, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T,
                             GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q});
}

bool uses_active_unit(const Context& gl, std::string_view name, const Value* arguments) {
  if (name == "glEnable" || name == "glDisable") return is_unit_switch(arguments[0].integer());
  if (contains(name, {"Matrix", "glRotate", "glScale", "glTranslate", "glOrtho", "glFrustum"})) {
    return name != "glMatrixMode" && gl.state().transform.matrix_mode == GL_TEXTURE;
  }
  return contains(name, {"glBindTexture", "glGenerateMipmap", "TexEnv", "TexGen", "TexParameter",
                         "TexImage", "TexSubImage", "TexStorage"});
}

bool uses_client_unit(std::string_view name, const Value* arguments) {
  return name == "glTexCoordPointer" ||
         (name.ends_with("ClientState") && arguments[0].integer() == GL_TEXTURE_COORD_ARRAY);
}

}  // namespace

void Omissions::note_absent(Context& gl, const Function& function) {
  if (function.is_query()) return;
  gl.unsupported(function.name);
  note_lost(function);
}

void Omissions::note_rejected(Context& gl, const Function& function, const Value* arguments) {
  const Outcome raised = std::exchange(outcome, {});
  if (changes_nothing(function, arguments)) return;
  const std::string_view name = function.core().name;
  // A vertex array remembers its own rejected pointer.
  if (!name.ends_with("Pointer")) note_lost(function);
  if (raised.named) {
    absent_unit_ = absent_unit_ || name == "glActiveTexture";
    absent_client_unit_ = absent_client_unit_ || name == "glClientActiveTexture";
    return;
  }
  const auto parameters = function.core().parameters();
  for (size_t i = 0; i < parameters.size(); ++i) {
    const std::optional<GLenum> value = suspect(parameters[i], arguments[i], raised.error);
    if (value && is_unclaimed(gl, *value)) return gl.unsupported(enum_name(*value));
  }
}

void Omissions::note_lost(const Function& function) {
  const std::string_view name = function.name;
  if (contains(name, {"Buffer", "Pointer", "Array", "PixelStore"}) &&
      !contains(name, {"Draw", "glRead", "glClear", "Element", "glSelect", "glFeedback"})) {
    lost_supplier_ = &function;
  }
}

bool Omissions::follow_units(const Context& gl, const Function& function, const Value* arguments) {
  const std::string_view name = function.core().name;
  const auto restores = [](const auto& stack, GLbitfield group) {
    return !stack.empty() && (stack.back().mask & group) != 0;
  };
  const State& state = gl.state();
  if (name == "glActiveTexture" ||
      (name == "glPopAttrib" && restores(state.attribute_stack, GL_TEXTURE_BIT))) {
    absent_unit_ = false;
  }
  if (name == "glClientActiveTexture" ||
      (name == "glPopClientAttrib" && restores(state.client_stack, GL_CLIENT_VERTEX_ARRAY_BIT))) {
    absent_client_unit_ = false;
  }
  return (absent_unit_ && uses_active_unit(gl, name, arguments)) ||
         (absent_client_unit_ && uses_client_unit(name, arguments));
}

std::string Omissions::explain_missing_data(std::string_view cause) const {
  if (lost_supplier_ == nullptr) return std::string(cause);
  return std::string("a call that lacks data since ") + lost_supplier_->name +
         " was not carried out";
}

}  // namespace texsim::gl
