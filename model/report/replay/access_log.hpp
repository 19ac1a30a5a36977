#pragma once

#include <string>

#include "texsim/board/timing/cache/cache_lines.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::report {

// Writes what TMU 0's cache sees, as Dinero text: "0 ADDRESS" for a lookup and "5 ADDRESS" for a
// line that is invalidated.
class AccessLog final : public board::WorkSink {
 public:
  AccessLog(const std::string& path, const config::BoardConfig& board);

  void consume(const board::SharedChunk& chunk) override;
  void commit() { file_.commit(); }

 private:
  void add(char label, uint32_t line);

  io::OutputFile file_;
  board::CacheLines lines_;
  uint64_t line_bytes_;
  std::string text_;
};

}  // namespace texsim::report
