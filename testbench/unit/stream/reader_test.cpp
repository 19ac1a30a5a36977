#include "texsim/stream/trace/reader.hpp"

#include <gmock/gmock.h>

#include <random>

#include "support/trace_containers.hpp"
#include "texsim/io/error.hpp"
#include "texsim/stream/trace/read_ahead.hpp"

namespace texsim::test::trace {
namespace {

using namespace std::string_literals;
using stream::trace::Call;
using stream::trace::Reader;
using stream::trace::Source;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

std::string show(const Call& call, const stream::trace::Value& value) {
  using Kind = stream::trace::Value::Kind;
  std::string elements;
  for (const auto& element : call.array(value)) elements += ' ' + show(call, element);
  switch (value.kind) {
    case Kind::kAbsent: return "?";
    case Kind::kNull: return "null";
    case Kind::kInteger: return std::to_string(value.integer);
    case Kind::kReal: return std::to_string(value.real);
    case Kind::kPointer: return '@' + std::to_string(value.integer);
    case Kind::kBytes: return '"' + std::string(call.blob(value)) + '"';
    default: return '[' + elements + " ]";
  }
}

// "NUMBER/THREAD NAME ARGUMENT... = RESULT"
std::string show(const Call& call) {
  std::string line =
      std::to_string(call.number) + '/' + std::to_string(call.thread) + ' ' + call.function->name;
  for (const auto& argument : call.arguments) line += ' ' + show(call, argument);
  return line + " = " + show(call, call.result);
}

struct Reading {
  std::vector<std::string> calls;
  std::string container;
  std::string truncation;
  std::string error;
  bool operator==(const Reading&) const = default;
};

Reading read(const Bytes& file, bool threaded = false) {
  Reading reading;
  try {
    Reader reader(Source::memory("t.trace", file));
    reading.container = reader.container();
    stream::trace::ReadAhead batches(reader, threaded);
    for (auto calls = batches.next(); !calls.empty(); calls = batches.next()) {
      for (const Call& call : calls) reading.calls.push_back(show(call));
    }
    reading.truncation = reader.truncation();
  } catch (const io::InputError& error) {
    reading.error = error.what();
  }
  return reading;
}

constexpr int kLongCalls = 9000;

const Bytes& long_stream() {
  static const Bytes kStream = [] {
    std::mt19937 random(1);
    Writer writer;
    for (int i = 0; i < kLongCalls; ++i) {
      writer.call("f", {i, blob(Bytes(i % 1000 == 0 ? 5000 : 20, 'x') + std::to_string(random()))});
    }
    return writer.stream();
  }();
  return kStream;
}

TEST(TraceReader, ReadsAStreamSpelledOutByteByByte) {
  const Bytes stream =
      "\6\1\14process.name\3app\0"s
      "\0\0\5\7glBegin\1\4mode\1\0\11\2\1\14GL_TRIANGLES\4\4\4\4\0"s
      "\1\0\0"s
      "\0\3\5\1\0\11\2\4\7\0"s
      "\1\1\0"s;
  const Bytes file = as_snappy(stream);
  EXPECT_THAT(read(file).calls, ElementsAre("0/0 glBegin 4 = ?", "1/3 glBegin 7 = ?"));
  const Reader reader(Source::memory("t.trace", file));
  EXPECT_EQ(reader.header().version, 6U);
  EXPECT_EQ(reader.header().semantic_version, 1U);
  EXPECT_EQ(reader.header().properties.at("process.name"), "app");
}

TEST(TraceReader, DecodesThreadsAndEnumsByVersion) {
  for (int version = 0; version <= 6; ++version) {
    const Bytes definition = text("GL_X") + Value(-9).bytes;
    const Bytes first = version < 3 ? definition : number(1) + definition + Value(-9).bytes;
    const Bytes again = version < 3 ? "" : Value(-9).bytes;
    Writer writer(version);
    writer.on_thread(2).call("f", {Value("\11\1" + first), Value("\11\1" + again)}, 300);
    const Reading reading = read(as_snappy(writer.stream()));
    EXPECT_THAT(reading.calls, ElementsAre(version < 4 ? "0/0 f -9 -9 = 300" : "0/2 f -9 -9 = 300"))
        << "version " << version << reading.error;
    EXPECT_THAT(reading.truncation, IsEmpty());
  }
}

TEST(TraceReader, DecodesEveryKindOfValueAcrossChunkEdges) {
  const Bytes flags = number(1) + text("BIT") + number(256);
  const Bytes members = text("Pair") + number(2) + text("a") + text("b");
  Writer writer;
  writer.call("f", {null(), Value("\1"s), Value("\2"s), 0.5, Value("\6" + raw<double>({-2.25})),
                    Value("\7" + text("hi")), absent(), pointer(1ULL << 40)});
  writer.call("g", {Value("\12\1" + flags + number(16640)), Value("\12\1" + number(1)),
                    Value("\14\1" + members + Value(1).bytes + array({2, blob("b")}).bytes),
                    Value("\16" + blob("shown").bytes + Value(8).bytes),
                    Value("\17" + number(2) + number(0x20AC) + number('x'))});
  for (const std::size_t chunk : {1, 3, 1000}) {
    EXPECT_THAT(read(as_snappy(writer.stream(), chunk)).calls,
                ElementsAre(R"(0/0 f null 0 1 0.500000 -2.250000 "hi" ? @1099511627776 = ?)",
                            R"(1/0 g 16640 1 [ 1 [ 2 "b" ] ] 8 "" = ?)"));
  }
}

TEST(TraceReader, SkipsBacktracesAndFlagsAndTakesOutputsFromTheLeave) {
  const Bytes frame = "\1" + text("lib") + "\2" + text("main") + "\3" + text("a.c") + "\4\77\5\77";
  const Bytes backtrace = "\4\2\11" + frame + byte(0) + "\11";
  Writer writer;
  writer.leave(writer.enter("f", {1, 2}), 5, backtrace + "\5\1" + "\1\1" + array({9}).bytes);
  EXPECT_THAT(read(as_snappy(writer.stream())).calls, ElementsAre("0/0 f 1 [ 9 ] = 5"));
}

TEST(TraceReader, DeliversCallsAsTheyLeave) {
  Writer writer;
  const int a = writer.on_thread(0).enter("a", {blob("first")});
  const int b = writer.on_thread(1).enter("b", {blob("second")});
  writer.on_thread(2).call("c").leave(a, 1).leave(77, blob("stray")).leave(b, 2);
  EXPECT_THAT(read(as_snappy(writer.stream())).calls,
              ElementsAre("2/2 c = ?", R"(0/0 a "first" = 1)", R"(1/1 b "second" = 2)"));
}

TEST(TraceReader, EveryContainerGivesTheSameCallsWithOrWithoutAThread) {
  Reading expected = read(as_snappy(long_stream()));
  ASSERT_EQ(expected.calls.size(), kLongCalls);
  for (const auto& [name, pack] : kContainers) {
    expected.container = name;
    EXPECT_TRUE(read(pack(long_stream()), false) == expected) << name;
    EXPECT_TRUE(read(pack(long_stream()), true) == expected) << name;
  }
}

TEST(TraceReader, ACutContainerGivesAPrefixAndAWarning) {
  const Reading whole = read(as_snappy(long_stream()));
  for (const auto& [name, pack] : kContainers) {
    const Bytes file = pack(long_stream());
    for (const std::size_t size : {file.size() / 2, file.size() - 1}) {
      const Reading cut = read(file.substr(0, size), true);
      EXPECT_THAT(cut.error, IsEmpty()) << name;
      EXPECT_THAT(cut.truncation, HasSubstr("t.trace: the trace is truncated")) << name;
      EXPECT_GT(cut.calls.size(), kLongCalls / 4) << name;
      EXPECT_TRUE(std::equal(cut.calls.begin(), cut.calls.end(), whole.calls.begin())) << name;
    }
  }
}

TEST(TraceReader, ACutChunkThatOverrunsItsOwnSizeIsCorrupt) {
  // Seven of nine bytes: a size of 1, then more than one byte of literals.
  const Bytes file("at\x09\0\0\0\x01\0\0\0\0\x1b\x04", 13);
  EXPECT_THAT(read(file).error, HasSubstr("Snappy chunk does not decode"));
}

TEST(TraceReader, WhatAForkedChildWroteTooIsReadOnce) {
  const Bytes text(80, 'x');
  Writer writer;
  const Bytes start = writer.call("a", {blob(text)}).stream();
  const Bytes first = writer.call("b").take();
  const Bytes middle = writer.call("c", {blob(text)}).stream();
  const Bytes second = writer.call("d").take();
  const Bytes forked = "at" + snappy_chunk(start) + snappy_chunk(start) + snappy_chunk(first) +
                       snappy_chunk(middle) + as_snappy(second).substr(2);
  const Reading reading = read(forked);
  EXPECT_EQ(reading.calls.size(), 4U);
  EXPECT_EQ(reading, read(as_snappy(first + second)));

  const Reading cut = read(forked.substr(0, forked.size() - (second.size() - middle.size()) - 9));
  EXPECT_EQ(cut.calls.size(), 3U);
  EXPECT_THAT(cut.truncation, HasSubstr("after call 2"));
}

TEST(TraceReader, EqualChunksInsideABlobAreAllRead) {
  const Bytes zeros(1000, 0);
  Writer writer;
  writer.call("f", {blob(zeros)});
  EXPECT_THAT(read(as_snappy(writer.stream(), 100)).calls,
              ElementsAre("0/0 f \"" + zeros + "\" = ?"));
}

TEST(TraceReader, ACutAtAnyByteIsNeverCalledCorruption) {
  Writer writer;
  const std::size_t first_call = as_snappy(writer.call("f", {1}).stream()).size();
  writer.call("g", {array({1, 2.0}), blob("data")}, 3).call("f", {300});
  const Bytes file = as_snappy(writer.stream());
  for (std::size_t size = first_call; size < file.size(); ++size) {
    const Reading cut = read(file.substr(0, size));
    EXPECT_THAT(cut.error, IsEmpty()) << size;
    EXPECT_THAT(cut.truncation, Not(IsEmpty())) << size;
    EXPECT_THAT(cut.calls.size(), AllOf(testing::Ge(1U), testing::Le(2U))) << size;
  }
}

TEST(TraceReader, ACallThatNeverReturnsIsNamedAndNotDelivered) {
  Writer writer;
  writer.call("f").enter("glFinish");
  const Reading reading = read(as_snappy(writer.stream()));
  EXPECT_THAT(reading.calls, ElementsAre("0/0 f = ?"));
  EXPECT_THAT(reading.truncation, HasSubstr("call 1 (glFinish) never returned"));
}

TEST(TraceReader, CorruptionIsAnErrorAfterTheCallsBeforeIt) {
  const auto with_argument = [](const Bytes& value) { return "\0\0\7\1\0"s + value; };
  Bytes nested;
  for (int i = 0; i < 100; ++i) nested += "\13\1";
  const std::pair<Bytes, const char*> cases[] = {
      {"\2", "unknown event 0x02"},
      {"\0\0\7\3"s, "unknown call detail 0x03"},
      {with_argument("\20"), "unknown value tag 0x10"},
      {with_argument("\4" + Bytes(11, '\x80')), "longer than ten bytes"},
      {with_argument("\10" + number(~0ULL)), "blob size 18446744073709551615 is past the limit"},
      {with_argument("\13" + number(1ULL << 32)), "array length 4294967296 is past the limit"},
      {with_argument("\13" + number(1 << 30) + "\4\1"), "1073741824 runs past the end of the file"},
      {with_argument(nested), "nesting depth 33 is past the limit of 32"},
      {with_argument("\11\1\0\5"s), "unknown integer tag 0x05"},
      {"\0\0\7\1"s + number(64), "argument position 64"},
      {"\0\0\10"s + number(1 << 20), "string length 1048576"},
      {"\0\0\7\4\1\1\6"s, "unknown stack frame field 0x06"},
  };
  for (const auto& [tail, cause] : cases) {
    const Bytes file = as_snappy(Writer().call("f").stream() + tail);
    const Reading reading = read(file);
    EXPECT_THAT(reading.error,
                AllOf(HasSubstr("t.trace: corrupt trace after call"), HasSubstr(cause)));
    EXPECT_THAT(reading.calls, ElementsAre("0/0 f = ?"));
    EXPECT_TRUE(read(file, true) == reading) << cause;
  }
}

TEST(TraceReader, TooManyUnfinishedCallsAreALimitAndNotCorruption) {
  Writer writer;
  for (int i = 0; i < 2000; ++i) writer.enter("f");
  EXPECT_EQ(read(as_snappy(writer.stream())).error,
            "t.trace: cannot read past call 1024: more than 1024 calls are unfinished at once");
}

TEST(TraceReader, ADamagedContainerIsCorrupt) {
  const Bytes good = as_snappy(Writer().call("f").stream());
  Bytes wrong_checksum = as_gzip(long_stream());
  wrong_checksum[wrong_checksum.size() - 6] ^= 1;
  const std::pair<Bytes, const char*> cases[] = {
      {good + "\xFF\xFF\xFF\xFF", "claims 4294967295 bytes"},
      {good + "\5\0\0\0"s + number(1 << 30), "claims to hold 1073741824"},
      {good + "\3\0\0\0\4\1\1"s, "does not decode"},
      {good + "\11\0\0\0\1\0x"s, "wrong length"},
      {wrong_checksum, "gzip: incorrect data check"},
      {as_zstd(long_stream()) + "rubbish", "Zstandard"},
      {as_brotli(long_stream()) + "rubbish", "data follows"},
  };
  for (const auto& [file, cause] : cases) {
    EXPECT_THAT(read(file).error, AllOf(HasSubstr("corrupt trace"), HasSubstr(cause)));
  }
}

TEST(TraceReader, EmptyAndForeignFilesAreNamed) {
  const std::pair<Bytes, const char*> cases[] = {
      {"", "the file is empty"},
      {"at", "the trace is empty"},
      {as_snappy(Writer().stream()), "the trace is empty"},
      {"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 5\n", "Git LFS pointer"},
      {"<!DOCTYPE html><title>404</title>", "a web page"},
      {"\x89PNG\r\n\x1A\n", "a PNG image"},
      {"attention, this is text\n", "a text file"},
      {Bytes(100, 0), "filled with zeros"},
      {Writer().call("f").stream(), "not an apitrace capture"},
      {as_gzip("hello"), "not an apitrace capture"},
      {as_snappy("\7\7"), "format version 7"},
  };
  for (const auto& [file, cause] : cases) {
    EXPECT_THAT(read(file).error, AllOf(testing::StartsWith("t.trace: "), HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace texsim::test::trace
