#pragma once

#include <memory>
#include <vector>

#include "texsim/gl/binding.hpp"

namespace texsim::gl {

// How many elements gl.xml gives a pointer parameter in this call; 0 if it does not say.
size_t element_count(const Parameter& parameter, std::span<const Value> arguments);

// Calls in the form that Context::call takes, with copies of what their pointers pointed at.
class DisplayList {
 public:
  struct Command {
    const Function* function;
    size_t first_argument;
  };

  // Returns false if the call's CompileHook wants it executed instead.
  bool record(Context& gl, const Binding& binding, const Function& function,
              std::span<const Value> arguments);

  const std::vector<Command>& commands() const { return commands_; }
  // Those that decide which other lists run: glCallList, glCallLists and glListBase.
  const std::vector<Command>& nesting_commands() const { return nesting_commands_; }
  const Value* arguments(const Command& command) const {
    return arguments_.data() + command.first_argument;
  }
  size_t bytes() const {
    return (commands_.size() + nesting_commands_.size()) * sizeof(Command) +
           arguments_.size() * sizeof(Value) + data_bytes_;
  }

 private:
  void append_command(const Function& function);
  void append_prepared(RecordedCall& call);
  Value copy(const Memory& memory, size_t bytes);

  std::vector<Command> commands_;
  std::vector<Command> nesting_commands_;
  std::vector<Value> arguments_;
  std::vector<std::vector<uint8_t>> blocks_;  // none ever grows past its capacity
  size_t data_bytes_ = 0;
};

}  // namespace texsim::gl
