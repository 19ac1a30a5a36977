#include "texsim/stream/player.hpp"

#include "texsim/io/text.hpp"
#include "texsim/stream/script/script_player.hpp"
#include "texsim/stream/trace/trace_player.hpp"

namespace texsim::stream {

std::unique_ptr<Player> open(const std::string& path, const Options& options) {
  if (io::to_lower(path).ends_with(".gls")) {
    return script::make_player(script::parse(io::read_text(path), path), options);
  }
  return trace::make_player([path] { return trace::Source::file(path); }, options);
}

}  // namespace texsim::stream
