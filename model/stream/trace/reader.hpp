#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/container.hpp"
#include "texsim/stream/trace/parser.hpp"

namespace texsim::stream::trace {

// Where a trace's bytes come from.
struct Source {
  std::string name;
  std::uint64_t size = 0;  // 0 if unknown
  ReadBytes read;

  static Source file(const std::string& path);
  // The bytes must outlive the source.
  static Source memory(std::string name, std::string_view bytes);
};

// Reads an apitrace file call by call, in bounded memory.
// An empty, foreign or corrupt file is an io::InputError; one that merely stops early is not.
class Reader {
 public:
  explicit Reader(Source source);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  // False at the end.
  bool next(Call& call);

  const std::string& name() const { return source_.name; }
  std::string_view container() const { return container_->name; }
  const Header& header() const { return *header_; }
  bool has_size() const { return source_.size > 0; }
  double fraction() const;

  // Once at the end: a warning if the trace stops early, or else nothing.
  const std::string& truncation() const { return truncation_; }

 private:
  std::size_t read_bytes(std::span<char> buffer);
  void finish(bool inside_event);
  [[noreturn]] void fail(const Damage& damage) const;
  [[noreturn]] void fail_without_calls() const;
  [[noreturn]] void fail_as_foreign(std::string_view cause) const;

  Source source_;
  std::string start_;  // read ahead to tell the container
  std::uint64_t bytes_read_ = 0;
  const Container* container_ = nullptr;
  std::unique_ptr<Parser> parser_;
  const Header* header_ = nullptr;
  std::string truncation_;
};

}  // namespace texsim::stream::trace
