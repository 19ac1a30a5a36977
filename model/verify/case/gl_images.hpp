#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

std::string_view gl_target(datapath::TextureKind kind);

// The texture objects of a script, and the calls that fill them. Each is defined empty, and is
// given only the texels that the case reads.
class GlImages {
 public:
  // Returns the name of the texture object.
  uint32_t sampled(const datapath::Texture& texture, const datapath::SampleRequest& request,
                   datapath::ElementReader& memory);
  // The calls for an upload, or nothing if GL has none.
  std::string sub_image(const Upload& upload);

  // For the start of the script.
  std::string definitions() const;
  uint32_t longest_side() const;

 private:
  struct Level {
    uint32_t address = 0;
    datapath::Extent size;  // with the border
    bool operator==(const Level&) const = default;
  };
  struct Object {
    datapath::TextureKind kind = datapath::TextureKind::k2D;
    datapath::StorageId storage = {};
    uint32_t border = 0;
    std::vector<Level> levels;
    bool operator==(const Object&) const = default;
  };
  struct Box {
    std::array<uint32_t, 3> corner = {};
    datapath::Extent size;
  };

  uint32_t name_of(const Object& object);
  void give_texel(uint32_t name, const datapath::Texture& texture, uint32_t level, uint32_t address,
                  const uint8_t* element);
  // `pixels` is the call's arguments from the format on.
  static std::string call_for(const Object& object, uint32_t level, const Box& box,
                              const std::string& pixels);

  std::vector<Object> objects_;
  std::map<uint32_t, std::string> texels_;         // the calls, for each name
  std::set<std::pair<uint32_t, uint32_t>> given_;  // names and addresses
};

}  // namespace texsim::verify
