#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "support/gl_rig.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/texture_store.hpp"

namespace texsim::test {
namespace {

using config::BoardConfig;
using config::Eviction;
using testing::ElementsAre;
using testing::Pair;

constexpr uint32_t kSmallMemory = 64U << 10;
constexpr uint64_t kQuarter = kSmallMemory / 4;  // a 64 x 64 RGBA8 image

BoardConfig small_board(Eviction eviction = Eviction::kLru) {
  BoardConfig board;
  board.memory.size = kSmallMemory;
  board.driver.eviction = eviction;
  return board;
}

driver::TextureStore& store(GlRig& gl) { return gl.simulator.driver().textures(); }

void grey_level(GlRig& gl, int level, int width, int height, uint8_t grey) {
  gl("glPixelStorei", GL_UNPACK_ALIGNMENT, 1);
  gl("glTexImage2D", GL_TEXTURE_2D, level, GL_RGBA8, width, height, 0, GL_LUMINANCE,
     GL_UNSIGNED_BYTE, Bytes(static_cast<size_t>(width) * height, grey));
}

// A texture whose grey is its name.
void make_texture(GlRig& gl, int name, int width = 64, int height = 64) {
  gl("glEnable", GL_TEXTURE_2D);
  gl("glBindTexture", GL_TEXTURE_2D, name);
  gl("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  grey_level(gl, 0, width, height, name);
}

int drawn_grey(GlRig& gl, int name) {
  gl("glBindTexture", GL_TEXTURE_2D, name);
  gl.draw_texture();
  return gl.pixel()[0];
}

// Bytes reloaded in 12 frames that each use five textures in turn, where four fit.
uint64_t reloads_while_thrashing(const BoardConfig& board) {
  GlRig gl(board);
  for (int name = 1; name <= 5; ++name) make_texture(gl, name);
  for (int frame = 0; frame < 12; ++frame) {
    for (int name = 1; name <= 5; ++name) EXPECT_EQ(drawn_grey(gl, name), name);
    gl.end_frame();
  }
  return gl.simulator.counters().residency.reload_bytes;
}

TEST(Residency, LruReloadsEverythingInAFrameThatDoesNotFitAndMruLittle) {
  EXPECT_EQ(reloads_while_thrashing(small_board(Eviction::kLru)), 60 * kQuarter);
  // Texture 4 leaves during the uploads. From the fourth use on, every fourth one misses.
  EXPECT_EQ(reloads_while_thrashing(small_board(Eviction::kMru)), 15 * kQuarter);
}

TEST(Residency, TexturesInTheApertureAreNotEvicted) {
  BoardConfig board = small_board();
  board.memory.organisation = config::Organisation::kPull;
  EXPECT_EQ(reloads_while_thrashing(board), 0);
}

TEST(Residency, TheLowestPriorityLeavesAndQueriesSaySo) {
  GlRig gl(small_board(Eviction::kPriority));
  for (int name = 1; name <= 4; ++name) make_texture(gl, name);
  gl("glPrioritizeTextures", 1, std::vector<uint32_t>{3}, std::vector<float>{0.5});
  make_texture(gl, 5);
  const std::vector<uint32_t> names = {1, 2, 3, 4, 5};
  Bytes resident(5);
  EXPECT_EQ(gl("glAreTexturesResident", 5, names, resident), 0);
  EXPECT_THAT(resident, ElementsAre(1, 1, 0, 1, 1));
  EXPECT_EQ(drawn_grey(gl, 3), 3);
  gl("glAreTexturesResident", 5, names, resident);
  EXPECT_THAT(resident, ElementsAre(0, 1, 1, 1, 1));
  EXPECT_EQ(gl.simulator.counters().residency.evictions, 2);
}

TEST(Residency, ATextureInTheWayOfItsOwnDrawIsMoved) {
  GlRig gl(small_board());
  make_texture(gl, 10, 64, 192);
  make_texture(gl, 1, 64, 64);
  gl("glDeleteTextures", 1, std::vector<uint32_t>{1});
  make_texture(gl, 2, 64, 96);
  make_texture(gl, 3, 64, 64);
  // Texture 3 now lies in the middle, and texture 10 needs all the rest.
  gl("glActiveTexture", GL_TEXTURE1);
  gl("glEnable", GL_TEXTURE_2D);
  gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
  EXPECT_EQ(drawn_grey(gl, 10), 13);
  EXPECT_TRUE(store(gl).notes().empty());
}

// Random definitions, updates, copies, deletions and two-texture draws.
std::vector<Bytes> random_session(const BoardConfig& board, uint64_t& evictions) {
  GlRig gl(board, 8);
  std::mt19937 random(7);
  const auto below = [&](uint32_t limit) { return static_cast<int>(random() % limit); };
  Bytes noise(4U << 12);
  std::vector<Bytes> pictures;
  for (int step = 0; step < 400; ++step) {
    for (size_t i = 0; i < 256; ++i) noise[below(noise.size())] = random();
    gl("glActiveTexture", GL_TEXTURE0 + below(2));
    gl("glEnable", GL_TEXTURE_2D);
    gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, step % 2 == 0 ? GL_BLEND : GL_REPLACE);
    const std::vector<uint32_t> name = {1U + below(16)};
    if (below(20) == 0) gl("glDeleteTextures", 1, name);
    gl("glBindTexture", GL_TEXTURE_2D, name[0]);
    gl("glTexParameteri", GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    if (gl.level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH) == 0 || below(8) == 0) {
      gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, 8 + below(56), 8 + below(56), below(2),
         GL_RGBA, GL_UNSIGNED_BYTE, below(4) == 0 ? Bytes() : noise);
    } else if (below(4) == 0) {
      gl("glTexSubImage2D", GL_TEXTURE_2D, 0, below(3), below(3), 4, 4, GL_RGB, GL_BYTE, noise);
    } else if (below(4) == 0) {
      gl("glCopyTexSubImage2D", GL_TEXTURE_2D, 0, below(3), below(3), 1, 2, 4, 4);
    }
    gl.draw_texture();
    pictures.push_back(gl.picture());
    if (below(5) == 0) gl.end_frame();
  }
  EXPECT_EQ(gl.error(), GL_NO_ERROR);
  evictions = gl.simulator.counters().residency.evictions;
  return pictures;
}

TEST(Residency, NeitherEvictionNorLayoutChangesAPixel) {
  uint64_t evictions = 0;
  const std::vector<Bytes> expected = random_session({}, evictions);
  EXPECT_EQ(evictions, 0);
  for (const auto& [eviction, order] : {std::pair{Eviction::kLru, config::LayoutOrder::kBlocked},
                                        {Eviction::kMru, config::LayoutOrder::kLinear},
                                        {Eviction::kPriority, config::LayoutOrder::kMorton}}) {
    BoardConfig board = small_board(eviction);
    board.layout.order = order;
    EXPECT_TRUE(random_session(board, evictions) == expected);
    EXPECT_GT(evictions, 50);
  }
}

TEST(Residency, TheInventoryShowsWhatBordersCost) {
  GlRig gl;
  make_texture(gl, 7);
  gl("glBindTexture", GL_TEXTURE_2D, 8);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGB5, 66, 66, 1, GL_RGB, GL_UNSIGNED_BYTE, nullptr);
  drawn_grey(gl, 7);
  gl("glDeleteTextures", 1, std::vector<uint32_t>{7});
  const auto inventory = store(gl).inventory();
  ASSERT_EQ(inventory.size(), 2);
  EXPECT_TRUE(inventory[0].deleted);
  EXPECT_EQ(inventory[0].bytes, kQuarter);
  EXPECT_EQ(inventory[1].name, 8);
  EXPECT_EQ(inventory[1].format, "rgb5");
  ASSERT_EQ(inventory[1].ranges.size(), 1);
  EXPECT_EQ(inventory[1].ranges[0].address, kQuarter);
  EXPECT_EQ(inventory[1].ranges[0].bytes, 9280) << "68 x 68 x 2 in 4 x 4 blocks, rounded up to 64";
}

