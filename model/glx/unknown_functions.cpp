#include "unknown_functions.hpp"

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "entry_points.h"
#include "guard.hpp"
#include "session.hpp"
#include "texsim/io/text.hpp"

namespace texsim::glx {
namespace {

// GLVND asks for addresses under its own lock, so this must not wait for the board's.
std::mutex names_mutex;
std::vector<std::string> names;

std::string name_of(unsigned spare) {
  const std::lock_guard lock(names_mutex);
  return spare < names.size() ? names[spare] : "an unknown function";
}

}  // namespace

void* unknown_function(std::string_view name) {
  const std::lock_guard lock(names_mutex);
  const size_t spare = std::ranges::find(names, name) - names.begin();
  // The last is shared by all that come too late.
  if (spare == names.size() && spare + 1 < texsim_spare_count) names.emplace_back(name);
  return texsim_spare_entry_points[spare];
}

}  // namespace texsim::glx

int64_t texsim_call_spare(unsigned spare) {
  using namespace texsim;
  glx::guarded([&] { glx::count_unsupported(io::printable(glx::name_of(spare))); });
  return 0;
}
