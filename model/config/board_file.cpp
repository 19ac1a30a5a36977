#include "texsim/config/board_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/spelling.hpp"
#include "texsim/io/text.hpp"

namespace texsim::config {
namespace {

namespace fs = std::filesystem;

constexpr int kLongestChain = 16;
constexpr size_t kLargestFile = 64U << 10;

struct Preset {
  std::string_view file;
  std::string_view text;
};

constexpr Preset kPresets[] = {
#include "presets.inc"
};

const Preset* find_preset(std::string_view name) {
  const std::string file = io::normalised(name) + ".toml";
  const auto* found = std::find_if(std::begin(kPresets), std::end(kPresets),
                                   [&](const Preset& preset) { return preset.file == file; });
  return found == std::end(kPresets) ? nullptr : found;
}

// A value in the spelling of --set.
std::string text_of(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  if (const auto* array = node.as_array()) {
    std::string list;
    for (const toml::node& item : *array) list += (list.empty() ? "" : ",") + text_of(item);
    return list;
  }
  throw io::InputError("expected a number, a quoted string or a list");
}

std::string toml_string(const std::string& text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
  return out.str();
}

// Text copied from a web page may hold no-break spaces, which TOML does not count as spaces.
std::string read_board_text(const fs::path& path) {
  std::string text = io::read_text(path.string(), kLargestFile);
  for (size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos;)
    text.erase(at, 1)[at] = ' ';
  if (io::trimmed(text).empty()) throw io::InputError(path.string() + ": the board file is empty");
  return text;
}

BoardFile read_chain(const std::string& name_or_path, const fs::path& folder, int depth);

class Reader {
 public:
  Reader(fs::path path, int depth) : path_(std::move(path)), depth_(depth) {}

  BoardFile read(std::string_view text) {
    const toml::table root = parse(text);
    for (const auto& [name, node] : root) {
      if (io::normalised(name) == "extends") at(node, [&, &base = node] { extend(text_of(base)); });
    }
    board_.config.name = path_.stem().string();
    read_table("", root);
    board_.estimates.merge(estimates_);
    return board_;
  }

 private:
  [[noreturn]] void fail(const toml::source_region& place, std::string_view cause) const {
    throw io::InputError(
        fmt::format("{}:{}:{}: {}", path_.string(), place.begin.line, place.begin.column, cause));
  }

  // Runs `step`, and gives its error the place of a key or a value.
  template <typename Located, typename Step>
  void at(const Located& located, Step step) const {
    try {
      step();
    } catch (const io::InputError& error) {
      fail(located.source(), error.what());
    }
  }

  toml::table parse(std::string_view text) const {
    try {
      return toml::parse(text);
    } catch (const toml::parse_error& error) {
      const bool in_value = error.description().find("table header") == std::string_view::npos &&
                            error.description().find("redefine") == std::string_view::npos;
      fail(error.source(),
           fmt::format("{}{}", error.description(),
                       in_value ? " (write key = value, with words and sizes in straight quotes: "
                                  "size = \"8K\")"
                                : ""));
    }
  }

  void extend(const std::string& base) {
    board_ = read_chain(base, path_.parent_path(), depth_ + 1);
    board_.description.clear();
    board_.notes.clear();
  }

  void read_table(const std::string& prefix, const toml::table& table) {
    for (const auto& [key, node] : table) {
      const std::string name = prefix + io::normalised(key);
      if (node.is_table()) {
        read_table(name + '.', *node.as_table());
      } else {
        read_entry(name, key, node);
      }
    }
  }

  void read_entry(const std::string& name, const toml::key& place, const toml::node& node) {
    if (!seen_.insert(name).second) fail(place.source(), name + " is set twice");
    std::string text;
    at(node, [&] { text = text_of(node); });
    if (name == "name") {
      board_.config.name = text;
    } else if (name == "description") {
      board_.description = text;
    } else if (name == "notes") {
      at(node, [&] { read_notes(node); });
    } else if (name == "estimates") {
      at(node, [&] { read_estimates(text); });
    } else if (name != "extends") {
      const Key* key = nullptr;
      at(place, [&] { key = &board_key(name); });
      at(node, [&] { set_value(board_.config, *key, text); });
      board_.estimates.erase(name);
    }
  }

