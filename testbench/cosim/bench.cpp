#include "bench.hpp"

#include <unistd.h>
#include <verilated_cov.h>

#include <cstdlib>
#include <string>

namespace texsim::bench {
namespace {

int seed() {
  const char* const text = std::getenv("TEXSIM_SEED");
  return text != nullptr ? std::stoi(text) : 1;
}

}  // namespace

Random::Random() : engine_(seed()) {}

Simulation::Simulation(int power_on) {
  constexpr int kRandomBits = 2;
  context_.threads(1);
  context_.randReset(kRandomBits);
  context_.randSeed(seed() + power_on);
}

void Simulation::save_coverage() {
  static int saved = 0;
  const char* const folder = std::getenv("TEXSIM_COVERAGE");
  if (folder == nullptr) return;
  const std::string name = std::to_string(getpid()) + "-" + std::to_string(saved++) + ".dat";
  context_.coveragep()->write((folder + ("/" + name)).c_str());
}

}  // namespace texsim::bench
