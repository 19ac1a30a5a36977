#include "texsim/report/reused_folder.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "texsim/explore/fingerprint.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/png.hpp"

namespace texsim::report {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPrevious = "/previous-results";
constexpr size_t kHeadBytes = 32 << 10;

struct ResultKind {
  const char* name;  // a pattern
  std::string_view start;
  std::string_view further_on;
};

constexpr std::array<ResultKind, 14> kResultKinds{{
    {"frame-[0-9]*.png", "\x89PNG", io::kPngMark},
    {"report.html", "<!DOCTYPE html>", "<title>texsim "},
    {"stats.json", "{\n  \"schema\": ", "\"first_frame\": "},
    {"verdict.json", "{\n  \"schema\": ", "\"recommended\": "},
    {"cosim.json", "{\n", "\"mismatches\": "},
    {"verify.json", "{\n  \"schema\": ", "\"worst_cycle_error_percent\": "},
    {"verify.html", "<!DOCTYPE html>", "<title>texsim verify"},
    {"junit.xml", "<?xml", "<testsuite name=\"texsim verify "},
    {"timeline.json", "{\"displayTimeUnit\"", R"("args":{"name":"board"})"},
    {"frames.csv", "frame,", "primitives,fragments,samples,"},
    {"textures.csv", "texture,gl_name,", ""},
    {"draws.csv", "frame,call,textures,", ""},
    {"sweep.csv", "trace,", ",sram_bits,"},
    {"failures.csv", "trace,", ",error\n"},
}};

std::string head_of(const fs::path& file) try {
  std::string head(kHeadBytes, 0);
  head.resize(io::InputFile(file).read(head));
  return head;
} catch (const io::InputError&) {
  return {};
}

bool is_result(const fs::path& file) {
  const std::string name = file.filename();
  if (name == "board.toml") {
    const std::string text = head_of(file);
    return text == sealed_board_file(std::string_view(text).substr(text.find('\n') + 1));
  }
  return std::any_of(kResultKinds.begin(), kResultKinds.end(), [&](const ResultKind& kind) {
    if (::fnmatch(kind.name, name.c_str(), 0) != 0) return false;
    const std::string head = head_of(file);
    return head.starts_with(kind.start) && head.find(kind.further_on) != std::string::npos;
  });
}

}  // namespace

ReusedFolder::ReusedFolder(std::string folder, std::vector<std::string> in_use)
    : folder_(std::move(folder)), in_use_(std::move(in_use)) {}

ReusedFolder::~ReusedFolder() {
  try {
    set_results_aside();
  } catch (const std::exception& error) {
    fmt::print(stderr, "texsim: {}\n", error.what());
  }
}

void ReusedFolder::set_results_aside() {
  if (std::exchange(set_aside_, true)) return;
  for (const std::string& result : results_in(folder_)) {
    const std::string previous = folder_ + kPrevious;
    io::make_directories(previous);
    std::error_code error;
    fs::rename(result, previous / fs::path(result).filename(), error);
    if (error && fs::exists(result)) {
      throw io::OutputError(
          fmt::format("{}: cannot move it to {}: {}", result, previous, error.message()));
    }
  }
}

void ReusedFolder::delete_previous_results() const {
  const std::vector<std::string> results = results_in(folder_ + kPrevious);
  std::error_code stays;
  for (const std::string& result : results) fs::remove(result, stays);
  if (!results.empty()) fs::remove(folder_ + kPrevious, stays);
}

std::vector<std::string> ReusedFolder::results_in(const std::string& folder) const {
  std::vector<std::string> results;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
    const auto is_this = [&](const std::string& input) {
      return fs::equivalent(input, entry.path(), absent);
    };
    if (fs::is_regular_file(entry.symlink_status(absent)) && is_result(entry.path()) &&
        std::none_of(in_use_.begin(), in_use_.end(), is_this)) {
      results.push_back(entry.path());
    }
  }
  return results;
}

std::string sealed_board_file(std::string_view toml) {
  return fmt::format("# Written by texsim ({})\n{}", explore::fingerprint(toml), toml);
}

}  // namespace texsim::report
