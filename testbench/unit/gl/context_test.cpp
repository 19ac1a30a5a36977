// What scripts cannot show: the function table, refusals, and the packets that the host sends.
#include "texsim/gl/context.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstring>
#include <random>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/buffer.hpp"
#include "texsim/gl/drawable.hpp"

namespace texsim::gl {
namespace {

using packet::VertexFormat;

class RecordingLink : public packet::BoardLink {
 public:
  void submit(packet::CommandBuffer buffer) override {
    for (size_t at = 0; at < buffer.words.size();) {
      const uint32_t header = buffer.words[at++];
      const std::span payload(&buffer.words[at], packet::payload_words_of(header));
      if (packet::opcode_of(header) == packet::Opcode::kDraw) decode(payload);
      if (packet::opcode_of(header) == packet::Opcode::kSetRegisters) ++register_packets;
      at += payload.size();
    }
  }
  void finish() override {}

  std::vector<packet::Vertex> vertices;
  VertexFormat format;
  int register_packets = 0;

 private:
  void decode(std::span<const uint32_t> payload) {
    packet::Draw draw;
    std::memcpy(static_cast<void*>(&draw), payload.data(), sizeof draw);
    format = draw.format;
    const packet::VertexCodec codec(format);
    for (size_t at = packet::kWordsIn<packet::Draw>; at < payload.size(); at += codec.words()) {
      codec.decode(&payload[at], vertices.emplace_back());
    }
  }
};

template <typename Array>
Value bytes_of(const Array& array) {
  return Value::range(std::data(array), std::size(array) * sizeof array[0]);
}

constexpr float kTriangle[] = {-1, -1, 1, -1, 0, 1};

class ContextTest : public testing::Test {
 protected:
  ContextTest() {
    gl.bind(window, window);
    gl.call("glEnableClientState", {GL_VERTEX_ARRAY});
    gl.call("glVertexPointer", {2, GL_FLOAT, 0, bytes_of(kTriangle)});
  }

  std::vector<packet::Vertex> take_vertices() {
    driver.commands().flush();
    return std::exchange(link.vertices, {});
  }
  std::string refusal(std::string_view function, std::initializer_list<Value> arguments = {}) {
    try {
      gl.call(function, arguments);
    } catch (const Refusal& refused) {
      return refused.what();
    }
    return "none";
  }

