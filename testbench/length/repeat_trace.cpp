// usage: repeat_trace IN.trace TIMES OUT.trace
// Writes a trace that makes all of another's calls several times over, for scripts/bench-length.
#include "support/trace_containers.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/stream/trace/reader.hpp"

namespace texsim::test::trace {
namespace {

namespace read = stream::trace;

constexpr std::size_t kChunkBytes = 1 << 20;

Value encode(const read::Call& call, const read::Value& value) {
  using Kind = read::Value::Kind;
  std::vector<Value> elements;
  for (const read::Value& element : call.array(value)) elements.push_back(encode(call, element));
  switch (value.kind) {
    case Kind::kAbsent: return absent();
    case Kind::kNull: return null();
    case Kind::kInteger: return integer(value.integer);
    case Kind::kReal:
      return static_cast<float>(value.real) == value.real ? Value(value.real) : exact(value.real);
    case Kind::kPointer: return pointer(value.integer);
    case Kind::kBytes: return blob(call.blob(value));
    default: return array(elements);
  }
}

// One large texture can exceed what a reader accepts as a chunk.
void write_chunks(std::string_view stream, io::OutputFile& out) {
  for (std::size_t at = 0; at < stream.size(); at += kChunkBytes) {
    out.write(snappy_chunk(stream.substr(at, kChunkBytes)));
  }
}

void repeat(const std::string& from, int times, const std::string& to) {
  io::OutputFile out(to);
  out.write("at");
  Writer writer;
  for (int pass = 0; pass < times; ++pass) {
    read::Reader reader(read::Source::file(from));
    for (read::Call call; reader.next(call);) {
      std::vector<Value> arguments;
      arguments.reserve(call.arguments.size());
      for (const read::Value& value : call.arguments) arguments.push_back(encode(call, value));
      writer.on_thread(static_cast<int>(call.thread));
      writer.call(call.function->name, arguments, encode(call, call.result));
      if (writer.stream().size() >= kChunkBytes) write_chunks(writer.take(), out);
    }
  }
  write_chunks(writer.take(), out);
  out.commit();
}

}  // namespace
}  // namespace texsim::test::trace

int main(int argc, char** argv) try {
  if (argc != 4) throw std::invalid_argument("usage: repeat_trace IN.trace TIMES OUT.trace");
  texsim::test::trace::repeat(argv[1], std::stoi(argv[2]), argv[3]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
