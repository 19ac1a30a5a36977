#include "texsim/stream/trace/foreign.hpp"

#include <algorithm>
#include <utility>

namespace texsim::stream::trace {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kText = "a text file (the name of a script must end in .gls)";
constexpr std::string_view kPage = "a web page, perhaps saved in place of a download";

constexpr std::pair<std::string_view, std::string_view> kSignatures[] = {
    {"version https://git-lfs", "a Git LFS pointer (fetch the capture with `git lfs pull`)"},
    {"/annex/objects/", "a git-annex pointer (fetch the capture with `git annex get`)"},
    {"<!DOCTYPE", kPage},
    {"<!doctype", kPage},
    {"<html", kPage},
    {"\x89PNG", "a PNG image"},
    {"\xFF\xD8\xFF\xE0", "a JPEG image"},
    {"%PDF-", "a PDF document"},
    {"\177ELF", "a program (capture it with `apitrace trace`)"},
    {"RDOC", "a RenderDoc capture"},
    {"PK\3\4", "a zip archive (unpack it first)"},
    {"7z\xBC\xAF", "a 7-Zip archive (unpack it first)"},
    {"\xFD\x37zXZ", "an xz archive (unpack it first)"},
    {"BZh", "a bzip2 archive (unpack it first)"},
    {"\0\0\0\0\0\0\0\0"sv, "filled with zeros, as after an unfinished copy"},
    {"\xEF\xBB\xBF", kText},
};

bool is_text(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](char letter) {
    return (letter >= ' ' && letter <= '~') || letter == '\n' || letter == '\r' || letter == '\t';
  });
}

}  // namespace

std::string_view name_foreign_file(std::string_view start) {
  for (const auto& [signature, name] : kSignatures) {
    if (start.starts_with(signature)) return name;
  }
  // A Snappy trace that was cut in its first few bytes can look like text.
  const bool snappy_stub = start.starts_with("at") && start.size() < 6;
  return !snappy_stub && is_text(start) ? kText : "";
}

}  // namespace texsim::stream::trace
