#include "texsim/board/timing/counter_table.hpp"

#include <bit>
#include <vector>

namespace texsim::board {
namespace {

std::vector<CounterEntry> read_declarations() {
  using Tmu = Counters::Tmu;
  std::vector<CounterEntry> table;
  std::string group;
  size_t word = 0;
#define COUNTER(member, column, detail) \
  table.push_back({group + "/" #member, column, Detail::detail, false, word++});
#define LIST(Type, member, length)                                        \
  table.push_back({group + "/" #member, "", Detail::kTimed, true, word}); \
  word += sizeof(std::array<Type, (length)>) / sizeof(uint64_t);
#define GROUP(Type, member) group += "/" #member;
#define END_GROUP(Type, member) group.erase(group.rfind('/'));
#include "texsim/board/timing/counters.inc"
#undef COUNTER
#undef LIST
#undef GROUP
#undef END_GROUP
  return table;
}

}  // namespace

uint64_t CounterEntry::value(const Counters& counters) const {
  return std::bit_cast<CounterWords>(counters)[word];
}

std::span<const CounterEntry> counter_table() {
  static const std::vector<CounterEntry> table = read_declarations();
  return table;
}

}  // namespace texsim::board
