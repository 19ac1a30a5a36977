#include <gtest/gtest.h>

#include <vector>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/binding.hpp"
#include "texsim/stream/discarding_link.hpp"
#include "texsim/stream/record/pointed_data.hpp"

namespace texsim::stream::record {
namespace {

TEST(Recording, KnowsTheSizeOfEveryInputOfEveryImplementedFunction) {
  DiscardingLink link;
  driver::Driver driver(config::BoardConfig(), link);
  gl::Device device(driver, driver.board());
  const gl::Context context(device);
  int inputs = 0;
  for (const gl::Binding& binding : gl::all_bindings()) {
    const gl::Function& function = gl::all_functions()[binding.function];
    const std::string_view name = function.name;
    // Neither the calls that stand for others nor remarks are written.
    if ((binding.flags & gl::Binding::kForwards) != 0 || name.find("Debug") != name.npos ||
        name.ends_with("GREMEDY")) {
      continue;
    }
    const std::vector<gl::Value> arguments(function.parameter_count);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (function.parameters()[i].passing != gl::Passing::kInput) continue;
      ++inputs;
      EXPECT_TRUE(pointed_data(context, function, arguments, i, false)) << name;
    }
  }
  EXPECT_GT(inputs, 100);
}

}  // namespace
}  // namespace texsim::stream::record
