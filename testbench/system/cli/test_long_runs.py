"""Fast-forward and --sample, against runs that draw and time every frame."""
import os
import unittest

from harness import SET_UP, SIDE, CommandTest, read_csv, read_json, scene

QUAD = "glDrawArrays(GL_QUADS, 0, 4)\n"
PLAIN = SET_UP + "glDisable(GL_TEXTURE_2D)\n"


class FastForward(CommandTest):
    """In each script, the last of five frames depends on the first."""

    def check(self, first, middle="", last=""):
        self.write("run.gls", PLAIN + first + "swap\n" + (middle + "swap\n") * 3 + last + "swap\n")
        self.replay("--snapshots=4", "--board=unified", source="run.gls", out="whole")
        stats = self.replay("--frames=4", "--board=unified", source="run.gls")
        self.assertEqual((self.out / "frame-0004.png").read_bytes(),
                         (self.folder / "whole/frame-0004.png").read_bytes())
        whole = read_csv(self.folder / "whole/frames.csv")[4]
        self.assertEqual(stats["memory"]["bytes_by_client"]["colour"], int(whole["colour_bytes"]))
        self.texsim("sweep", "run.gls", "--frames=4", "--board=unified", "--vary=cache.size=8K")
        self.assertEqual(int(read_csv(self.out / "sweep.csv")[0]["cycles"]), stats["cycles"])

    def test_a_pixel_that_is_never_drawn_again(self):
        self.check(QUAD, "glColor3f(1, 0, 0)\nglRectf(-1, -1, 0.97, 1)\n")

    def test_a_pixel_that_only_a_later_primitive_of_a_list_draws(self):
        corners = "".join(f"glVertex2f({x}, {y})\n" for left in (-1, 0)
                          for x, y in ((left, -1), (left + 1, -1), (left + 1, 1), (left, 1)))
        self.check(f"glNewList(1, GL_COMPILE)\nglBegin(GL_QUADS)\n{corners}glEnd()\nglEndList()\n"
                   "glCallList(1)\n", "glColor3f(1, 0, 0)\nglRectf(-1, -1, 0, 1)\n")

    def test_a_depth_that_is_never_cleared(self):
        self.check("glEnable(GL_DEPTH_TEST)\nglRectf(-1, -1, 0, 0)\n",
                   last="glClear(GL_COLOR_BUFFER_BIT)\n" + QUAD)

    def test_a_texture_copied_from_the_window(self):
        self.check("glRectf(-1, -1, 0, 0)\n"
                   f"glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 0, 0, {SIDE}, {SIDE}, 0)\n"
                   "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n",
                   last="glEnable(GL_TEXTURE_2D)\n" + QUAD)

    def test_the_accumulation_buffer(self):
        self.check(QUAD + "glAccum(GL_LOAD, 0.5)\n", "glClear(GL_COLOR_BUFFER_BIT)\n",
                   "glAccum(GL_RETURN, 1)\n")

    def test_an_expectation_in_a_skipped_frame(self):
        self.check(QUAD + "expect pixel 1 1 = 255 255 255\n", QUAD, QUAD)

    def test_feedback_gets_every_primitive_of_a_skipped_frame(self):
        self.check(QUAD + "data out = float[32 * 0]\nglFeedbackBuffer(32, GL_2D, out)\n"
                   "glRenderMode(GL_FEEDBACK)\nglDrawArrays(GL_POINTS, 0, 4)\n"
                   "expect glRenderMode(GL_RENDER) = 12\n", QUAD, QUAD)

    def test_a_texture_gets_every_primitive_of_a_skipped_frame(self):
        self.check("glBindTexture(GL_TEXTURE_2D, 1)\n"
                   f"glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, {SIDE}, {SIDE}, 0, GL_RGB, "
                   f"GL_UNSIGNED_BYTE, [{3 * SIDE * SIDE} * 0])\n"
                   "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
                   "glBindFramebuffer(GL_FRAMEBUFFER, 1)\n"
                   "glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, "
                   "GL_TEXTURE_2D, 1, 0)\n"
                   "glDrawArrays(GL_TRIANGLE_FAN, 0, 4)\nglBindFramebuffer(GL_FRAMEBUFFER, 0)\n",
                   last="glEnable(GL_TEXTURE_2D)\n" + QUAD)

    def test_a_depth_from_the_second_draw_of_a_skipped_frame(self):
        self.check(QUAD + "glEnable(GL_DEPTH_TEST)\n" + QUAD,
                   last="glClear(GL_COLOR_BUFFER_BIT)\n" + QUAD)


