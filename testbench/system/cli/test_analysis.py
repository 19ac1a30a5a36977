"""`replay --analyse` and `--timeline`, and the memory organisations."""
import unittest

from harness import SET_UP, SIDE, TEXTURES, CommandTest, read_csv, read_json, total

TEXTURE_BYTES = SIDE * SIDE * 4

# Three frames, each of which reads every texel of one texture once.
ONE_TO_ONE = SET_UP + f"""
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, {SIDE}, {SIDE}, 0, GL_RGBA, GL_UNSIGNED_BYTE,
             [{TEXTURE_BYTES} * 200])
""" + 3 * "glDrawArrays(GL_QUADS, 0, 4)\nswap\n"


def column(rows, name):
    return [int(row[name]) for row in rows]


class Analysis(CommandTest):
    def test_a_texture_read_once_a_frame(self):
        stats = self.replay("--analyse", "--set", "cache.size=16K",
                            source=self.write("once.gls", ONE_TO_ONE))
        lines = TEXTURE_BYTES // 64
        self.assertEqual(stats["analysis"]["misses"],
                         {"compulsory": lines, "capacity": 0, "conflict": 0})
        self.assertEqual(stats["analysis"]["optimal_misses"], lines)
        frames = read_csv(self.out / "frames.csv")
        self.assertEqual(column(frames, "working_set_bytes"), 3 * [TEXTURE_BYTES])
        self.assertEqual(column(frames, "whole_texture_bytes"), 3 * [TEXTURE_BYTES])
        self.assertEqual(column(frames, "new_bytes"), [TEXTURE_BYTES, 0, 0])

    def test_every_division_of_the_misses_adds_up(self):
        stats = self.replay("--analyse")
        analysis, misses = stats["analysis"], total(stats, "misses")
        self.assertEqual(sum(analysis["misses"].values()), misses)
        self.assertLess(analysis["misses"]["compulsory"], analysis["optimal_misses"])
        self.assertLess(analysis["optimal_misses"], misses)
        self.assertIn({"size": 8192, "ways": 4, "misses": misses}, analysis["lru_curves"])

        textures = read_csv(self.out / "textures.csv")
        self.assertEqual(column(textures, "gl_name"), [1, 2, 3])
        self.assertEqual(column(textures, "samples"), TEXTURES * [4 * SIDE * SIDE])
        self.assertEqual(sum(column(textures, "cache_misses")), misses)
        draws = read_csv(self.out / "draws.csv")
        self.assertEqual(column(draws, "fragments"), 4 * TEXTURES * [SIDE * SIDE])
        self.assertEqual(sum(column(draws, "cache_misses")), misses)
        script = (self.folder / "scene.gls").read_text().splitlines()
        for call in column(draws, "call"):
            self.assertIn("glDrawArrays", script[call - 1])

    def test_the_report_says_when_one_frame_was_analysed(self):
        self.assertNotIn("analysis", self.replay("--snapshots", "2"))
        self.assertIn("Of frame 2 alone", (self.out / "report.html").read_text(encoding="utf-8"))

    def test_the_timeline_tiles_its_frames(self):
        self.replay("--timeline", "1-2")
        cycles = column(read_csv(self.out / "frames.csv"), "cycles")
        events = read_json(self.out / "timeline.json")["traceEvents"]
        frames, work = ([event for event in events if event["ph"] == "X" and event["tid"] == track]
                        for track in (1, 2))
        self.assertEqual([(frame["name"], frame["args"]["cycles"]) for frame in frames],
                         [("frame 1", cycles[1]), ("frame 2", cycles[2])])
        self.assertEqual([event["name"].split()[0] for event in work],
                         2 * ["draw", "draw", "draw", "upload", "swap"])
        now = cycles[0] / 100
        for event in work:
            self.assertAlmostEqual(event["ts"], now)
            now += event["dur"]
        self.assertAlmostEqual(now, sum(cycles[:3]) / 100)


class Organisations(CommandTest):
    def test_where_the_texels_come_from(self):
        self.write("once.gls", ONE_TO_ONE)
        push, pull, second = (
            self.replay(f"--set=memory.organisation={name}", source="once.gls", out=name)
            for name in ("push", "pull", "second_level"))
        read = push["memory"]["bytes_read"]
        self.assertGreaterEqual(read, 3 * TEXTURE_BYTES)
        self.assertEqual([(stats["memory"]["bytes_read"], stats["bus"]["texel_bytes"])
                          for stats in (push, pull, second)],
                         [(read, 0), (0, read), (read - TEXTURE_BYTES, TEXTURE_BYTES)])
        self.assertLess(second["cycles"], pull["cycles"])
        pictures = {path.read_bytes() for path in self.folder.glob("*/frame-0002.png")}
        self.assertEqual(len(pictures), 1)


if __name__ == "__main__":
    unittest.main()
