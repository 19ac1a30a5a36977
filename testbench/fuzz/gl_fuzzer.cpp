// The GL front end and the driver, on scripts from script_mutator.cpp.
#include "play.hpp"
#include "texsim/stream/script/script_player.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace texsim;
  try {
    fuzz::play(*stream::script::make_player(fuzz::parse_script(fuzz::as_text(data, size)),
                                            fuzz::keep_going()));
  } catch (const io::InputError&) {
  }
  return 0;
}
