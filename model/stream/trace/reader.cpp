#include "texsim/stream/trace/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/text.hpp"
#include "texsim/stream/trace/foreign.hpp"

namespace texsim::stream::trace {
namespace {

constexpr std::size_t kSniffedBytes = 64;

std::size_t take(std::string_view& from, std::span<char> to) {
  const std::size_t count = from.copy(to.data(), to.size());
  from.remove_prefix(count);
  return count;
}

}  // namespace

Source Source::file(const std::string& path) {
  const auto file = std::make_shared<io::InputFile>(path);
  return {path, file->size(), [file](std::span<char> buffer) { return file->read(buffer); }};
}

Source Source::memory(std::string name, std::string_view bytes) {
  return {std::move(name), bytes.size(),
          [bytes](std::span<char> buffer) mutable { return take(bytes, buffer); }};
}

Reader::Reader(Source source) : source_(std::move(source)), start_(kSniffedBytes, 0) {
  start_.resize(source_.read(start_));
  if (start_.empty()) throw io::InputError(fmt::format("{}: the file is empty", name()));
  if (const std::string_view kind = name_foreign_file(start_); !kind.empty()) {
    fail_as_foreign(fmt::format("it is {}", kind));
  }
  container_ = &find_container(start_);
  parser_ = std::make_unique<Parser>(
      container_->open([this](std::span<char> buffer) { return read_bytes(buffer); }));
  try {
    header_ = &parser_->read_header();
  } catch (const Cut&) {
    fail_without_calls();
  } catch (const Damage& damage) {
    fail(damage);
  }
}

bool Reader::next(Call& call) {
  try {
    if (parser_->next(call)) return true;
    finish(false);
  } catch (const Cut&) {
    finish(true);
  } catch (const Excess& excess) {
    throw io::InputError(fmt::format("{}: cannot read past call {}: {}", name(),
                                     parser_->calls_entered() - 1, excess.what()));
  } catch (const Damage& damage) {
    fail(damage);
  }
  return false;
}

double Reader::fraction() const {
  if (source_.size == 0) return 0;
  return std::min(1.0, static_cast<double>(bytes_read_) / static_cast<double>(source_.size));
}

std::size_t Reader::read_bytes(std::span<char> buffer) {
  std::string_view sniffed = start_;
  sniffed.remove_prefix(std::min<std::uint64_t>(bytes_read_, sniffed.size()));
  std::size_t count = take(sniffed, buffer);
  count += source_.read(buffer.subspan(count));
  bytes_read_ += count;
  return count;
}

void Reader::finish(bool inside_event) {
  const std::uint64_t calls = parser_->calls_entered();
  if (calls == 0) fail_without_calls();
  std::string where;
  if (inside_event || parser_->container_cut()) {
    where = fmt::format("it stops after call {}", calls - 1);
  } else if (const Call* call = parser_->oldest_unfinished()) {
    where = fmt::format("call {} ({}) never returned", call->number,
                        io::printable(call->function->name));
  } else {
    return;
  }
  truncation_ = fmt::format("{}: the trace is truncated: {}; only finished calls are replayed",
                            name(), where);
}

void Reader::fail(const Damage& damage) const {
  if (parser_->calls_entered() > 0) {
    throw io::InputError(
        fmt::format("{}: corrupt trace after call {}, at byte {} of its stream: {}", name(),
                    parser_->calls_entered() - 1, parser_->position(), damage.what()));
  }
  if (container_->signature.empty()) fail_without_calls();
  throw io::InputError(
      fmt::format("{}: corrupt, or not an apitrace capture: read as {}, it gives: {}", name(),
                  container(), damage.what()));
}

void Reader::fail_without_calls() const {
  // Brotli has no signature, so a file counts as a trace only once it has given a call.
  if (container_->signature.empty()) {
    fail_as_foreign("it holds no call as Snappy, gzip, Zstandard or Brotli data");
  }
  throw io::InputError(
      fmt::format("{}: the trace is empty: it ends before its first call (a program that is killed "
                  "by SIGKILL loses what the tracer has not yet written)",
                  name()));
}

void Reader::fail_as_foreign(std::string_view cause) const {
  throw io::InputError(fmt::format("{}: not an apitrace capture: {}", name(), cause));
}

}  // namespace texsim::stream::trace
