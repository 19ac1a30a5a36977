#pragma once

#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

namespace texsim::driver {

// Picks the board's nearest storage format to the one that a program asks for.
class FormatChoice {
 public:
  explicit FormatChoice(const config::BoardConfig& board);

  bool has(const datapath::StorageFormat& format) const;

  // Null if none of the board's formats has the channels. Blocks are chosen only if
  // `blocks_allowed`.
  const datapath::StorageFormat* choose(const datapath::StorageFormat& wanted,
                                        bool blocks_allowed) const;

  // How a level is kept, as the fields of a LevelShape. `format` is null if it cannot be.
  struct Storage {
    const datapath::StorageFormat* format = nullptr;
    const datapath::StorageFormat* sampled_as = nullptr;
  };
  // As choose(), but colours may become indices, and indices colours.
  Storage store(const datapath::StorageFormat& wanted, bool blocks_allowed) const;

 private:
  config::StoragePolicy policy_;
  std::vector<const datapath::StorageFormat*> formats_;
};

}  // namespace texsim::driver
