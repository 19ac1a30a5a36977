"""Part of a run, a run at another resolution, and a run into a folder that was used before."""
import struct
import unittest
import zlib

from harness import ATRIUM, SET_UP, SIDE, CommandTest, read_csv, read_json, scene, total


def read_picture(path):
    """Rows of RGB bytes, top row first. texsim stores each row as its difference from the last."""
    png = path.read_bytes()
    width, height = struct.unpack(">II", png[16:24])
    data, at = b"", 8
    while at < len(png):
        length, kind = struct.unpack(">I4s", png[at:at + 8])
        data += png[at + 8:at + 8 + length] if kind == b"IDAT" else b""
        at += length + 12
    data, stride, rows = zlib.decompress(data), 3 * width + 1, [bytes(3 * width)]
    for y in range(height):
        above = rows[-1] if data[y * stride] == 2 else rows[0]
        rows.append(bytes((a + b) % 256 for a, b in zip(above, data[y * stride + 1:])))
    return rows[1:]


class Ranges(CommandTest):
    def cycles_of_whole_run(self, frames, *words, source="scene.gls"):
        self.replay("--snapshots=none", *words, source=source, out="whole")
        rows = read_csv(self.folder / "whole/frames.csv")
        return sum(int(rows[frame]["cycles"]) for frame in frames)

    def test_a_range_costs_what_it_does_in_a_whole_run(self):
        for settings in (["memory.size=1M"], ["memory.size=128K"], ["memory.organisation=pull"],
                         ["memory.organisation=second_level", "memory.size=1M"],
                         ["memory.organisation=second_level", "memory.size=64K"]):
            words = [f"--set={setting}" for setting in settings]
            for first, last in ((1, 1), (2, 3)):
                whole = self.cycles_of_whole_run(range(first, last + 1), *words)
                part = self.replay(f"--frames={first}-{last}", "--snapshots=none", *words)
                self.assertAlmostEqual(part["cycles"] / whole, 1, delta=0.01, msg=settings)

    def test_warm_up_fills_the_caches(self):
        # The cache holds the whole texture, of 64 lines, and nothing is uploaded after frame 0.
        self.write("still.gls", SET_UP + """
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                         [4096 * 7])
            """ + "glDrawArrays(GL_QUADS, 0, 4)\nswap\n" * 3)
        self.assertEqual(total(self.replay("--frames=2", source="still.gls"), "misses"), 64)
        for frames in (1, 9):
            warm = self.replay("--frames=2", f"--warm-up={frames}", source="still.gls")
            self.assertEqual((total(warm, "misses"), warm["frames"], warm["fragments"]),
                             (0, 1, SIDE * SIDE))
            self.assertEqual(warm["cycles"], self.cycles_of_whole_run([2], source="still.gls"))

    def test_draws_add_up_after_a_warm_up(self):
        stats = self.replay("--frames=2", "--analyse", "--set=memory.organisation=second_level")
        misses = sum(int(draw["cache_misses"]) for draw in read_csv(self.out / "draws.csv"))
        self.assertEqual(misses, total(stats, "misses"))


