// Text decoding and the script parser.
#include "play.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace texsim;
  try {
    fuzz::parse_script(fuzz::as_text(data, size));
  } catch (const io::InputError&) {
  }
  return 0;
}
