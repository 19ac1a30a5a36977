"""The frame of the command line, and `boards`."""
import re
import tomllib
import unittest
from pathlib import Path

from harness import CommandTest


class Usage(CommandTest):
    def test_help_and_version(self):
        self.assertIn("sweep", self.texsim("--help").stdout)
        self.assertIn("--snapshots", self.texsim("help", "replay").stdout)
        self.assertRegex(self.texsim("--version").stdout, r"^texsim \d")

    def test_bad_usage_names_its_cause_and_writes_nothing(self):
        replay = ["replay", "scene.gls"]
        sweep = ["sweep", "scene.gls", "--vary"]
        for words, message in [
            ([], "Usage"),
            (["repaly"], "the nearest is 'replay'"),
            (["replay"], "INPUT is required"),
            (["replay", "absent.trace"], "absent.trace"),
            (replay + ["--frame", "1"], "the nearest is '--frames'"),
            (replay + ["extra"], "unexpected argument 'extra'"),
            (replay + ["--frames", "3-1"], "ends before it starts"),
            (replay + ["--frames", "1-x"], "is not a frame"),
            (replay + ["--snapshots", "some"], "is not auto, none, all"),
            (replay + ["--snapshots", "0", "--frames", "1-2"], "outside --frames"),
            (replay + ["--size", "640"], "such as 640x480"),
            (replay + ["--set", "cache.sise=1K"], "the nearest is 'cache.size'"),
            (replay + ["--board", "vodoo"], "the nearest is 'voodoo'"),
            (replay + ["--functional", "--analyse"], "exclude --functional"),
            (replay + ["--accesses", "./scene.gls"], "is the input"),
            (replay + ["--out", "scene.gls"], "scene.gls"),
            (["sweep", "scene.gls"], "needs --vary"),
            (sweep + ["cache.size=1K", "--goal", "fast"], "such as 60fps"),
            (sweep + ["cache.size=1K", "--shard", "2/2"], "is not K/N"),
            (sweep + ["cache.size=1K", "absent.trace"], "absent.trace"),
        ]:
            with self.subTest(words):
                self.refused(words, message)
                self.assertFalse(self.out.exists())

    def test_the_manual_names_every_option(self):
        manual = Path("docs/commands.md").read_text(encoding="utf-8")
        for command in ("replay", "size", "sweep", "compare", "boards"):
            for option in re.findall(r"^  (--[a-z-]+)", self.texsim(command, "-h").stdout, re.M):
                self.assertIn(f"`{option}", manual)


class Boards(CommandTest):
    def test_a_printed_board_is_toml_with_its_estimates_marked(self):
        printed = self.texsim("boards", "voodoo", "--set", "memory.size=4m").stdout
        board = tomllib.loads(printed)
        self.assertEqual((board["clock"]["mhz"], board["memory"]["size"]), (50, "4M"))
        self.assertRegex(printed, r"span_cycles = .*estimate")
        self.assertNotRegex(printed, r"mhz = .*estimate")

    def test_a_file_extends_a_preset(self):
        self.write("mine.toml", 'extends = "tnt"\n[cache]\nsize = "2K"\n')
        board = self.replay("--board", "mine.toml")["board"]
        self.assertEqual((board["name"], board["clock.mhz"], board["cache.size"]),
                         ("mine", 90, 2048))

    def test_the_manual_holds_the_key_table(self):
        manual = Path("docs/board-keys.md").read_text(encoding="utf-8")
        self.assertTrue(manual.endswith(self.texsim("boards", "--keys").stdout),
                        "end docs/board-keys.md with the output of `texsim boards --keys`")


if __name__ == "__main__":
    unittest.main()
