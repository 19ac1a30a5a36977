// docs/programming.md against the structs that the board reads.
#include <gtest/gtest.h>

#include <cstddef>
#include <utility>

#include "texsim/packet/upload.hpp"

namespace texsim::packet {
namespace {

// Each field must start where the one before it ends, so none can be left out.
class Checker {
 public:
  void opcode(const char* name, Opcode actual, uint32_t documented) {
    EXPECT_EQ(static_cast<uint32_t>(actual), documented) << name;
    EXPECT_EQ(documented, ++opcodes_) << "the guide lacks the packet before " << name;
  }

  void field(const char* name, size_t offset, size_t bytes, size_t documented_word) {
    EXPECT_EQ(offset, documented_word * sizeof(uint32_t)) << name;
    EXPECT_EQ(offset, covered_) << "the guide lacks a field before " << name;
    covered_ = offset + bytes;
  }

  void end(const char* name, size_t bytes) {
    EXPECT_EQ(std::exchange(covered_, 0), bytes) << "the guide lacks the last field of " << name;
  }

  uint32_t opcodes() const { return opcodes_; }

 private:
  uint32_t opcodes_ = 0;
  size_t covered_ = 0;
};

TEST(ProgrammersGuide, GivesEveryOpcodeAndOffset) {
  Checker checker;
#define OPCODE(Type, number) checker.opcode(#Type, Type::kOpcode, number);
#define FIELD(Type, member, word)                                                               \
  checker.field(#Type "." #member, offsetof(Type, member), sizeof(std::declval<Type>().member), \
                word);
#define END(Type) checker.end(#Type, sizeof(Type));
#include "guide.inc"
  EXPECT_GE(checker.opcodes(), static_cast<uint32_t>(Opcode::kWritePixels));
}

}  // namespace
}  // namespace texsim::packet
