#pragma once

#include <verilated.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <random>

// What every RTL bench needs: a clock, a reset, seeded randomness and the two ends of a handshake.
namespace texsim::bench {

// Seeded by $TEXSIM_SEED, or 1.
class Random {
 public:
  Random();

  uint32_t word() { return engine_(); }
  uint32_t between(uint32_t low, uint32_t high) {
    return low + word() % (uint64_t{high} - low + 1);
  }
  bool percent(uint32_t chance) { return between(0, 99) < chance; }

  // How often one side of a handshake is willing, in percent: always, mostly or seldom.
  uint32_t pace() { return one_of(std::array{100U, 100U, 70U, 25U}); }

  template <typename Items>
  typename Items::value_type one_of(const Items& items) {
    return items[between(0, items.size() - 1)];
  }

  template <size_t kWords>
  std::array<uint32_t, kWords> words() {
    std::array<uint32_t, kWords> result;
    std::generate(result.begin(), result.end(), [this] { return word(); });
    return result;
  }

 private:
  std::mt19937 engine_;
};

// Registers start with random contents, so that a missing reset shows. Each `power_on` gives
// others.
class Simulation {
 public:
  explicit Simulation(int power_on = 0);
  VerilatedContext* context() { return &context_; }

  // Writes a file into the folder $TEXSIM_COVERAGE, if that is set.
  void save_coverage();

 private:
  VerilatedContext context_;
};

// A Verilated module. Inputs start random too, so set every valid low before reset(). One cycle is:
// set the inputs, settle(), read the outputs, tick().
template <typename Model>
class Bench {
 public:
  Bench() : Bench(0) {}
  explicit Bench(int power_on) : simulation_(power_on), model_(simulation_.context()) {}
  Bench(const Bench&) = delete;
  ~Bench() {
    model_.final();
    simulation_.save_coverage();
  }

  Model* operator->() { return &model_; }
  Model& operator*() { return model_; }
  uint64_t cycle() const { return cycle_; }

  void settle() {
    if constexpr (requires { model_.clk_i; }) model_.clk_i = 0;
    model_.eval();
  }

  void tick() {
    if (model_.clk_i != 0) settle();
    model_.clk_i = 1;
    model_.eval();
    ++cycle_;
  }

  // Lasts one cycle, and may come at any time.
  void reset() {
    model_.rst_ni = 0;
    settle();
    tick();
    model_.rst_ni = 1;
    settle();
  }

 private:
  Simulation simulation_;
  Model model_;
  uint64_t cycle_ = 0;
};

// The sending end of a valid/ready interface: it pauses at random, but never withdraws an offer.
template <typename Item>
class Sender {
 public:
  std::deque<Item> items;
  uint32_t pace = 100;

  // Whether items.front() is on offer in this cycle.
  bool offers(Random& random) {
    offering_ = !items.empty() && (offering_ || random.percent(pace));
    return offering_;
  }

  // Call once the outputs have settled. Returns whether an item was taken.
  bool answer(bool ready) {
    if (!offering_ || !ready) return false;
    items.pop_front();
    offering_ = false;
    return true;
  }

 private:
  bool offering_ = false;
};

template <size_t kWords>
void put(VlWide<kWords>& port, const std::array<uint32_t, kWords>& words) {
  std::copy(words.begin(), words.end(), port.data());
}

template <size_t kWords>
std::array<uint32_t, kWords> get(const VlWide<kWords>& port) {
  std::array<uint32_t, kWords> words;
  std::copy_n(port.data(), kWords, words.begin());
  return words;
}

}  // namespace texsim::bench
