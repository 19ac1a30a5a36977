// The containers, the event parser, the window systems and the passing of arguments to GL.
#include "play.hpp"
#include "support/trace_writer.hpp"
#include "texsim/stream/trace/trace_player.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace texsim;
  // An input that starts like a bare stream gets a container, so that mutations reach the parser.
  const std::string_view input = fuzz::as_text(data, size);
  const bool bare = size > 0 && data[0] <= stream::trace::kNewestVersion;
  const std::string file = bare ? test::trace::as_snappy(input, 500) : std::string(input);
  try {
    fuzz::play(*stream::trace::make_player(
        [&] { return stream::trace::Source::memory("fuzz.trace", file); }, fuzz::keep_going()));
  } catch (const io::InputError&) {
  }
  return 0;
}