class FastForwardWhileThrashing(CommandTest):
    """Memory holds two of three textures, so skipped draws evict and reload them."""

    def setUp(self):
        super().setUp()
        self.textures = PLAIN + "glEnable(GL_TEXTURE_2D)\n" + "".join(
            f"glBindTexture(GL_TEXTURE_2D, {name})\n"
            "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
            "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 128, 64, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, "
            f"[8192 * {50 * name}])\n" for name in (1, 2, 3))

    def check(self, first, last, reloaded):
        draws = "".join(f"glBindTexture(GL_TEXTURE_2D, {name})\n{QUAD}" for name in (1, 2, 3))
        self.write("run.gls", self.textures + draws + first + "swap\n" * 3 + last + "swap\n")
        stats = self.replay("--frames=3", "--set=memory.size=64K", source="run.gls")
        self.assertEqual(stats["expectations"]["checked"], 1)
        self.assertEqual(stats["residency"]["reload_bytes"], reloaded)

    def test_a_texture_that_a_skipped_draw_left_on_the_board(self):
        self.check("", QUAD + "expect pixel 1 1 = 150 150 150\n", 0)

    def test_a_texture_that_skipped_draws_loaded_and_evicted(self):
        self.check("", f"glBindTexture(GL_TEXTURE_2D, 1)\n{QUAD}expect pixel 1 1 = 50 50 50\n",
                   32768)

    def test_the_rest_of_a_texture_that_a_skipped_frame_patches(self):
        self.check("glTexSubImage2D(GL_TEXTURE_2D, 0, 127, 63, 1, 1, GL_LUMINANCE, "
                   "GL_UNSIGNED_BYTE, [9])\n", QUAD + "expect pixel 1 1 = 150 150 150\n", 0)

    def test_a_texture_that_a_skipped_frame_replaces(self):
        self.check("glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 128, 64, GL_LUMINANCE, "
                   "GL_UNSIGNED_BYTE, [8192 * 9])\n", QUAD + "expect pixel 1 1 = 9 9 9\n", 0)

    def test_a_texture_that_a_skipped_frame_reads_back(self):
        self.check("data out = ubyte[8192 * 0]\n"
                   "glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, out)\n"
                   "expect out = [8192 * 150]\n", QUAD, 0)


class Sample(CommandTest):
    def setUp(self):
        super().setUp()
        # After the uploads, 12 frames of one layer and 7 of three.
        layers = [3 if frame % 3 == 0 else 1 for frame in range(19)]
        self.write("long.gls", scene(frames=1) + "".join(n * QUAD + "swap\n" for n in layers))

    def test_a_replay_weighs_its_frames(self):
        whole = self.replay(source="long.gls", out="whole")
        run = self.texsim("replay", "long.gls", "--sample=3")
        stats = read_json(self.out / "stats.json")
        self.assertEqual(sorted(stats["sample"]["weights"]), [1, 7, 12])
        self.assertEqual((stats["frames"], stats["fragments"]), (20, (3 + 12 + 21) * SIDE * SIDE))
        self.assertAlmostEqual(stats["cycles"] / whole["cycles"], 1, delta=0.01)
        self.assertAlmostEqual(stats["frame_times_ms"]["p95"] / whole["frame_times_ms"]["p95"], 1,
                               delta=0.01)
        rows = read_csv(self.out / "frames.csv")
        self.assertEqual(sum(int(row["cycles"]) for row in rows), stats["cycles"])
        self.assertEqual({int(row["sampled_frame"]) for row in rows}, {*stats["sample"]["frames"]})
        self.assertEqual(sorted(int(path.stem[6:]) for path in self.out.glob("frame-*.png")),
                         stats["sample"]["frames"])
        compared = self.texsim("compare", "whole", "out")
        for text in (run.stdout, (self.out / "report.html").read_text()):
            self.assertIn("3 timed frames stand for 20", text)
        self.assertIn("from a sample of 3 frames", compared.stdout + compared.stderr)

    def test_rows_equal_sampled_replays(self):
        words = ["--sample=4", "--frames=1-", "--warm-up=1"]
        axes = ["--vary=cache.size=1K,128K", "--vary=memory.organisation=pull,second_level"]
        for quick in ([], ["--quick"]):
            run = self.texsim("sweep", "long.gls", *words, *axes, *quick)
            self.assertIn("estimates from a sample", run.stdout)
            self.assertTrue(read_json(self.out / "verdict.json")["sampled"])
            for row in read_csv(self.out / "sweep.csv"):
                settings = [f"--set={key}={value}" for key, value in row.items() if "." in key]
                stats = self.replay(*words, *settings, source="long.gls", out="one")
                self.assertEqual((row["sampled_frames"], row["frames"]), ("4", "19"))
                self.assertEqual(int(row["cache_misses"]), stats["tmu"][0]["cache"]["misses"])
                self.assertEqual(int(row["fragments"]), stats["fragments"])
                if not quick:
                    self.assertEqual(int(row["cycles"]), stats["cycles"])

    def test_size_says_that_it_sampled(self):
        run = self.texsim("size", "long.gls", "--sample=3", "--goal=60fps",
                          "--vary=cache.size=1K,8K")
        self.assertIn("long.gls is sampled: 3 timed frames stand for 20", run.stdout)

    def test_a_short_run_is_timed_whole(self):
        self.assertEqual(self.replay("--sample=4"), self.replay())

    def test_refusals(self):
        for option in ("--functional", "--analyse", "--timeline=1", "--accesses=a",
                       "--snapshots=1"):
            self.refused(["replay", "long.gls", "--sample=3", option], "--sample")
        self.refused(["replay", "long.gls", "--sample=1"], "--sample")
        os.mkfifo(self.folder / "pipe")
        self.refused(["sweep", "pipe", "--sample=3", "--quick"], "a file that it can read again")


if __name__ == "__main__":
    unittest.main()
