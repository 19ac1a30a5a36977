#include <fmt/format.h>

#include "command.hpp"
#include "common_options.hpp"
#include "texsim/stream/survey.hpp"

namespace texsim::cli {
namespace {

constexpr std::size_t kLabelWidth = 13;
constexpr std::size_t kLineWidth = 100;

// A label, then items joined by commas and wrapped. Nothing at all if there is no item.
template <typename Items>
void print_list(std::string_view label, const Items& items) {
  std::string line = fmt::format("{:<{}}", label, kLabelWidth);
  bool first = true;
  for (const std::string& item : items) {
    if (!first && line.size() + item.size() + 3 > kLineWidth) {
      fmt::print("{},\n", line);
      line.assign(kLabelWidth, ' ');
    } else if (!first) {
      line += ", ";
    }
    line += item;
    first = false;
  }
  if (!first) fmt::print("{}\n", line);
}

void print_row(std::string_view label, const std::string& text) {
  if (!text.empty()) print_list(label, std::vector{text});
}

void print_counts(std::string_view label, const stream::Counts& counts) {
  std::vector<std::string> items;
  for (const auto& [name, count] : counts) items.push_back(fmt::format("{} ({})", name, count));
  print_list(label, items);
}

std::string to_string(stream::Size size) { return fmt::format("{}x{}", size.width, size.height); }

void print_textures(const stream::TextureSurvey& textures) {
  if (textures.uploads == 0) return print_row("Textures", "none");
  std::vector items{fmt::format("{} images of level 0", textures.base_images),
                    "the largest " + to_string(textures.largest)};
  if (textures.not_power_of_two > 0) {
    items.push_back(fmt::format("{} not a power of two", textures.not_power_of_two));
  }
  print_list("Textures", items);
  print_row("Uploads", fmt::format("{}, of {} texels", textures.uploads, textures.texels));
  print_counts("Formats", textures.internal_formats);
  print_list("Filters", textures.filters);
}

std::string verdict(const stream::Survey& survey) {
  if (!survey.refusal.empty()) return "no: " + survey.refusal;
  return survey.result.unsupported.empty() ? "yes" : "yes, without what is unsupported";
}

class InfoCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("INPUT", input_, "An apitrace capture or a .gls script");
    board_.declare(options);
  }

  int run() override {
    const stream::Survey survey = stream::survey(input_, board_.board, board_.settings);
    print_row("Format", survey.format);
    print_row("Program", survey.program);
    print_row("Calls", std::to_string(survey.result.calls));
    print_row("Frames", std::to_string(survey.result.frames));
    std::vector<std::string> sizes;
    for (const stream::Size size : survey.frame_sizes) sizes.push_back(to_string(size));
    print_list("Size", sizes);
    print_textures(survey.textures);
    print_list("Features", survey.features);
    print_counts("Unsupported", survey.result.unsupported);
    print_counts("GL errors", survey.result.gl_errors);
    for (const std::string& warning : survey.result.warnings) print_row("Warning", warning);
    print_row("Replays", verdict(survey));
    return kDone;
  }

 private:
  std::string input_;
  BoardOptions board_;
};

const Registration<InfoCommand> kInfo("info",
                                      "Say what an input holds, and whether it will replay");

}  // namespace
}  // namespace texsim::cli