  RecordingLink link;
  driver::Driver driver{{}, link};
  Device device{driver, {}};
  std::shared_ptr<Drawable> window = std::make_shared<Drawable>(device, 64, 32);
  Context gl{device};
};

TEST(FunctionTable, ResolvesAliasesAndNames) {
  const auto core = [](const char* name) { return find_function(name)->core().name; };
  EXPECT_STREQ(core("glActiveTextureARB"), "glActiveTexture");
  EXPECT_STREQ(core("glGenTexturesEXT"), "glGenTextures");         // gl.xml gives it no alias
  EXPECT_STREQ(core("glVertexPointerEXT"), "glVertexPointerEXT");  // it has a further parameter
  EXPECT_STREQ(core("glPolygonOffsetEXT"), "glPolygonOffsetEXT");  // its bias is not in units
  EXPECT_EQ(find_function("glNothing"), nullptr);
  EXPECT_TRUE(find_function("glColor3ubv")->implemented());
  EXPECT_FALSE(find_function("glCompileShader")->implemented());
  EXPECT_EQ(find_enum("GL_TEXTURE_2D"), 0x0DE1U);
  EXPECT_EQ(enum_name(0x84C0), "GL_TEXTURE0");
  EXPECT_EQ(enum_name(0xABCDE), "0xABCDE");
}

TEST_F(ContextTest, SendsWindowCoordinatesAndOnlyTheFieldsInUse) {
  gl.call("glDrawArrays", {GL_TRIANGLES, 0, 3});
  const auto vertices = take_vertices();
  ASSERT_EQ(vertices.size(), 3U);
  EXPECT_EQ(vertices[2].x, 32);
  EXPECT_EQ(vertices[2].y, 32);
  EXPECT_EQ(vertices[2].z, 0.5);
  EXPECT_EQ(link.format.bits, 0U);

  gl.call("glEnable", {GL_FOG});
  gl.call("glDrawArrays", {GL_POINTS, 0, 1});
  take_vertices();
  EXPECT_EQ(link.format.bits, VertexFormat::kFog | VertexFormat::kPointSize);
}

TEST_F(ContextTest, EachContextDrawsWithItsOwnRegistersEvenInsideBegin) {
  Context other(device);
  other.bind(window, window);
  gl.call("glEnable", {GL_DEPTH_TEST});
  gl.call("glBegin", {GL_POINTS});
  other.call("glRectf", {0, 0, 1, 1});
  EXPECT_EQ(driver.commands().registers().fragment.depth_stencil.depth_write, 0U);
  gl.call("glVertex2f", {0, 0});
  EXPECT_EQ(driver.commands().registers().fragment.depth_stencil.depth_write, 1U);

  take_vertices();
  link.register_packets = 0;
  gl.call("glEnd");
  gl.call("glEnable", {GL_DEPTH_TEST});
  gl.call("glRectf", {0, 0, 1, 1});
  take_vertices();
  EXPECT_EQ(link.register_packets, 0);
}

TEST_F(ContextTest, RefusesShortData) {
  const std::string past_the_end = "a draw that reads past the end of a vertex array";
  const std::string too_little = "a call with less data than it needs";
  const uint32_t indices[] = {0, 1, 0xFFFFFFFF};
  EXPECT_EQ(refusal("glDrawArrays", {GL_TRIANGLES, 1, 3}), past_the_end);
  EXPECT_EQ(refusal("glDrawElements", {GL_TRIANGLES, 3, GL_UNSIGNED_INT, bytes_of(indices)}),
            past_the_end);
  EXPECT_EQ(refusal("glDrawElements", {GL_TRIANGLES, 4, GL_UNSIGNED_INT, bytes_of(indices)}),
            too_little);
  EXPECT_EQ(refusal("glLoadMatrixf", {bytes_of(kTriangle)}), too_little);
  EXPECT_EQ(refusal("glLightfv", {GL_LIGHT0, GL_POSITION, bytes_of(indices)}), too_little);
  EXPECT_EQ(refusal("glVertex3fv", {Value::offset(0x1234)}), too_little);
  EXPECT_EQ(refusal("glVertex3f", {1, 2}), "a call with the wrong number of arguments");
  EXPECT_TRUE(take_vertices().empty());
}

TEST_F(ContextTest, NeverFollowsAnAddressThatCameFromAFile) {
  const int32_t counts[] = {3};
  const uintptr_t lists[] = {0x1234};
  EXPECT_NE(refusal("glMultiDrawElements",
                    {GL_TRIANGLES, bytes_of(counts), GL_UNSIGNED_BYTE, bytes_of(lists), 1}),
            "none");
  gl.call("glGetIntegerv", {GL_VIEWPORT, Value::offset(0x1234)});

  std::array<int32_t, 3> values = {-1, -1, -1};
  gl.call("glGetIntegerv", {GL_VIEWPORT, Value::range(values.data(), 2 * sizeof(int32_t))});
  EXPECT_EQ(values, (std::array{0, 0, -1}));
}

TEST_F(ContextTest, RefusesWhatTheBoardCannotDrawOrCountsIt) {
  gl.call("glUseProgram", {3});
  EXPECT_EQ(refusal("glClear", {GL_COLOR_BUFFER_BIT}), "none");
  EXPECT_EQ(refusal("glDrawArrays", {GL_TRIANGLES, 0, 3}), "drawing with a shader program");

  device.set_keep_going(true);
  gl.call("glBegin", {GL_POINTS});
  gl.call("glVertex2f", {0, 0});
  gl.call("glEnd");
  EXPECT_EQ(device.unsupported(), (Counts{{"drawing with a shader program", 1}}));
  EXPECT_TRUE(device.gl_errors().empty());
  EXPECT_TRUE(take_vertices().empty());
}

TEST_F(ContextTest, RefusesArrayElementsOfACapture) {
  EXPECT_EQ(refusal("glArrayElement", {0}), "none");
  device.set_replaying_capture(true);
  EXPECT_TRUE(refusal("glArrayElement", {0}).starts_with("glArrayElement on client memory"));
}

TEST_F(ContextTest, CountsTextureUnitsThatOnlyTheCapturingDriverHad) {
  device.set_replaying_capture(true);
  gl.call("glActiveTexture", {GL_TEXTURE3});
  gl.call("glActiveTexture", {GL_TEXTURE4});
  gl.call("glActiveTexture", {GL_RED});
  EXPECT_EQ(device.unsupported(), (Counts{{"more than 4 texture units", 1}}));
  EXPECT_EQ(device.gl_errors(), (Counts{{"GL_INVALID_ENUM", 2}}));
}

TEST_F(ContextTest, ADeletedBufferCountsTowardsTheLimitWhileItIsHeld) {
  gl.call("glBindBuffer", {GL_ARRAY_BUFFER, 1});
  gl.call("glBufferData", {GL_ARRAY_BUFFER, 100, Value::offset(0), GL_STATIC_DRAW});
  const auto total = gl.bound_buffer(GL_ARRAY_BUFFER)->group_bytes;
  gl.call("glPushClientAttrib", {GL_CLIENT_VERTEX_ARRAY_BIT});
  const GLuint names[] = {1};
  gl.call("glDeleteBuffers", {1, bytes_of(names)});
  gl.call("glBindBuffer", {GL_ARRAY_BUFFER, 2});
  gl.call("glBufferData", {GL_ARRAY_BUFFER, (512 << 20) - 99, Value::offset(0), GL_STATIC_DRAW});
  EXPECT_EQ(gl.call("glGetError").integer(), GL_OUT_OF_MEMORY);
  gl.call("glPopClientAttrib");
  EXPECT_EQ(*total, 0U);
}

TEST_F(ContextTest, BoundsTheWorkOfARecursiveList) {
  gl.call("glNewList", {1, GL_COMPILE});
  gl.call("glCallList", {1});
  gl.call("glCallList", {1});
  gl.call("glEndList");
  EXPECT_TRUE(refusal("glCallList", {1}).starts_with("a display list that expands"));
  EXPECT_FALSE(gl.executing_list());
}

// List 1 draws a triangle and each later one calls the one before it twice, by either function.
TEST_F(ContextTest, RefusesAnExplodingListBeforeItDrawsAnything) {
  gl.call("glNewList", {1, GL_COMPILE});
  gl.call("glDrawArrays", {GL_TRIANGLES, 0, 3});
  gl.call("glEndList");
  constexpr uint8_t kBaseTwice[] = {0, 0};
  for (int list = 2; list <= 40; ++list) {
    gl.call("glNewList", {list, GL_COMPILE});
    if (list % 2 == 0) {
      gl.call("glCallList", {list - 1});
      gl.call("glCallList", {list - 1});
    } else {
      gl.call("glListBase", {list - 1});
      gl.call("glCallLists", {2, GL_UNSIGNED_BYTE, bytes_of(kBaseTwice)});
    }
    gl.call("glEndList");
  }
  constexpr uint8_t kLast[] = {40};
  EXPECT_TRUE(refusal("glCallList", {40}).starts_with("a display list that expands"));
  EXPECT_TRUE(refusal("glCallLists", {1, GL_UNSIGNED_BYTE, bytes_of(kLast)})
                  .starts_with("a display list that expands"));
  EXPECT_TRUE(take_vertices().empty());
  EXPECT_EQ(refusal("glCallList", {5}), "none");
  EXPECT_EQ(take_vertices().size(), 16U * 3);
}

TEST_F(ContextTest, BoundsAListThatRecursesThroughARestoredBase) {
  constexpr uint8_t kBaseTwice[] = {0, 0};
  gl.call("glNewList", {1, GL_COMPILE});
  gl.call("glListBase", {1});
  gl.call("glPushAttrib", {GL_LIST_BIT});
  gl.call("glListBase", {9});
  gl.call("glPopAttrib");
  gl.call("glCallLists", {2, GL_UNSIGNED_BYTE, bytes_of(kBaseTwice)});
  gl.call("glEndList");
  EXPECT_TRUE(refusal("glCallList", {1}).starts_with("a display list that expands"));
}

TEST_F(ContextTest, KeepsAnArrayAliveAndAListsDataCopied) {
  auto blob = std::make_shared<std::array<float, 2>>(std::array{0.5F, 0.0F});
  const std::weak_ptr<const void> watcher = blob;
  gl.call("glNewList", {1, GL_COMPILE});
  gl.call("glVertex2fv", {Value::pointer(blob->data())});
  gl.call("glEndList");
  (*blob)[0] = -0.5F;
  {
    const Memory::Owner owner = blob;
    gl.call("glVertexPointer", {2, GL_FLOAT, 0, Value::range(blob->data(), sizeof *blob, &owner)});
    blob.reset();
  }
  ASSERT_FALSE(watcher.expired());

  gl.call("glBegin", {GL_LINES});
  gl.call("glCallList", {1});
  gl.call("glArrayElement", {0});
  gl.call("glEnd");
  const auto vertices = take_vertices();
  ASSERT_EQ(vertices.size(), 2U);
  EXPECT_EQ(vertices[0].x, 48);
  EXPECT_EQ(vertices[1].x, 16);
}

TEST_F(ContextTest, AMappingEndsWhenTheBufferChanges) {
  gl.call("glBindBuffer", {GL_ARRAY_BUFFER, 1});
  gl.call("glBufferData", {GL_ARRAY_BUFFER, 64, Value::offset(0), GL_STREAM_DRAW});
  const Memory mapping =
      gl.call("glMapBufferRange", {GL_ARRAY_BUFFER, 8, 16, GL_MAP_WRITE_BIT}).memory();
  EXPECT_EQ(mapping.size, 16U);
  EXPECT_TRUE(gl.mapping_alive(mapping));
  gl.call("glBufferData", {GL_ARRAY_BUFFER, 4, Value::offset(0), GL_STREAM_DRAW});
  EXPECT_FALSE(gl.mapping_alive(mapping));
}

TEST_F(ContextTest, WildTrianglesReachTheBoardOnlyInsideTheViewport) {
  constexpr float kChoices[] = {0,      1,      -1,    0.3F,   -0.7F,    5,  -9,
                                1e-30F, 1e-44F, 1e20F, -3e38F, INFINITY, NAN};
  std::mt19937 random(1);
  std::vector<float> positions(4 * 3 * 20000);
  for (float& value : positions) value = kChoices[random() % std::size(kChoices)];
  for (int i = 0; i < 8; ++i) {
    const double plane[] = {std::cos(i), std::sin(i), 0.1, 0.9};
    gl.call("glClipPlane", {GL_CLIP_PLANE0 + i, bytes_of(plane)});
    gl.call("glEnable", {GL_CLIP_PLANE0 + i});
  }
  gl.call("glVertexPointer", {4, GL_FLOAT, 0, bytes_of(positions)});
  for (const GLenum mode : {GL_TRIANGLES, GL_LINES, GL_POINTS}) {
    gl.call("glDrawArrays", {mode, 0, positions.size() / 4});
    const auto vertices = take_vertices();
    EXPECT_GT(vertices.size(), 100U);
    for (const packet::Vertex& v : vertices) {
      ASSERT_TRUE(v.x >= 0 && v.x <= 64 && v.y >= 0 && v.y <= 32 && v.z >= 0 && v.z <= 1);
      ASSERT_TRUE(std::isfinite(v.inverse_w) && v.inverse_w > 0);
    }
  }
}

}  // namespace
}  // namespace texsim::gl
