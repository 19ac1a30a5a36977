"""`texsim replay`: its files, its exit statuses, and what it leaves when it is stopped."""
import os
import pty
import resource
import signal
import struct
import subprocess
import unittest
import zlib
from collections import OrderedDict

from harness import ATRIUM, SIDE, TEXSIM, TEXTURES, CommandTest, read_csv, read_json, scene

TABLES = ["frames.csv", "report.html", "stats.json"]


def pictures(*frames):
    return [f"frame-{frame:04}.png" for frame in frames]


def plain_lru(path, size, ways, line):
    sets = [OrderedDict() for _ in range(size // ways // line)]
    lookups = misses = 0
    for entry in path.read_text().splitlines():
        label, address = entry.split()
        number = int(address, 16) // line
        held = sets[number % len(sets)]
        hit = held.pop(number, False)
        if label == "0":
            lookups += 1
            misses += not hit
            held[number] = True
            if len(held) > ways:
                held.popitem(last=False)
    return lookups, misses


class Outputs(CommandTest):
    def test_statistics_add_up(self):
        stats = self.replay()
        self.assertEqual(self.written(), pictures(0, 1, 2, 3) + TABLES)
        self.assertEqual((stats["schema"], stats["frames"], stats["complete"]), (1, 4, True))
        self.assertEqual(stats["fragments"], 4 * TEXTURES * SIDE * SIDE)
        self.assertEqual([tmu["samples"] for tmu in stats["tmu"]], [stats["fragments"], 0])
        self.assertEqual(sum(stats["cycles_by_cause"].values()), stats["cycles"])
        self.assertEqual(stats["memory"]["bytes_read"], 64 * stats["tmu"][0]["cache"]["misses"])
        self.assertEqual((stats["unsupported"], stats["gl_errors"]), ({}, {}))
        frames = read_csv(self.out / "frames.csv")
        self.assertEqual([row["frame"] for row in frames], ["0", "1", "2", "3"])
        self.assertEqual(sum(int(row["cycles"]) for row in frames), stats["cycles"])
        self.assertAlmostEqual(float(frames[1]["frame_ms"]), int(frames[1]["cycles"]) / 1e5, 4)

    def test_a_picture_is_rgb_with_its_top_row_first(self):
        self.write("top.gls", "window 1 2\nglEnable(GL_SCISSOR_TEST)\nglScissor(0, 1, 1, 1)\n"
                              "glClearColor(1, 0, 0, 1)\nglClear(GL_COLOR_BUFFER_BIT)\nswap\n")
        self.replay(source="top.gls")
        png = (self.out / "frame-0000.png").read_bytes()
        self.assertEqual(struct.unpack(">IIBB", png[16:26]), (1, 2, 8, 2))
        # No filter changes the first pixel of the first row.
        rows = zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:])
        self.assertEqual(rows[1:4], b"\xff\0\0")

    def test_snapshots(self):
        self.write("long.gls", scene(frames=20))
        for which, frames in [("auto", (0, 4, 8, 12, 16, 19)), ("none", ()), ("all", range(20)),
                              ("1,17-18", (1, 17, 18))]:
            self.out = self.folder / which
            self.replay("--snapshots", which, source="long.gls", out=which)
            self.assertEqual(self.written(), pictures(*frames) + TABLES)

    def test_a_range_is_counted_alone(self):
        stats = self.replay("--frames", "1-2")
        self.assertEqual((stats["first_frame"], stats["frames"]), (1, 2))
        self.assertEqual(stats["fragments"], 2 * TEXTURES * SIDE * SIDE)
        self.assertEqual(self.written(), pictures(1, 2) + TABLES)

    def test_frames_past_the_end(self):
        self.refused(["replay", "scene.gls", "--frames", "4-9"], "the last frame is 3")
        run = self.texsim("replay", "scene.gls", "--frames", "3-9", "--snapshots", "5")
        self.assertIn("--frames names frame 9", run.stderr)
        self.assertIn("--snapshots names frame 5", run.stderr)

    def test_functional_and_threads_change_no_result(self):
        stats = self.replay("--threads", "1", out="one")
        self.assertEqual(self.replay("--threads", "4", out="four"), stats)
        self.assertEqual(self.replay("--functional")["cycles"], 0)
        self.assertNotIn("cycles", read_csv(self.out / "frames.csv")[0])
        self.assertEqual((self.out / "frame-0003.png").read_bytes(),
                         (self.folder / "one/frame-0003.png").read_bytes())

    def test_a_plain_cache_fed_the_accesses_has_the_same_misses(self):
        for size, ways, line in [(8192, 4, 64), (3072, 1, 32), (131072, 8, 128)]:
            stats = self.replay("--accesses", "din", f"--set=cache.size={size}",
                                f"--set=cache.ways={ways}", f"--set=cache.line={line}")
            cache = stats["tmu"][0]["cache"]
            self.assertEqual(plain_lru(self.folder / "din", size, ways, line),
                             (cache["lookups"], cache["misses"]))
        self.assertGreater(cache["invalidations"], 0)

    def test_a_name_stays_text_in_the_report(self):
        self.replay(source=self.write("<img src=x>&.gls", scene(frames=1)))
        page = (self.out / "report.html").read_text(encoding="utf-8")
        self.assertIn("&lt;img src=x&gt;&amp;.gls", page)
        self.assertNotIn("<img src=x>", page)


