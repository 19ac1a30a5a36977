#pragma once

#include <string>
#include <string_view>

#include "texsim/gl/context.hpp"

namespace texsim::gl {

// Follows the calls that a context does not carry out. It names those that a fuller driver would
// have taken, and keeps them from being mistaken later for something else.
class Omissions {
 public:
  // What the call in progress has reported so far.
  struct Outcome {
    GLenum error = GL_NO_ERROR;
    bool named = false;
  };
  Outcome outcome;

  // For a function that has no implementation, or none at the context's level.
  void note_absent(Context& gl, const Function& function);
  // For a call that has raised `outcome.error`.
  void note_rejected(Context& gl, const Function& function, const Value* arguments);

  // Whether the call is meant for a texture unit that a capture selected and the context lacks.
  // Carried out, it would change the unit that was selected before.
  bool misses_its_unit(const Context& gl, const Function& function, const Value* arguments) {
    return (absent_unit_ || absent_client_unit_) && follow_units(gl, function, arguments);
  }

  // `cause`, unless a call that supplies data was left out, which is then the likelier one.
  std::string explain_missing_data(std::string_view cause) const;

 private:
  bool follow_units(const Context& gl, const Function& function, const Value* arguments);
  void note_lost(const Function& function);

  bool absent_unit_ = false;
  bool absent_client_unit_ = false;
  const Function* lost_supplier_ = nullptr;
};

}  // namespace texsim::gl
