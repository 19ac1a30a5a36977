// The only file that includes CLI11, which is slow to compile.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "command.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/nearest_name.hpp"

namespace texsim::cli {
namespace {

constexpr int kInternalError = 70;
constexpr int kSignalBase = 128;

class Cli11Options final : public Options {
 public:
  explicit Cli11Options(CLI::App& app) : app_(app) {}

  void argument(const char* name, std::string& target, const char* help) override {
    app_.add_option(name, target, help)->type_name("")->required();
  }

  void arguments(const char* name, std::vector<std::string>& target, const char* help) override {
    collect(name, target, help)->type_name("")->expected(1, -1)->allow_extra_args()->required();
  }

  void optional_argument(const char* name, std::string& target, const char* help) override {
    app_.add_option(name, target, help)->type_name("");
  }

  void flag(const char* name, bool& target, const char* help) override {
    app_.add_flag(name, target, std::string(help));
  }

  void value(const char* name, const char* placeholder, std::string& target,
             const char* help) override {
    app_.add_option(name, target, help)->type_name(placeholder)->capture_default_str();
  }

  void repeated_value(const char* name, const char* placeholder, std::vector<std::string>& target,
                      const char* help) override {
    collect(name, target, help)->type_name(placeholder)->take_all();
  }

  void number(const char* name, int min, int max, int& target, const char* help) override {
    app_.add_option(name, target, help)
        ->type_name("N")
        ->check(CLI::Range(min, max).description(""));
  }

 private:
  CLI::Option* collect(const char* name, std::vector<std::string>& target, const char* help) {
    const CLI::callback_t keep = [&target](const CLI::results_t& words) {
      target = words;
      return true;
    };
    return app_.add_option(name, keep, help);
  }

  CLI::App& app_;
};

int fail(const std::string& message, int status) {
  std::fprintf(stderr, "texsim: %s\n", message.c_str());
  return status;
}

const CommandEntry& find_command(const std::string& word) {
  std::vector<std::string> names;
  for (const CommandEntry& entry : commands()) {
    if (word == entry.name) return entry;
    names.emplace_back(entry.name);
  }
  throw io::InputError("unknown command '" + word + "'; the nearest is '" +
                       io::nearest_name(word, names) + "' (see texsim --help)");
}

std::string explain_extra(const CLI::App& app, const std::string& word) {
  if (!word.starts_with('-')) return "unexpected argument '" + word + "'";
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    if (option->nonpositional()) names.push_back(option->get_name());
  }
  return "unknown option '" + word + "'; the nearest is '" + io::nearest_name(word, names) + "'";
}

// CLI11 reads "[a,b]" as two words. A NUL, which no argument can hold, hides the last bracket.
void parse_verbatim(CLI::App& app, int argc, char** argv) {
  std::vector<std::string> last_first;
  for (int i = argc - 1; i > 0; --i) {
    std::string& word = last_first.emplace_back(argv[i]);
    if (word.starts_with('[') && word.ends_with(']')) word.push_back('\0');
  }
  for (CLI::Option* option : app.get_options()) {
    option->transform([](const std::string& word) { return word.substr(0, word.find('\0')); });
  }
  app.parse(last_first);
}

int run_command(const CommandEntry& entry, int argc, char** argv) {
  CLI::App app(entry.summary, std::string("texsim ") + entry.name);
  app.get_formatter()->column_width(32);
  Cli11Options options(app);
  entry.command->declare(options);
  const std::string see_help = " (see " + app.get_name() + " --help)";
  try {
    parse_verbatim(app, argc, argv);
  } catch (const CLI::Success& help) {
    return app.exit(help);
  } catch (const CLI::ExtrasError&) {
    throw io::InputError(explain_extra(app, app.remaining().front()) + see_help);
  } catch (const CLI::ParseError& error) {
    throw io::InputError(error.what() + see_help);
  }
  io::catch_interrupts();
  return entry.command->run();
}

void print_overview(std::FILE* to) {
  std::sort(commands().begin(), commands().end(),
            [](const auto& a, const auto& b) { return std::strcmp(a.name, b.name) < 0; });
  std::fputs(
      "texsim: a cycle-approximate simulator of a 1990s texture-mapping board\n\n"
      "Usage: texsim COMMAND [ARGUMENT...]\n\n",
      to);
  for (const CommandEntry& entry : commands()) {
    std::fprintf(to, "  %-8s%s\n", entry.name, entry.summary);
  }
  std::fputs(
      "\n`texsim COMMAND --help` lists a command's options.\n"
      "Exit status: 0 done, 1 a check failed, 2 bad usage or input.\n",
      to);
}

int dispatch(int argc, char** argv) {
  if (argc < 2) {
    print_overview(stderr);
    return kBadInput;
  }
  const std::string word = argv[1];
  if (word == "--version") {
    std::puts("texsim " TEXSIM_VERSION);
    return kDone;
  }
  if (word != "--help" && word != "-h" && word != "help") {
    return run_command(find_command(word), argc - 1, argv + 1);
  }
  if (argc == 2) {
    print_overview(stdout);
    return kDone;
  }
  std::string help = "--help";
  char* words[] = {argv[2], help.data()};
  return run_command(find_command(argv[2]), 2, words);
}

int guarded_dispatch(int argc, char** argv) {
  try {
    const int status = dispatch(argc, argv);
    if (std::fflush(stdout) == 0) return status;
    return fail(std::string("cannot write standard output: ") + std::strerror(errno), kBadInput);
  } catch (const io::Interrupted& error) {
    return fail(error.what(), kSignalBase + io::interrupting_signal());
  } catch (const io::InputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const io::OutputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const std::bad_alloc&) {
    return fail("out of memory", kBadInput);
  } catch (const std::exception& error) {
    return fail(std::string("internal error: ") + error.what(), kInternalError);
  }
}

}  // namespace
}  // namespace texsim::cli

int main(int argc, char** argv) { return texsim::cli::guarded_dispatch(argc, argv); }
