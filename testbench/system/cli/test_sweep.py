"""`texsim sweep`: every row is a replay's, however the sweep came by it."""
import math
import os
import signal
import unittest
from pathlib import Path

from harness import ATRIUM, SET_UP, CommandTest, read_csv, scene, total

SLOW_SWEEP = ["sweep", ATRIUM, "--frames=0", "--jobs=1", "--vary=raster.tile=8..32",
              "--vary=cache.size=1K,8K"]


class SweepTest(CommandTest):
    def sweep(self, *words, status=0):
        self.run_ = self.texsim("sweep", *words, status=status)
        return read_csv(self.out / "sweep.csv")

    def check_against_replays(self, rows, *words, timed=True):
        for row in rows:
            settings = [f"--set={key}={value}" for key, value in row.items() if "." in key]
            stats = self.replay("--snapshots=none", *settings, *words, source=row["trace"],
                                out="one")
            expected = {"cache_lookups": total(stats, "lookups"), "frames": stats["frames"],
                        "cache_misses": total(stats, "misses"), "fragments": stats["fragments"]}
            if timed:
                expected |= {"cycles": stats["cycles"], "bus_bytes": stats["bus"]["bytes"],
                             "memory_bytes_read": stats["memory"]["bytes_read"],
                             "reload_bytes": stats["residency"]["reload_bytes"]}
                expected |= {f"cycles_{cause}": n for cause, n in stats["cycles_by_cause"].items()}
            self.assertEqual({name: int(row[name]) for name in expected}, expected, settings)


class Rows(SweepTest):
    def test_rows_equal_replays(self):
        self.write("a, b.gls", scene(frames=3))
        rows = self.sweep("scene.gls", "a, b.gls", "--frames=1-2", "--jobs=3",
                          "--vary=memory.size=128K,1M", "--vary=cache.size=0,2K",
                          "--vary=memory.organisation=push,second_level")
        self.assertEqual([(row["trace"], row["memory.size"]) for row in rows[::4]],
                         [("scene.gls", "131072"), ("scene.gls", "1048576"),
                          ("a, b.gls", "131072"), ("a, b.gls", "1048576")])
        self.assertGreater(int(rows[0]["reload_bytes"]), 0)
        self.check_against_replays(rows, "--frames=1-2")

    def test_rows_that_share_tags_equal_replays(self):
        caches = ["--vary=cache.size=1K,96K", "--vary=cache.ways=1,4"]
        for words in (["--vary=cache.policy=lru,fifo"], ["--vary=memory.latency=0,9"],
                      ["--vary=raster.pipelines=2", "--vary=cache.sharing=private",
                       "--vary=cache.index=xor", "--vary=raster.early_depth=true"]):
            self.check_against_replays(self.sweep("scene.gls", "--jobs=1", *caches, *words))

    def test_quick_rows_equal_replays(self):
        rows = self.sweep("scene.gls", "--quick", "--vary=cache.size=0,1K,6K,128K",
                          "--vary=cache.ways=1,8", "--vary=cache.line=32,128")
        self.assertEqual(len(rows), 16)
        self.assertNotIn("cycles", rows[0])
        self.check_against_replays(rows, timed=False)

    def test_more_points_than_one_pass_takes(self):
        rows = self.sweep("scene.gls", "--vary=memory.latency=0..69", "--jobs=2")
        self.assertEqual([int(row["memory.latency"]) for row in rows], list(range(70)))
        self.check_against_replays(rows[62:66])

    def test_shards_merge(self):
        words = ["scene.trace", "--frames=0", "--vary=raster.tile=8,16", "--vary=cache.size=1K,2K"]
        (self.folder / "scene.trace").symlink_to(ATRIUM)
        for shard in ("0/2", "1/2"):
            self.texsim("sweep", *words, "--shard", shard)
            self.assertEqual(self.written(), ["points"])
        self.assertEqual(len(self.sweep(*words)), 4)
        self.assertIn("4 of 4 points are already", self.run_.stderr)
        self.sweep(*words, "--set=memory.latency=9")
        self.assertNotIn("already", self.run_.stderr)

    def test_picture_error(self):
        # In 5, 6 and 5 bits, 100 becomes 99, 101 and 99.
        self.write("flat.gls", SET_UP + """
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, [48 * 100])
            glDrawArrays(GL_QUADS, 0, 4)""")
        exact, packed = self.sweep("flat.gls", "--vary=driver.storage=32bit,16bit")
        self.assertEqual((exact["picture_rmse"], packed["picture_rmse"]), ("0", "1"))
        self.assertAlmostEqual(float(packed["picture_psnr_db"]), 20 * math.log10(255), 3)

    def test_the_goal_picks_the_cheapest_point_that_meets_it(self):
        words = ["scene.gls", "--vary=cache.size=256,4K,256K"]
        small, middle, large = (float(row["frame_ms"]) for row in self.sweep(*words))
        self.assertTrue(small > middle > large)
        self.sweep(*words, f"--goal={(small + middle) / 2}ms:mean")
        self.assertRegex(self.run_.stdout, "The cheapest point .* is cache.size=4K")
        self.sweep(*words, f"--goal={2000 / large}fps")
        self.assertRegex(self.run_.stdout, "No point .* the fastest, cache.size=256K")

    def test_warm_rows_equal_replays(self):
        words = ["--frames=2-3", "--warm-up=1", "--scale=1.5"]
        axes = ["--vary=memory.organisation=pull,second_level", "--vary=cache.size=2K,256K"]
        self.check_against_replays(self.sweep("scene.gls", *axes, *words), *words)
        self.check_against_replays(self.sweep("scene.gls", *axes, "--frames=2"), "--frames=2")
        self.check_against_replays(self.sweep("scene.gls", "--quick", *axes, *words), *words,
                                   timed=False)

    def test_a_point_that_shrinks_textures_is_named(self):
        self.sweep(ATRIUM, "--frames=0", "--vary=texture.max_size=64,2048", "--goal=1fps",
                   "--min-psnr=10")
        self.assertIn("atrium.trace, texture.max_size=64: Driver: ", self.run_.stdout)
        self.assertIn("Its driver changes textures", self.run_.stdout)


