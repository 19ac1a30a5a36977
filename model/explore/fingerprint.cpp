#include "texsim/explore/fingerprint.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "texsim/io/input_file.hpp"
#include "texsim/io/interrupt.hpp"

namespace texsim::explore {

std::string fingerprint(std::string_view text) {
  return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

std::string file_fingerprint(const std::string& path, uint64_t most_mebibytes) {
  if (std::error_code absent; !std::filesystem::is_regular_file(path, absent)) return {};
  io::InputFile file(path);
  if (file.size() == 0) return {};
  std::string block(1 << 20, 0);
  std::string sum = std::to_string(file.size());
  for (size_t bytes = 0; most_mebibytes-- > 0 && (bytes = file.read(block)) != 0;) {
    io::throw_if_interrupted();
    sum += fingerprint({block.data(), bytes});
  }
  return fingerprint(sum);
}

}  // namespace texsim::explore
