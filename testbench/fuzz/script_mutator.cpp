// Mutates a script a call or an argument at a time, so that it still parses. The directed tests are
// then the seeds, and a finding is a test as it stands.
#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "play.hpp"
#include "texsim/stream/elements.hpp"
#include "texsim/stream/script/names.hpp"

namespace texsim::fuzz {
namespace {

namespace script = stream::script;

constexpr std::string_view kIntegers[] = {
    "0",  "0",    "1",    "1",    "2",     "2",     "3",          "4",          "4",          "5",
    "7",  "8",    "16",   "17",   "32",    "64",    "127",        "255",        "256",        "-1",
    "-7", "2048", "2049", "4096", "65535", "65536", "1073741824", "2147483647", "-2147483648"};
constexpr std::size_t kSmallIntegers = 17;  // these fit every type
constexpr std::string_view kReals[] = {"0",     "1",   "-1",    "0.5", "-0.25", "0.999",
                                       "3",     "100", "1e-30", "1e9", "-1e30", "3e38",
                                       "1e300", "inf", "-inf",  "nan"};

class Mutator {
 public:
  Mutator(std::string_view text, unsigned seed) : text_(text), random_(seed) {}

  std::string mutate() {
    switch (below(8)) {
      case 0: erase_line(); break;
      case 1: insert(text_); break;
      case 2:
      case 3: text_.insert(line().first, call()); break;
      default: change_word();
    }
    return text_;
  }

  // Copies a few lines of `other` to the start of a line.
  const std::string& insert(std::string_view other) {
    const std::size_t first = other.rfind('\n', below(other.size())) + 1;
    const std::size_t last = other.find('\n', first + below(300));
    const std::string lines = std::string(other.substr(first, last - first)) + '\n';
    return text_.insert(line().first, lines);
  }

 private:
  std::size_t below(std::size_t limit) { return limit == 0 ? 0 : random_() % limit; }

  template <typename Range>
  auto pick(const Range& range) {
    return range[below(std::size(range))];
  }

  // Its start and length.
  std::pair<std::size_t, std::size_t> line() {
    const std::size_t start = text_.rfind('\n', below(text_.size())) + 1;
    return {start, text_.find('\n', start) - start};
  }

  void erase_line() {
    const auto [start, length] = line();
    text_.erase(start, length);
  }

  // The next enum or number from a random place on.
  std::string_view word() {
    constexpr std::string_view kEdges = " \t\n,()[]|*";
    const std::string_view text = text_;
    for (std::size_t at = text.find_first_of(kEdges, below(text.size())); at < text.size();) {
      const std::size_t end = text.find_first_of(kEdges, ++at);
      const std::string_view found = text.substr(at, end - at);
      if (found.starts_with("GL_") || found.find_first_of("-0123456789") == 0) return found;
      at = end;
    }
    return {};
  }

  void change_word() {
    const std::string_view old = word();
    if (old.empty()) return;
    std::string replacement(below(3) == 0 ? pick(kReals) : pick(kIntegers));
    if (const auto value = gl::find_enum(old)) {
      replacement = below(2) == 0 ? gl::enum_name(*value + below(17) - 8) : enumerant();
    }
    text_.replace(old.data() - text_.data(), old.size(), replacement);
  }

  std::string enumerant() {
    const std::string_view used = word();
    if (below(2) == 0 && gl::find_enum(used)) return std::string(used);
    constexpr int kOldestNames = 1000;  // about as far as OpenGL 2.0
    gl::Enumerant row = pick(gl::all_enumerants());
    while (row.rank > kOldestNames) row = pick(gl::all_enumerants());
    return row.name;
  }

  std::string number(gl::Type type) {
    if (type == gl::Type::kEnum || (gl::size_of(type) == 4 && below(8) == 0)) return enumerant();
    if (stream::is_real(type)) return std::string(pick(kReals));
    return std::string(gl::size_of(type) < 4 ? kIntegers[below(kSmallIntegers)] : pick(kIntegers));
  }

  std::string argument(const gl::Parameter& parameter) {
    if (parameter.passing == gl::Passing::kScalar) return number(parameter.type);
    if (below(8) == 0) return below(2) == 0 ? "null" : "4";
    const bool fixed = parameter.extent == gl::Extent::kFixed;
    std::string list = std::string(script::name_of(parameter.type)) + '[';
    if (!fixed) list += std::to_string(1 + below(40)) + " * [";
    for (std::size_t left = fixed ? parameter.count : below(5); left > 0; --left) {
      list += number(parameter.type) + ' ';
    }
    return list + (fixed ? "]" : "]]");
  }

  std::string call() {
    gl::Function function = pick(gl::all_functions());
    while (!function.implemented()) function = pick(gl::all_functions());
    std::string text = function.name;
    for (const gl::Parameter& parameter : function.parameters()) text += ' ' + argument(parameter);
    return text + '\n';
  }

  std::string text_;
  std::minstd_rand random_;
};

std::size_t put(std::string_view text, std::uint8_t* out, std::size_t room) {
  if (text.size() > room) text = text.substr(0, text.rfind('\n', room - 1) + 1);
  return text.copy(reinterpret_cast<char*>(out), room);
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  return put(Mutator(as_text(data, size), seed).mutate(), data, room);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* a, std::size_t a_size,
                                                 const std::uint8_t* b, std::size_t b_size,
                                                 std::uint8_t* out, std::size_t room,
                                                 unsigned seed) {
  return put(Mutator(as_text(a, a_size), seed).insert(as_text(b, b_size)), out, room);
}

}  // namespace texsim::fuzz
