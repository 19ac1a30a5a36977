#include "texsim/report/replay/access_log.hpp"

#include <array>
#include <charconv>

namespace texsim::report {

AccessLog::AccessLog(const std::string& path, const config::BoardConfig& board)
    : file_(path), lines_(board), line_bytes_(board.cache.line) {}

void AccessLog::consume(const board::SharedChunk& chunk) {
  text_.clear();
  for (const board::Work& work : chunk->records) {
    if (const auto* batch = std::get_if<board::FragmentWork>(&work)) {
      lines_.for_each_lookup(*batch, 0, [this](uint32_t line) { add('0', line); });
    } else if (const auto* row = std::get_if<board::UploadWork>(&work)) {
      lines_.for_each_invalidation(*row, [this](uint32_t line) { add('5', line); });
    }
  }
  file_.write(text_);
}

void AccessLog::add(char label, uint32_t line) {
  std::array<char, 20> entry{label, ' '};
  char* end = std::to_chars(&entry[2], &entry.back(), line * line_bytes_, 16).ptr;
  *end++ = '\n';
  text_.append(entry.data(), end - entry.data());
}

}  // namespace texsim::report
