#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string_view>

#include "texsim/gl/context.hpp"

namespace texsim::stream::trace {

// The captured program's memory that a recorded address can stand for: mapped buffer objects,
// and the malloc blocks that old traces declare. Past a limit, it throws gl::Refusal.
class Regions {
 public:
  void add_mapping(std::uint64_t address, const gl::Memory& memory,
                   const std::shared_ptr<gl::Context>& context);
  void add_block(std::uint64_t address, std::uint64_t size);

  // Copies as much as fits. False if the address lies in no region.
  bool write(std::uint64_t address, std::string_view bytes);

  // A pointer argument: the rest of the block that holds the address, or else a plain offset.
  gl::Value resolve(std::uint64_t address) const;

 private:
  struct Region {
    gl::Memory memory;
    std::weak_ptr<gl::Context> mapped_by;
    gl::Memory::Owner block;

    bool alive() const;
  };

  void insert(std::uint64_t address, Region region);
  // The region, and how far into it the address lies.
  std::pair<const Region*, std::size_t> find(std::uint64_t address) const;

  std::map<std::uint64_t, Region> regions_;
};

}  // namespace texsim::stream::trace