TEST(HostWork, IsCountedByKindAndAPlainUploadHasNone) {
  GlRig gl;
  const driver::HostWork& work = store(gl).host_work();
  const auto counts = [&] {
    return std::array{work.imaging_pixels, work.mipmap_texels, work.compressed_texels};
  };
  gl("glPixelTransferf", GL_RED_SCALE, 0.5);
  make_texture(gl, 1, 4, 4);
  EXPECT_THAT(counts(), ElementsAre(0, 0, 0));
  gl("glGenerateMipmap", GL_TEXTURE_2D);
  gl("glEnable", GL_MINMAX);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 8, 4, 0, GL_RED, GL_BYTE, Bytes(32));
  EXPECT_THAT(counts(), ElementsAre(32, 5, 32));
}

TEST(Copies, StayOnTheBoardAndTakeItsTime) {
  GlRig gl({}, 64);
  const board::Counters before = gl.simulator.counters();
  gl("glCopyTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 64, 64, 0);
  const board::Counters cost = gl.simulator.counters() - before;
  EXPECT_LT(cost.bus.bytes, 256);
  EXPECT_GE(cost.memory.bytes_written, kQuarter);
  EXPECT_GE(cost.cycles, 64 * 64);
}

BoardConfig period_board() {
  BoardConfig board;
  board.texture.max_size = 64;
  board.texture.sizes = config::TextureSizes::kPowerOfTwo;
  return board;
}

TEST(Oversize, OnlyACaptureIsSparedTheErrorsUnlessTheKeySaysOtherwise) {
  using enum config::Oversize;
  for (const config::Oversize key : {kFitCaptures, kFit, kRefuse}) {
    for (const bool capture : {false, true}) {
      BoardConfig board = period_board();
      board.driver.oversize = key;
      GlRig gl(board);
      gl.device.set_replaying_capture(capture);
      for (const int width : {128, 3}) {
        grey_level(gl, 0, width, 4, 0);
        EXPECT_EQ(gl.error(),
                  key == kFit || (key == kFitCaptures && capture) ? GL_NO_ERROR : GL_INVALID_VALUE);
      }
      gl("glTexImage2D", GL_PROXY_TEXTURE_2D, 0, 3, 128, 4, 0, GL_RGB, GL_BYTE, nullptr);
      EXPECT_EQ(gl.level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    }
  }
}

TEST(Oversize, AMipChainLosesItsLargestLevels) {
  GlRig gl(period_board(), 256);
  gl.device.set_replaying_capture(true);
  gl("glEnable", GL_TEXTURE_2D);
  for (int level = 0; level <= 8; ++level)
    grey_level(gl, level, 256 >> level, 256 >> level, 10 * level);
  EXPECT_EQ(drawn_grey(gl, 0), 20);
  gl("glTexParameterf", GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 3);
  EXPECT_EQ(drawn_grey(gl, 0), 30);
  EXPECT_THAT(store(gl).notes(), ElementsAre(Pair("textures shrunk to texture.max_size", 1)));
  EXPECT_EQ(store(gl).host_work().rescaled_texels, 0);
}

TEST(Oversize, ASingleImageIsResampledAndKeepsItsOwnSizeForTheProgram) {
  GlRig gl(period_board(), 2);
  gl.device.set_replaying_capture(true);
  make_texture(gl, 100, 128, 1);
  EXPECT_EQ(drawn_grey(gl, 100), 100);
  gl("glTexSubImage2D", GL_TEXTURE_2D, 0, 33, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, Bytes{200});
  EXPECT_EQ(drawn_grey(gl, 100), 150) << "texels 32 and 33 become one";
  Bytes reds(128);
  gl("glGetTexImage", GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
  EXPECT_EQ(reds[33], 200);

  make_texture(gl, 1, 3, 1);
  gl("glCopyTexSubImage2D", GL_TEXTURE_2D, 0, 1, 0, 0, 0, 1, 1);
  EXPECT_EQ(drawn_grey(gl, 1), 94) << "texel 1 of 4 is 3/8 of 1 and 5/8 of 150";
  EXPECT_THAT(store(gl).notes(), ElementsAre(Pair("textures rescaled to a power of two", 1),
                                             Pair("textures shrunk to texture.max_size", 1)));
}

TEST(Oversize, ASubImageCostsOnlyTheTexelsThatItChanges) {
  GlRig gl(period_board());
  gl.device.set_replaying_capture(true);
  make_texture(gl, 1, 256, 64);
  drawn_grey(gl, 1);
  EXPECT_EQ(store(gl).host_work().rescaled_texels, 64 * 64);
  const board::Counters before = gl.simulator.counters();
  // Columns 6 to 13 count towards columns 1 to 3 of a quarter as many.
  gl("glTexSubImage2D", GL_TEXTURE_2D, 0, 6, 10, 8, 5, GL_RED, GL_UNSIGNED_BYTE, Bytes(40, 200));
  drawn_grey(gl, 1);
  drawn_grey(gl, 1);
  EXPECT_EQ(store(gl).host_work().rescaled_texels, 64 * 64 + 3 * 5);
  EXPECT_LT((gl.simulator.counters() - before).bus.bytes, 64 * 64);
}

// One rig draws between the sub-images, and the other only after them.
TEST(Oversize, PatchingAResampledImageEqualsResamplingThePatchedOne) {
  struct Case {
    int width, height, border;
    gl::GLenum format;
  };
  for (const Case& image : {Case{200, 37, 0, GL_RGBA8}, Case{23, 130, 1, GL_RGB5},
                            Case{152, 44, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT}}) {
    const auto final_picture = [&](bool draws_between) {
      GlRig gl(period_board(), 64);
      gl.device.set_replaying_capture(true);
      make_texture(gl, 1);
      gl("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
      gl("glTexImage2D", GL_TEXTURE_2D, 0, image.format, image.width + 2 * image.border,
         image.height + 2 * image.border, image.border, GL_RED, GL_UNSIGNED_BYTE, nullptr);
      std::mt19937 random(5);
      for (int patch = 0; patch < 30; ++patch) {
        if (draws_between && patch % 3 != 1) gl.draw_texture();
        Bytes texels(16);
        for (uint8_t& texel : texels) texel = random();
        const int x = random() % (image.width / 4) * 4;
        const int y = random() % (image.height / 4) * 4;
        gl("glTexSubImage2D", GL_TEXTURE_2D, 0, x - image.border, y - image.border, 4, 4, GL_RED,
           GL_UNSIGNED_BYTE, texels);
      }
      gl.draw_texture();
      EXPECT_EQ(gl.error(), GL_NO_ERROR);
      return gl.picture();
    };
    const Bytes expected = final_picture(false);
    EXPECT_GT(std::set(expected.begin(), expected.end()).size(), 10);
    EXPECT_EQ(final_picture(true), expected) << image.width;
  }
}

TEST(Oversize, TexturesThatDoNotFitTogetherAreShrunk) {
  GlRig gl(small_board());
  gl.device.set_replaying_capture(true);
  make_texture(gl, 1, 256, 256);
  gl("glActiveTexture", GL_TEXTURE1);
  gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
  make_texture(gl, 2, 128, 128);
  EXPECT_EQ(drawn_grey(gl, 2), 3);
  EXPECT_THAT(store(gl).notes(), ElementsAre(Pair("textures shrunk to fit texture memory", 2)));
}

TEST(Oversize, ARectangleIsNeverResized) {
  GlRig gl(small_board());
  gl("glEnable", GL_TEXTURE_RECTANGLE);
  gl("glTexImage2D", GL_TEXTURE_RECTANGLE, 0, GL_RGBA8, 128, 128, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
     Bytes(kQuarter, 51));
  EXPECT_EQ(drawn_grey(gl, 0), 51);
  gl("glActiveTexture", GL_TEXTURE1);
  make_texture(gl, 100);
  EXPECT_EQ(drawn_grey(gl, 100), 100);
  EXPECT_THAT(gl.device.unsupported(),
              ElementsAre(Pair("a rectangle texture that does not fit texture memory", 1)));
}

TEST(Oversize, HostMemoryIsBounded) {
  GlRig gl;
  gl.device.set_replaying_capture(true);
  const auto define = [&](int name, int side) {
    gl("glBindTexture", GL_TEXTURE_2D, name);
    gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGB, GL_BYTE, nullptr);
    return gl.error();
  };
  EXPECT_EQ(define(1, 16385), GL_INVALID_VALUE);
  EXPECT_EQ(define(1, 16384), GL_OUT_OF_MEMORY);
  for (int name = 1; name <= 4; ++name) EXPECT_EQ(define(name, 8192), GL_NO_ERROR);
  EXPECT_EQ(define(5, 1), GL_OUT_OF_MEMORY);
  EXPECT_EQ(define(4, 1), GL_NO_ERROR);
  EXPECT_EQ(define(5, 1), GL_NO_ERROR);
}

}  // namespace
}  // namespace texsim::test
