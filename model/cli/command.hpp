#pragma once

#include <memory>
#include <string>
#include <vector>

// A subcommand is one file, NAME_command.cpp, with a Command and its Registration.
namespace texsim::cli {

inline constexpr int kDone = 0;
inline constexpr int kCheckFailed = 1;
inline constexpr int kBadInput = 2;

// Binds a command's arguments to its members. An option that is absent leaves its member alone.
class Options {
 public:
  virtual ~Options() = default;

  // Required positional arguments. `arguments` takes one or more, and all that follows "--".
  virtual void argument(const char* name, std::string& target, const char* help) = 0;
  virtual void arguments(const char* name, std::vector<std::string>& target, const char* help) = 0;
  virtual void optional_argument(const char* name, std::string& target, const char* help) = 0;

  virtual void flag(const char* name, bool& target, const char* help) = 0;
  virtual void value(const char* name, const char* placeholder, std::string& target,
                     const char* help) = 0;
  virtual void repeated_value(const char* name, const char* placeholder,
                              std::vector<std::string>& target, const char* help) = 0;
  virtual void number(const char* name, int min, int max, int& target, const char* help) = 0;
};

class Command {
 public:
  virtual ~Command() = default;

  virtual void declare(Options& options) = 0;

  // Returns the exit status. An io::InputError or io::OutputError is printed, and gives kBadInput.
  // Ctrl-C only raises io::interrupted(), so a long loop must poll it.
  virtual int run() = 0;
};

struct CommandEntry {
  const char* name;
  const char* summary;
  std::unique_ptr<Command> command;
};

inline std::vector<CommandEntry>& commands() {
  static std::vector<CommandEntry> entries;
  return entries;
}

template <typename Kind>
struct Registration {
  Registration(const char* name, const char* summary) {
    commands().push_back({name, summary, std::make_unique<Kind>()});
  }
};

}  // namespace texsim::cli
