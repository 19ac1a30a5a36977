#include "texsim/cosim/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "texsim/io/error.hpp"
#include "texsim/io/text.hpp"

namespace texsim::cosim {
namespace {

struct Group {
  std::string_view name;
  Block first;
  Block last;
};

constexpr std::array kGroups = {Group{"upload", Block::kDmaUnpack, Block::kMemoryController},
                                Group{"tmu", Block::kAddress, Block::kFilter},
                                Group{"all", Block::kDmaUnpack, Block::kFilter}};

Group group_named(std::string_view name) {
  for (const Group& group : kGroups) {
    if (group.name == name) return group;
  }
  const auto* const end = kBlockNames.end() - 1;
  const auto* const found = std::find(kBlockNames.begin(), end, name);
  if (found == end) {
    throw io::InputError(fmt::format("--rtl: '{}' is no block; choose from {}, upload, tmu and all",
                                     io::printable(name),
                                     fmt::join(kBlockNames.begin(), end, ", ")));
  }
  const auto block = static_cast<Block>(found - kBlockNames.begin());
  return {name, block, block};
}

}  // namespace

BlockSet BlockSet::parse(std::string_view text) {
  BlockSet set;
  while (!text.empty()) {
    const std::string_view name = text.substr(0, text.find(','));
    text.remove_prefix(std::min(name.size() + 1, text.size()));
    const Group group = group_named(name);
    for (auto block = static_cast<size_t>(group.first); block <= static_cast<size_t>(group.last);) {
      set.blocks_.set(block++);
    }
  }
  return set;
}

std::vector<std::string_view> BlockSet::names() const {
  std::vector<std::string_view> names;
  for (size_t block = 0; block < blocks_.size(); ++block) {
    if (blocks_[block]) names.push_back(kBlockNames[block]);
  }
  return names;
}

double cycle_error_percent(uint64_t model_cycles, uint64_t rtl_cycles) {
  const auto rtl = static_cast<double>(rtl_cycles);
  return rtl == 0 ? 0 : 100 * (static_cast<double>(model_cycles) - rtl) / rtl;
}

uint64_t Findings::mismatches() const {
  return std::accumulate(mismatches_by_block.begin(), mismatches_by_block.end(), uint64_t{0});
}

}  // namespace texsim::cosim
