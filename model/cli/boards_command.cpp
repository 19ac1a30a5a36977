#include <fmt/format.h>

#include "command.hpp"
#include "common_options.hpp"
#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"

namespace texsim::cli {
namespace {

void print_presets() {
  constexpr std::string_view kRow = "{:<11}{:>4}{:>6}{:>8}{:>7}  {}\n";
  fmt::print(kRow, "Board", "MHz", "TMUs", "Memory", "Cache", "");
  for (const std::string& name : config::preset_names()) {
    const config::BoardFile board = config::read_board(name);
    const config::BoardConfig& keys = board.config;
    fmt::print(kRow, name, keys.clock.mhz, keys.tmu.count, config::short_size(keys.memory.size),
               config::short_size(keys.cache.size), board.description);
  }
  fmt::print("\n`texsim boards NAME` prints a board as a file to edit, with estimates marked.\n");
}

// In Markdown, which reads well in a terminal too.
void print_keys() {
  const config::BoardConfig reference;
  fmt::print("| Key | Default | Unit | Allowed | Timing only | Meaning |\n");
  fmt::print("| --- | --- | --- | --- | --- | --- |\n");
  for (const config::Key& key : config::keys()) {
    fmt::print("| `{}` | {} | {} | {} | {} | {} |\n", key.name, config::short_value(reference, key),
               key.unit, config::allowed_values(key),
               key.effect == config::Effect::kTiming ? "yes" : "no", key.help);
  }
}

class BoardsCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.optional_argument("NAME", name_, "A preset or a TOML file, to print with every key");
    options.repeated_value("--set", "KEY=VALUE", settings_, "Change a key first; may be repeated");
    options.flag("--keys", list_keys_, "List every key with its unit, range and meaning");
  }

  int run() override {
    if (list_keys_) {
      print_keys();
    } else if (name_.empty() && settings_.empty()) {
      print_presets();
    } else {
      const config::BoardFile board =
          config::read_board(name_.empty() ? BoardOptions().board : name_, settings_);
      config::validate(board.config);
      fmt::print("{}", config::to_toml(board));
    }
    return kDone;
  }

 private:
  std::string name_;
  std::vector<std::string> settings_;
  bool list_keys_ = false;
};

const Registration<BoardsCommand> kBoards("boards", "List the preset boards, or print one");

}  // namespace
}  // namespace texsim::cli
