#include "recording_target.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <vector>

#include "texsim/io/error.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::cli {
namespace {

namespace fs = std::filesystem;

// Those of processes that are gone.
std::vector<fs::path> abandoned_parts(const fs::path& parts) {
  const std::string start = parts.filename();
  std::vector<fs::path> found;
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(parts.parent_path(), unreadable)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(start) && kill(std::atoi(name.c_str() + start.size()), 0) != 0) {
      found.push_back(entry.path());
    }
  }
  return found;
}

}  // namespace

fs::file_time_type stamp_of(const fs::path& file) {
  std::error_code missing;
  return fs::last_write_time(file, missing);
}

RecordingTarget::RecordingTarget(const std::string& name) : name_(name), stamp_(stamp_of(name)) {
  std::error_code missing;
  if (fs::exists(name, missing) && !fs::is_regular_file(name, missing)) {
    throw io::OutputError(fmt::format("{}: cannot record to a folder, pipe or device", name));
  }
  const io::OutputFile trial(name);
  path_ = fs::weakly_canonical(fs::absolute(name));
  parts_ = path_.parent_path() / fmt::format(".texsim-{}-recording-", getpid());
}

std::string RecordingTarget::settle() const {
  const std::vector<fs::path> parts = abandoned_parts(parts_);
  const bool finished = stamp_of(path_) != stamp_;
  fs::path longest;
  uintmax_t size = 0;
  for (const fs::path& part : parts) {
    if (fs::file_size(part) > size) size = fs::file_size(longest = part);
  }
  if (!finished && size > 0) fs::rename(longest, path_);
  for (const fs::path& part : parts) fs::remove(part);

  if (finished) return fmt::format("recorded {}", name_);
  if (size == 0) return fmt::format("nothing was recorded, so {} was not written", name_);
  return fmt::format("recorded {} as far as the last frame before the program's abrupt end", name_);
}

}  // namespace texsim::cli
