#include <gmock/gmock.h>
#include <sys/resource.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <thread>

#include "support/scratch_folder.hpp"
#include "texsim/io/child_process.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/png.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/io/text.hpp"

namespace texsim::io {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using test::ScratchFolder;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

auto refuses(const std::string& cause) { return ThrowsMessage<InputError>(HasSubstr(cause)); }

long files_in(const ScratchFolder& folder) {
  return std::distance(fs::directory_iterator(folder / ""), fs::directory_iterator());
}

TEST(Text, EveryEncodingAndLineEndGivesTheSameText) {
  const std::string expected = "a\n\xC3\xA9\n";
  for (const std::string& bytes :
       {expected, "\xEF\xBB\xBF" + expected, "a\r\n\xC3\xA9\r\n"s, "a\r\xE9\r"s,
        "\xFF\xFE\x61\0\r\0\n\0\xE9\0\n\0"s, "\xFE\xFF\0a\0\n\0\xE9\0\n"s, "a\0\n\0\xE9\0\n\0"s,
        "\0a\0\n\0\xE9\0\n"s}) {
    EXPECT_EQ(decode_text(bytes, "f"), expected);
  }
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE\xAC\x20"s, "f"), "\xF0\x9F\x98\x80\xE2\x82\xAC");
}

TEST(Text, WhatIsNotTextIsRefusedWithItsPlace) {
  EXPECT_THAT([] { decode_text("ab\r\ncd\0"s, "f"); }, refuses("f:2:3: not a text file"));
  EXPECT_THAT([] { decode_text("\xFF\xFE\x61\0b"s, "f"); }, refuses("f:1:2: the UTF-16 text ends"));
  EXPECT_THAT([] { decode_text("\xFF\xFE\x3D\xD8\x61\0"s, "f"); }, refuses("unpaired"));
  EXPECT_THAT([] { decode_text("\xFF\xFE\0\0a\0\0\0"s, "f"); }, refuses("UTF-32"));
}

TEST(Text, PrintableEscapesControlsAndStrayBytes) {
  EXPECT_EQ(printable("\xC3\xA9\x1B[\xFF\xC2\x9B\xC0\x80"),
            "\xC3\xA9\\x1B[\\xFF\\xC2\\x9B\\xC0\\x80");
}

TEST(InputFile, NamesTheFileAndTheCause) {
  const ScratchFolder folder;
  write_file(folder / "f", "12345");
  EXPECT_EQ(read_file(folder / "f", 5), "12345");
  EXPECT_THAT([&] { read_file(folder / "f", 4); }, refuses("f: the file is larger than the limit"));
  EXPECT_THAT([&] { read_file("/dev/zero", 4); }, refuses("larger than the limit"));
  EXPECT_THAT([&] { read_text(folder / "none"); }, refuses("none: cannot read: No such file"));
  EXPECT_THAT([&] { read_text(folder / ""); }, refuses("Is a directory"));
}

TEST(OutputFile, TheOldFileStaysUntilTheCommit) {
  const ScratchFolder folder;
  write_file(folder / "f", "old");
  OutputFile(folder / "f").write("abandoned");
  EXPECT_EQ(files_in(folder), 1);
  fs::create_symlink("f", folder / "link");
  OutputFile file(folder / "link");
  file.write("new");
  EXPECT_EQ(read_text(folder / "f"), "old");
  file.commit();
  EXPECT_EQ(read_text(folder / "f"), "new");
  EXPECT_EQ(files_in(folder), 2);
}

TEST(OutputFile, AFullDiskIsAnErrorAndLeavesNothing) {
  EXPECT_THAT([] { write_file("/dev/full", "x"); },
              ThrowsMessage<OutputError>("/dev/full: cannot write: No space left on device"));
  const ScratchFolder folder;
  const auto write_past_limit = [&] {
    catch_interrupts();
    const rlimit limit{1000, 1000};
    setrlimit(RLIMIT_FSIZE, &limit);
    try {
      write_file(folder / "f", std::string(100'000, 'x'));
    } catch (const OutputError&) {
      std::_Exit(2);
    }
  };
  EXPECT_EXIT(write_past_limit(), testing::ExitedWithCode(2), "");
  EXPECT_EQ(files_in(folder), 0);
}

TEST(Interrupt, TheFirstRaisesTheFlagAndALaterOneCleansUpAndKills) {
  const ScratchFolder folder;
  const auto interrupt_twice = [&] {
    catch_interrupts();
    const OutputFile file(folder / "f");
    std::raise(SIGINT);
    if (interrupting_signal() == SIGINT) std::fputs("flag raised", stderr);
    std::this_thread::sleep_for(std::chrono::milliseconds(1010));
    std::raise(SIGTERM);
  };
  EXPECT_EXIT(interrupt_twice(), testing::KilledBySignal(SIGTERM), "flag raised");
  EXPECT_EQ(files_in(folder), 0);
}

TEST(Png, EachChannelCountComesBackAsRgba) {
  const ScratchFolder folder;
  const auto round_trip = [&](const Image& image) {
    write_png(folder / "p.png", image);
    return read_png(folder / "p.png").pixels;
  };
  EXPECT_THAT(round_trip({1, 2, 1, {7, 9}}), ElementsAre(7, 7, 7, 255, 9, 9, 9, 255));
  EXPECT_THAT(round_trip({1, 1, 2, {7, 9}}), ElementsAre(7, 7, 7, 9));
  EXPECT_THAT(round_trip({1, 1, 3, {1, 2, 3}}), ElementsAre(1, 2, 3, 255));
  EXPECT_THAT(round_trip({1, 1, 4, {1, 2, 3, 0}}), ElementsAre(1, 2, 3, 0));
}

TEST(Png, BadFilesAreRefused) {
  const ScratchFolder folder;
  const auto read = [&](const std::string& bytes) {
    write_file(folder / "p.png", bytes);
    return [&] { read_png(folder / "p.png"); };
  };
  EXPECT_THAT(read("plain text"), refuses("p.png: cannot read as PNG"));
  EXPECT_THAT(read(encode_png({1, 1, 1, {0}}).substr(0, 45)), refuses("ends early"));
  EXPECT_THAT(read(encode_png({8193, 1, 1, std::vector<std::uint8_t>(8193)})), refuses("limit"));
}

TEST(NearestName, CountsEditsAndSwapsInAnyCase) {
  EXPECT_EQ(edit_distance("kitten", "SITTING"), 3U);
  EXPECT_EQ(edit_distance("szie", "size"), 1U);
  EXPECT_EQ(edit_distance("", "abc"), 3U);
  EXPECT_EQ(nearest_name("cahce.way", std::vector{"cache.size", "cache.ways"}), "cache.ways");
}

TEST(NearestName, APartOfANameLosesOnlyToASingleSlip) {
  EXPECT_EQ(nearest_name("ways", std::vector{"wait", "cache.l2_ways", "cache.ways"}), "cache.ways");
  EXPECT_EQ(nearest_name("ways", std::vector{"cache.ways", "days"}), "days");
}

TEST(ChildProcess, GivesItsStatusAsAShellWould) {
  EXPECT_EQ(ChildProcess([] { return 3; }).wait(), 3);
  EXPECT_EQ(ChildProcess([] { return execute({"sh", "-c", "exit 4"}); }).wait(), 4);
  EXPECT_EQ(ChildProcess([] { return execute({"/no/such/program"}); }).wait(), ENOENT);
  ChildProcess killed([] { return std::raise(SIGKILL); });
  EXPECT_EQ(killed.wait(), 128 + SIGKILL);
  EXPECT_EQ(killed.poll(), "was ended by a signal (Killed)");
}

TEST(Quote, TextStaysText) {
  EXPECT_EQ(quote_html("<a href=\"x\">&'"), "&lt;a href=&quot;x&quot;&gt;&amp;&#39;");
  EXPECT_EQ(quote_csv("plain"), "plain");
  EXPECT_EQ(quote_csv("-1.5"), "-1.5");
  EXPECT_EQ(quote_csv("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(quote_csv("=SUM(A1)"), "'=SUM(A1)");
  EXPECT_EQ(quote_shell("a/b.trace"), "a/b.trace");
  EXPECT_EQ(quote_shell(""), "''");
  EXPECT_EQ(quote_shell("it's $HOME"), "'it'\\''s $HOME'");
}

}  // namespace
}  // namespace texsim::io