class Messages(CommandTest):
    def test_a_failed_expectation_exits_1(self):
        self.write("wrong.gls", "window 2 2\nexpect pixel 0 0 = 1 2 3\n")
        self.assertIn("wrong.gls:2", self.texsim("replay", "wrong.gls", status=1).stderr)
        self.assertEqual(len(read_json(self.out / "stats.json")["expectations"]["failed"]), 1)

    def test_framebuffer_objects_are_said_to_take_no_room(self):
        self.write("object.gls", """glBindFramebuffer(GL_FRAMEBUFFER, 1)
            glBindRenderbuffer(GL_RENDERBUFFER, 1)
            glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 64, 32)
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
            glClear(GL_COLOR_BUFFER_BIT)""")
        shared = self.texsim("replay", "object.gls", "--board", "unified")
        self.assertIn("held up to 8K", shared.stderr)
        self.assertNotIn("held", self.texsim("replay", "object.gls").stderr)

    def test_failed_expectations_are_counted_apart_from_errors(self):
        script = "window 2 2\n" + "glEnd()\n" * 3 + "expect pixel 0 0 = 0 0 0\n"
        for wrong, line in [(0, "0 of 1 expectation failed; 3 unexpected GL errors"),
                            (150, "150 of 151 expectations failed; 3 unexpected GL errors")]:
            self.write("wrong.gls", script + "expect pixel 0 0 = 1 2 3\n" * wrong)
            self.assertIn(line, self.texsim("replay", "wrong.gls", status=1).stdout)

    def test_an_unexpected_error_fails_no_later_expectation(self):
        self.write("wrong.gls", "glEnd()\nglLineWidth(0)\nexpect error GL_INVALID_VALUE\n")
        self.assertIn("0 of 1 expectation failed; 1 unexpected GL error",
                      self.texsim("replay", "wrong.gls", status=1).stdout)

    def test_the_summary_names_errors_and_what_the_driver_changed(self):
        self.write("noisy.gls", scene() + "allow errors\nglEnable(GL_RGBA)\n")
        run = self.texsim("replay", "noisy.gls")
        self.assertRegex(run.stdout, r"GL errors: .*GL_INVALID_ENUM.* \(1\)")
        self.assertIn("frames/s", run.stdout)
        self.assertEqual(run.stderr, "")
        run = self.texsim("replay", ATRIUM, "--frames=0", "--board=voodoo")
        self.assertIn("Driver: ", run.stdout)

    def test_a_terminal_gets_a_progress_bar(self):
        reader, terminal = pty.openpty()
        subprocess.run([TEXSIM, "replay", "scene.gls"], cwd=self.folder, stdout=subprocess.DEVNULL,
                       stderr=terminal, check=True)
        os.close(terminal)
        self.assertRegex(os.read(reader, 4096), rb"\r\[[# ]+\] +\d+% frame")
        os.close(reader)


class Stopping(CommandTest):
    def test_ctrl_c_keeps_the_finished_frames(self):
        process = self.start_until(["replay", ATRIUM, "--snapshots", "all"], "frame-0001.png")
        process.send_signal(signal.SIGINT)
        self.assertIn("interrupted", process.communicate()[1])
        self.assertEqual(process.returncode, 128 + signal.SIGINT)
        stats = read_json(self.out / "stats.json")
        self.assertFalse(stats["complete"])
        self.assertEqual(self.written(), pictures(*range(stats["frames"])) + TABLES)

    def test_ctrl_c_keeps_what_was_unsupported_or_in_error(self):
        (self.folder / "long.gls").write_text(
            "window 1024 1024\nallow errors\nglEnable(GL_DEPTH_CLAMP)\n"
            + "glRectf(-1, -1, 1, 1)\nswap\n" * 5000)
        process = self.start_until(["replay", "long.gls", "--snapshots", "all"], "frame-0001.png")
        process.send_signal(signal.SIGINT)
        process.communicate()
        stats = read_json(self.out / "stats.json")
        self.assertFalse(stats["complete"])
        self.assertEqual(stats["unsupported"], {"GL_DEPTH_CLAMP": 1})
        self.assertEqual(stats["gl_errors"], {"GL_INVALID_ENUM": 1})

    def test_a_full_disk_leaves_no_part_of_a_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

        run = self.texsim("replay", "scene.gls", "--snapshots", "all", "--accesses", "out/din",
                          status=2, preexec_fn=limit_files)
        self.assertIn("out/din", run.stderr)
        self.assertEqual(self.written(), pictures(*range(len(self.written()))))


if __name__ == "__main__":
    unittest.main()