class Scale(CommandTest):
    def test_twice_the_size_reads_one_finer_level(self):
        # Level n is all 10 n, and level 2 has a texel for each pixel of the window.
        levels = "".join(
            f"glTexImage2D(GL_TEXTURE_2D, {level}, GL_LUMINANCE8, {256 >> level}, {256 >> level}, "
            f"0, GL_LUMINANCE, GL_UNSIGNED_BYTE, [{4 * (256 >> level) ** 2} * {10 * level}])\n"
            for level in range(9))
        self.write("mips.gls", SET_UP + levels + """
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST)
            glDrawArrays(GL_QUADS, 0, 4)""")
        for scale, level in ((0.5, 3), (1, 2), (2, 1)):
            stats = self.replay(f"--scale={scale}", source="mips.gls")
            side = int(SIDE * scale)
            self.assertEqual(stats["fragments"], side * side)
            self.assertEqual(read_picture(self.out / "frame-0000.png"),
                             [bytes([10 * level] * 3 * side)] * side)

    def test_whatever_is_placed_in_pixels_grows_too(self):
        self.write("pixels.gls", """window 16 16
            glOrtho(0, 16, 0, 16, -1, 1)
            glEnable(GL_SCISSOR_TEST)
            glScissor(1, 2, 3, 4)
            glClearColor(1, 0, 0, 1)
            glClear(GL_COLOR_BUFFER_BIT)
            glDisable(GL_SCISSOR_TEST)
            glRasterPos2i(8, 1)
            glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, [0 255 0 255, 0 0 255 255])
            glRasterPos2i(8, 4)
            glBitmap(3, 1, 0, 0, 0, 0, [0xA0 0 0 0])
            glRasterPos2i(12, 12)
            glCopyPixels(8, 1, 2, 1, GL_COLOR)
            glPointSize(3)
            glBegin(GL_POINTS)
            glVertex2f(3.5, 12.5)
            glEnd()
            glScissor(2, 0, 12, 16)
            glEnable(GL_SCISSOR_TEST)
            glBegin(GL_LINES)
            glVertex2f(0, 8.5)
            glVertex2f(16, 8.5)
            glEnd()
            glDisable(GL_SCISSOR_TEST)
            expect pixel 9 1 = 0 0 255
            glEnable(GL_TEXTURE_2D)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 9, 1, 1, 1, 0)
            glRectf(14, 0, 16, 2)""")
        self.replay(source="pixels.gls")
        small = read_picture(self.out / "frame-0000.png")
        self.replay("--scale=3", source="pixels.gls")
        grown = [b"".join(row[x:x + 3] * 3 for x in range(0, len(row), 3)) for row in small]
        self.assertEqual(read_picture(self.out / "frame-0000.png"),
                         [row for row in grown for _ in range(3)])

    def test_a_capture_shrinks_back_to_its_picture(self):
        words = ["--frames=0", "--functional"]
        once = self.replay(*words, source=ATRIUM)
        small = read_picture(self.out / "frame-0000.png")
        twice = self.replay(*words, "--scale=2", source=ATRIUM)
        large = read_picture(self.out / "frame-0000.png")
        self.assertAlmostEqual(twice["fragments"] / once["fragments"], 4, delta=0.04)
        errors = [abs(value - sum(large[2 * y + down][x // 3 * 6 + x % 3 + across]
                                  for down in (0, 1) for across in (0, 3)) / 4)
                  for y in range(0, len(small), 8) for x, value in enumerate(small[y])]
        self.assertLess(sum(errors) / len(errors), 4)

    def test_size_says_that_it_is_no_resolution(self):
        run = self.texsim("replay", ATRIUM, "--frames=0", "--functional", "--size=800x600")
        self.assertRegex(run.stderr, "viewport of 640 by 480; --scale")
        self.assertEqual(self.texsim("replay", "scene.gls", "--size=80x60").stderr, "")

    def test_refusals(self):
        self.refused(["replay", "scene.gls", "--scale=0"], "--scale: '0' is not a number from")
        self.refused(["replay", ATRIUM, "--scale=7"], "limit of 4096 pixels")


class ReusedFolder(CommandTest):
    def test_a_shorter_run_leaves_nothing_of_a_longer_one(self):
        self.replay("--analyse", "--timeline=0")
        self.replay("--frames=1")
        self.assertEqual(self.written(),
                         ["frame-0001.png", "frames.csv", "report.html", "stats.json"])

    def test_a_refused_run_sets_the_results_aside(self):
        for script in ("glNonsense()", scene(frames=0) + "glDrawArrays(GL_QUADS, 0, 400)"):
            earlier = self.replay()
            self.texsim("replay", self.write("bad.gls", script), status=2)
            self.assertEqual(self.written(), ["previous-results"])
            self.assertEqual(read_json(self.out / "previous-results/stats.json"), earlier)

    def test_a_program_that_draws_nothing_leaves_no_results(self):
        self.replay()
        self.texsim("run", "--out=out", "--", "true")
        self.assertEqual(self.written(), ["previous-results"])

    def test_other_files_stay(self):
        self.replay()
        picture = (self.out / "frame-0003.png").read_bytes()
        theirs = {"notes.txt": b"mine", "draws.csv": b"a,b\n", "sweep.csv": b"trace,mine\n",
                  "board.toml": b"[cache]\nways = 2\n", "best.png": picture,
                  "frame-0003.png": picture.replace(b"texsim", b"editor")}
        for name, contents in theirs.items():
            (self.out / name).write_bytes(contents)
        self.replay("--frames=0")
        self.assertEqual({name: (self.out / name).read_bytes() for name in theirs}, theirs)


if __name__ == "__main__":
    unittest.main()