class Failures(SweepTest):
    def test_bad_points_are_kept_apart(self):
        (self.folder / "scene.trace").symlink_to(ATRIUM)
        rows = self.sweep("scene.trace", self.write("short.gls", scene(frames=1)), "--frames=1",
                          "--vary=cache.ways=3,4", status=1)
        self.assertEqual([(row["trace"], row["cache.ways"]) for row in rows],
                         [("scene.trace", "4")])
        errors = [row["error"] for row in read_csv(self.out / "failures.csv")]
        self.assertEqual(["multiple of cache.ways" in error for error in errors],
                         [True, True, False])
        self.assertIn("the last frame is 0", errors[2])

        self.sweep("scene.gls", "--vary=cache.ways=3", status=2)
        self.sweep("scene.gls", "--vary=cache.ways=4")
        self.assertFalse((self.out / "failures.csv").exists())

    def test_a_killed_sweep_resumes(self):
        process = self.start_until(SLOW_SWEEP, "points/*.json")
        process.kill()
        process.communicate()
        self.assertFalse((self.out / "sweep.csv").exists())
        rows = self.sweep(*SLOW_SWEEP[1:])
        self.assertRegex(self.run_.stderr, "[1-5] of 6 points are already")
        self.check_against_replays(rows[::2], "--frames=0")

        next(self.out.glob("points/*.json")).write_text('{"error": ')
        self.assertEqual(self.sweep(*SLOW_SWEEP[1:]), rows)
        self.assertIn("5 of 6 points are already", self.run_.stderr)

    def test_a_pass_that_dies_loses_only_its_own_points(self):
        process = self.start_until(SLOW_SWEEP, "points")
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        while not (child := children.read_text().split()):
            pass
        os.kill(int(child[0]), signal.SIGKILL)
        self.assertIn("was ended by a signal", process.communicate()[1])
        self.assertEqual((process.returncode, len(read_csv(self.out / "sweep.csv"))), (1, 4))
        self.assertEqual(len(self.sweep(*SLOW_SWEEP[1:])), 6)

    def test_slurm_without_sbatch(self):
        run = self.texsim("sweep", "scene.gls", "--vary=cache.ways=2", "--slurm", status=2,
                          env={"PATH": str(self.folder)})
        self.assertIn("cannot run sbatch", run.stderr)


if __name__ == "__main__":
    unittest.main()