  static const Key& board_key(const std::string& name) {
    static const std::vector<std::string> kHeadings{"extends", "name", "description", "notes",
                                                    "estimates"};
    const std::string last = name.substr(name.rfind('.') + 1);
    const std::string heading = io::nearest_name(last, kHeadings);
    if (heading == last) throw io::InputError(last + " must come before the first [section]");
    if (last == name && heading.starts_with(name.substr(0, 3))) {
      throw io::InputError(
          fmt::format("unknown entry '{}'; the nearest is '{}'", io::excerpt(name), heading));
    }
    return find_key(name);
  }

  void read_notes(const toml::node& node) {
    if (!node.is_array()) return board_.notes.push_back(text_of(node));
    for (const toml::node& note : *node.as_array()) board_.notes.push_back(text_of(note));
  }

  void read_estimates(const std::string& list) {
    for (const std::string& name : io::split(list, ',')) {
      if (!name.empty()) estimates_.emplace(find_key(name).name);
    }
  }

  fs::path path_;
  int depth_;
  BoardFile board_;
  std::set<std::string> seen_;
  std::set<std::string> estimates_;
};

BoardFile read_chain(const std::string& name_or_path, const fs::path& folder, int depth) {
  if (depth > kLongestChain) {
    throw io::InputError(
        fmt::format("more than {} boards extend each other; is there a loop?", kLongestChain));
  }
  if (const Preset* preset = find_preset(name_or_path)) {
    return Reader(preset->file, depth).read(preset->text);
  }
  const fs::path path = folder / name_or_path;
  std::error_code ignored;
  if (name_or_path.find_first_of("./") == std::string::npos &&
      !fs::is_regular_file(path, ignored)) {
    const std::vector<std::string> names = preset_names();
    throw io::InputError(fmt::format(
        "unknown board '{}'; the nearest is '{}' (presets: {})", io::excerpt(name_or_path),
        io::nearest_name(io::normalised(name_or_path), names), fmt::join(names, ", ")));
  }
  return Reader(path, depth).read(read_board_text(path));
}

std::string toml_value(const BoardConfig& board, const Key& key) {
  if (key.kind == KeyKind::kNames) {
    std::vector<std::string> names = board.texture.formats;
    for (std::string& name : names) name = toml_string(name);
    return fmt::format("[{}]", fmt::join(names, ", "));
  }
  const std::string value = short_value(board, key);
  const bool bare =
      key.is_flag() || (key.kind == KeyKind::kNumber && value == plain_value(board, key));
  return bare ? value : toml_string(value);
}

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  for (const Preset& preset : kPresets) names.push_back(fs::path(preset.file).stem().string());
  return names;
}

BoardFile read_board(const std::string& name_or_path, std::span<const std::string> settings) {
  BoardFile board = read_chain(name_or_path, {}, 0);
  for (const std::string& setting : settings) {
    try {
      apply_setting(board.config, setting);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("--set: {}", error.what()));
    }
    board.estimates.erase(io::normalised(setting.substr(0, setting.find('='))));
  }
  return board;
}

BoardConfig load_board(const std::string& name_or_path, std::span<const std::string> settings) {
  BoardConfig board = read_board(name_or_path, settings).config;
  try {
    validate(board);
  } catch (const io::InputError& error) {
    throw io::InputError(fmt::format("board {}: {}", name_or_path, error.what()));
  }
  return board;
}

std::string to_toml(const BoardFile& board) {
  std::string text = fmt::format("name = {}\n", toml_string(board.config.name));
  if (!board.description.empty()) {
    text += fmt::format("description = {}\n", toml_string(board.description));
  }
  if (!board.notes.empty()) {
    text += "notes = [\n";
    for (const std::string& note : board.notes) text += fmt::format("  {},\n", toml_string(note));
    text += "]\n";
  }
  std::string_view section;
  for (const Key& key : keys()) {
    const size_t dot = key.name.find('.');
    if (key.name.substr(0, dot) != section) {
      section = key.name.substr(0, dot);
      text += fmt::format("\n[{}]\n", section);
    }
    std::string note(key.unit);
    if (board.estimates.contains(std::string(key.name))) {
      note += note.empty() ? "estimate" : "; estimate";
    }
    const std::string entry =
        fmt::format("{} = {}", key.name.substr(dot + 1), toml_value(board.config, key));
    text += note.empty() ? entry + '\n' : fmt::format("{:<30} # {}\n", entry, note);
  }
  return text;
}

}  // namespace texsim::config
