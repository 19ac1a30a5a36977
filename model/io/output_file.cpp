#include "texsim/io/output_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "texsim/io/error.hpp"

namespace texsim::io {
namespace {

namespace fs = std::filesystem;

std::string follow_links(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::canonical(path, error);
  return error ? path : target.string();
}

std::string temporary_beside(const std::string& target) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) return "";
  static std::atomic<unsigned> serial;
  // The host's name keeps jobs on a shared file system apart.
  char host[65] = {};
  ::gethostname(host, sizeof host - 1);
  return fs::path(target).replace_filename(
      fmt::format(".texsim-{}-{}-{}.tmp", host, ::getpid(), serial++));
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)),
      target_(follow_links(path_)),
      temporary_(temporary_beside(target_)),
      cleanup_(temporary_.c_str()),
      file_(std::fopen(temporary_path().c_str(), "wbe")) {
  if (file_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (file_ != nullptr) std::fclose(file_);
  if (!committed_ && !temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, file_) != 1) fail();
}

void OutputFile::commit() {
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  committed_ = true;
}

void OutputFile::fail() const {
  throw OutputError(fmt::format("{}: cannot write: {}", path_, std::strerror(errno)));
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void make_directories(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error)
    throw OutputError(fmt::format("{}: cannot make the folder: {}", path, error.message()));
}

}  // namespace texsim::io
