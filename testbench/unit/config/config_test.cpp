#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/scratch_folder.hpp"
#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::config {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <typename Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const io::InputError& error) {
    return error.what();
  }
  return "accepted";
}

BoardConfig with(const std::vector<std::string>& settings) {
  return load_board("reference", settings);
}

TEST(Settings, SizesTakeSuffixesInAnyCase) {
  for (const char* size : {"16384", "16K", "16k", "16 KB", "16KiB", "0.015625M"}) {
    EXPECT_EQ(with({std::string("cache.size=") + size}).cache.size, 16384U) << size;
  }
  EXPECT_EQ(with({"memory.size=1g"}).memory.size, 1U << 30);
}

TEST(Settings, NamesAndChoicesIgnoreCase) {
  const BoardConfig board = with({" Cache.Policy = FIFO ", "memory.organisation=Second-Level",
                                  "texture.formats=RGB565+rgba4", "memory.per-tmu=TRUE"});
  EXPECT_EQ(board.cache.policy, CachePolicy::kFifo);
  EXPECT_EQ(board.memory.organisation, Organisation::kSecondLevel);
  EXPECT_THAT(board.texture.formats, ElementsAre("rgb565", "rgba4"));
  EXPECT_TRUE(board.memory.per_tmu);
}

TEST(Settings, RefusalsNameTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"cache.szie=8K", "the nearest is 'cache.size'"},
      {"prefetch_depth=4", "the nearest is 'cache.prefetch_depth'"},
      {"cache.size", "is not KEY=VALUE"},
      {"cache.size=", "is not a size"},
      {"cache.size=8X", "is not a size"},
      {"cache.size=nan", "is not a size"},
      {"cache.size=-8K", "out of range"},
      {"cache.size=4G", "out of range"},
      {"cache.size=1000", "multiple of cache.ways (4) times cache.line (64)"},
      {"cache.ways=1K", "is not a number"},
      {"cache.ways=2.5", "is not a whole number"},
      {"cache.ways=0", "out of range"},
      {"cache.line=48", "is not a power of two"},
      {"tmu.count=5", "allowed: 1 to 4"},
      {"layout.order=mortan", "the nearest is 'morton'"},
      {"memory.interleaved=true", "needs cache.size=0"},
      {"memory.refresh_interval=10", "twice memory.refresh_cycles"},
  };
  for (const auto& one : cases) {
    EXPECT_THAT(refusal([&] { with({one.first}); }), HasSubstr(one.second));
  }
}

TEST(Settings, SetsNeedNotBeAPowerOfTwo) {
  EXPECT_EQ(with({"cache.size=6K"}).cache.size, 6144U);
  EXPECT_EQ(with({"cache.size=0"}).cache.size, 0U);
}

TEST(Keys, OnlyFunctionalKeysChangeTheSignature) {
  const std::string reference = functional_signature({});
  EXPECT_EQ(functional_signature(with({"cache.size=1K", "memory.latency=9", "bus.kind=pci"})),
            reference);
  for (const char* setting : {"memory.size=2M", "layout.order=linear", "raster.tile=8",
                              "tmu.count=1", "driver.storage=s3tc", "texture.formats=l8"}) {
    EXPECT_NE(functional_signature(with({setting})), reference) << setting;
  }
}

class BoardFiles : public testing::Test {
 protected:
  std::string file(const std::string& name, const std::string& text) {
    io::write_file(folder_ / name, text);
    return folder_ / name;
  }

  test::ScratchFolder folder_;
};

TEST_F(BoardFiles, EveryPresetIsValidAndReadsBackFromItsPrintedForm) {
  for (const std::string& name : preset_names()) {
    const BoardConfig preset = load_board(name);
    const BoardConfig copy = load_board(file("copy.toml", to_toml(read_board(name))));
    EXPECT_EQ(copy.name, name);
    for (const Key& key : keys()) EXPECT_EQ(plain_value(copy, key), plain_value(preset, key));
  }
}

TEST_F(BoardFiles, ExtendsIsRelativeToTheFileAndLaterValuesWin) {
  file("base.toml", "estimates = ['cache.ways', 'cache.line']\n[cache]\nways = 2\nline = 32\n");
  const BoardFile board = read_board(file("mine.toml", "extends = 'base.toml'\ncache.line = 128\n"),
                                     std::vector<std::string>{"cache.size=4K"});
  EXPECT_EQ(board.config.name, "mine");
  EXPECT_EQ(board.config.cache.ways, 2U);
  EXPECT_EQ(board.config.cache.line, 128U);
  EXPECT_EQ(board.config.cache.size, 4096U);
  EXPECT_THAT(board.estimates, ElementsAre("cache.ways"));
}

TEST_F(BoardFiles, WindowsEncodingsRead) {
  const std::string text = "[Cache]\r\n\tSize = \"2k\"\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) utf16 += {c, '\0'};
  EXPECT_EQ(load_board(file("utf16.toml", utf16)).cache.size, 2048U);
  EXPECT_EQ(load_board(file("bom.toml", "\xEF\xBB\xBF" + text)).cache.size, 2048U);
  EXPECT_EQ(load_board(file("web.toml", "cache.size\u00A0= 2048\n")).cache.size, 2048U);
}

TEST_F(BoardFiles, ErrorsGiveLineAndColumn) {
  const std::pair<const char*, const char*> cases[] = {
      {"[cache]\n  wyas = 2\n", "b.toml:2:3: unknown board key 'cache.wyas'"},
      {"[cache]\nline = 48\n", "b.toml:2:8: cache.line: '48' is not a power of two"},
      {"[cache]\nsize = 8K\n", "size = \"8K\""},
      {"[cache]\nways = 2\nWAYS = 4\n", "cache.ways is set twice"},
      {"[cache]\nextends = 'reference'\n", "b.toml:2:1: extends must come before"},
      {"\n", "b.toml: the board file is empty"},
      {"extend = 'reference'\n", "the nearest is 'extends'"},
      {"extends = 'referense'\n", "b.toml:1:11: unknown board 'referense'"},
      {"extends = 'b.toml'\n", "is there a loop?"},
  };
  for (const auto& one : cases) {
    EXPECT_THAT(refusal([&] { load_board(file("b.toml", one.first)); }), HasSubstr(one.second));
  }
}

}  // namespace
}  // namespace texsim::config
