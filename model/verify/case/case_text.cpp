#include "texsim/verify/case/case_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <sstream>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/spelling.hpp"
#include "texsim/verify/case/fields.hpp"

namespace texsim::verify {
namespace {

using Notation = Field::Notation;

std::string text_of_value(const Field& field, uint32_t index) {
  const int64_t value = field.get(index);
  if (field.notation == Notation::kName) return (*field.names)[value];
  if (field.notation == Notation::kDecimal || value == 0) return std::to_string(value);
  const auto real = std::bit_cast<float>(static_cast<uint32_t>(value));
  const bool as_real = field.notation == Notation::kFloat && !std::isnan(real);
  return as_real ? fmt::format("{}", real) : fmt::format("{:#x}", value);
}

// A list stops after its last value that is not the default.
std::string text_of_fields(std::span<const Field> fields, std::span<const Field> defaults) {
  std::string text;
  for (size_t place = 0; place < fields.size(); ++place) {
    const Field& field = fields[place];
    uint32_t count = field.count;
    while (count > 0 && field.get(count - 1) == defaults[place].get(count - 1)) --count;
    for (uint32_t index = 0; index < count; ++index) {
      text += (index == 0 ? fmt::format(" {}=", field.name) : ",") + text_of_value(field, index);
    }
  }
  return text;
}

size_t place_among(const Names& names, const std::string& word, std::string_view what) {
  const auto found = std::find(names.begin(), names.end(), io::normalised(word));
  if (found != names.end()) return found - names.begin();
  throw io::InputError(fmt::format("unknown {} '{}'; the nearest is '{}'", what, io::excerpt(word),
                                   io::nearest_name(word, names)));
}

template <class Value, class... Base>
bool read_all(std::string_view text, Value& value, Base... base) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
  return error == std::errc() && end == text.data() + text.size();
}

int64_t parse_value(const Field& field, const std::string& text) {
  if (field.notation == Notation::kName) return place_among(*field.names, text, field.name);
  const bool hex = text.starts_with("0x");
  if (field.notation == Notation::kFloat && !hex) {
    if (float real = 0; read_all(text, real)) return std::bit_cast<uint32_t>(real);
    throw io::InputError(fmt::format("{}: '{}' is no number", field.name, io::excerpt(text)));
  }
  int64_t value = 0;
  if (read_all(std::string_view(text).substr(hex ? 2 : 0), value, hex ? 16 : 10) &&
      value >= field.least && value <= field.most) {
    return value;
  }
  throw io::InputError(fmt::format("{}: '{}' is not a whole number from {} to {}", field.name,
                                   io::excerpt(text), field.least, field.most));
}

std::vector<uint8_t> parse_data(std::string_view digits) {
  std::vector<uint8_t> data((digits.size() + 1) / 2);
  for (size_t index = 0; index < data.size(); ++index) {
    if (digits.size() % 2 != 0 || !read_all(digits.substr(2 * index, 2), data[index], 16)) {
      throw io::InputError("data: expected two hexadecimal digits for each byte");
    }
  }
  return data;
}

void parse_fields(std::istream& words, const std::vector<Field>& fields, Upload* upload) {
  Names names;
  for (const Field& field : fields) names.emplace_back(field.name);
  if (upload != nullptr) names.emplace_back("data");
  for (std::string word; words >> word;) {
    const size_t equals = word.find('=');
    if (equals == std::string::npos) {
      throw io::InputError(fmt::format("'{}' is not NAME=VALUE", io::excerpt(word)));
    }
    const size_t place = place_among(names, word.substr(0, equals), "field");
    if (upload != nullptr && place == fields.size()) {
      upload->data = parse_data(word.substr(equals + 1));
      continue;
    }
    const Field& field = fields[place];
    const Names values = io::split(word.substr(equals + 1), ',');
    if (values.size() > field.count) {
      throw io::InputError(fmt::format("{}: more values than {}", field.name, field.count));
    }
    for (uint32_t index = 0; index < values.size(); ++index) {
      field.set(index, parse_value(field, values[index]));
    }
  }
}

void parse_line(const std::string& line, Case& work, const config::BoardConfig& board) {
  std::istringstream words(line.substr(0, line.find('#')));
  std::string first;
  if (!(words >> first)) return;
  Names statements = step_names();
  statements.insert(statements.end(), {"board", "start"});
  const size_t kind = place_among(statements, first, "statement");
  if (kind < step_names().size()) {
    Step& step = work.steps.emplace_back(default_step(kind));
    parse_fields(words, fields_of(step), std::get_if<Upload>(&step));
    return check_step(step, work.conditions, board_of(work, board));
  }
  if (!work.steps.empty()) throw io::InputError(first + " must come before the first step");
  if (statements[kind] == "start") return parse_fields(words, fields_of(work.conditions), nullptr);
  for (std::string setting; words >> setting;) work.settings.push_back(setting);
  board_of(work, board);
}

}  // namespace

std::string text_of(const Step& step) {
  Step copy = step;
  Step plain = default_step(step.index());
  std::string text = step_names()[step.index()] + text_of_fields(fields_of(copy), fields_of(plain));
  if (const auto* upload = std::get_if<Upload>(&step)) {
    text += fmt::format(" data={:02x}", fmt::join(upload->data, ""));
  }
  return text;
}

std::string text_of(const Case& work) {
  std::string text;
  if (!work.settings.empty()) text = fmt::format("board {}\n", fmt::join(work.settings, " "));
  Conditions conditions = work.conditions;
  Conditions plain;
  const std::string start = text_of_fields(fields_of(conditions), fields_of(plain));
  if (!start.empty()) text += "start" + start + '\n';
  for (const Step& step : work.steps) text += text_of(step) + '\n';
  return text;
}

Case parse_case(std::string_view text, const std::string& file, const config::BoardConfig& board) {
  Case work;
  const Names lines = io::split(text, '\n');
  for (size_t line = 0; line < lines.size(); ++line) {
    try {
      parse_line(lines[line], work, board);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("{}:{}: {}", file, line + 1, error.what()));
    }
  }
  if (work.steps.empty()) throw io::InputError(file + ": the case has no steps");
  return work;
}

}  // namespace texsim::verify
