#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace texsim::stream::record {

// apitrace's Snappy container, written to a part file that commit() renames. Unlike an
// io::OutputFile, it shares no buffer with a forked child, and it is whole after each flush, so
// that it is of use if the program crashes. Failures are io::OutputErrors, and remove the part.
class ChunkFile {
 public:
  ChunkFile(std::string path, std::string part);
  ~ChunkFile() { discard(); }
  ChunkFile(const ChunkFile&) = delete;
  ChunkFile& operator=(const ChunkFile&) = delete;

  void put(char byte) { pending_ += byte; }
  void put(std::string_view bytes);
  void flush_if_full();
  void flush();
  void commit();

 private:
  void write(std::string_view bytes);
  void discard();
  [[noreturn]] void fail();

  std::string path_;
  std::string part_;
  int file_;
  bool started_ = false;
  std::string pending_;
  std::string packed_;
};

}  // namespace texsim::stream::record
