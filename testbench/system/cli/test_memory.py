"""The framebuffer, the display and the pipelines, against figures worked out by hand."""
import random
import unittest

from harness import CommandTest, scene

WIDTH, HEIGHT = 640, 480
PIXELS = WIDTH * HEIGHT
NARROW = ["--set=framebuffer.colour_bits=16", "--set=framebuffer.depth_bits=16"]
BLEND_AND_TEST = """glEnable(GL_BLEND)
glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
glEnable(GL_DEPTH_TEST)
"""
FILL = "glRectf(-1, -1, 1, 1)\n"


def textures(count, side=4):
    return "".join(f"""glActiveTexture(GL_TEXTURE{unit})
glBindTexture(GL_TEXTURE_2D, {unit + 1})
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB5, {side}, {side}, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
             [{side * side} * 200])
glEnable(GL_TEXTURE_2D)
""" for unit in range(count))


class Memory(CommandTest):
    def measure(self, state, frame, *words, board="unified"):
        """The counters of a frame that follows a clear and the state."""
        self.write("fill.gls", f"window {WIDTH} {HEIGHT}\nglClear(GL_DEPTH_BUFFER_BIT)\n"
                               f"{state}swap\n{frame}swap\n")
        return self.replay(f"--board={board}", "--frames=1", "--snapshots=none", *words,
                           source="fill.gls")

    def moved(self, *arguments, **options):
        """The colour and the depth bytes of each pixel."""
        clients = self.measure(*arguments, **options)["memory"]["bytes_by_client"]
        return clients["colour"] / PIXELS, clients["depth"] / PIXELS

    def test_a_blended_depth_tested_fill_moves_16_bytes_a_pixel_or_8(self):
        self.assertEqual(self.moved(BLEND_AND_TEST, FILL), (8, 8))
        self.assertEqual(self.moved(BLEND_AND_TEST, FILL, *NARROW), (4, 4))
        self.assertEqual(self.moved(BLEND_AND_TEST, FILL, board="voodoo"), (4, 4))
        self.assertEqual(self.moved(BLEND_AND_TEST, FILL, board="reference"), (0, 0))

    def test_traffic_follows_the_tests(self):
        self.assertEqual(self.moved("", FILL), (4, 0))
        hidden = BLEND_AND_TEST + "glDepthFunc(GL_GREATER)\n"
        self.assertEqual(self.moved(hidden, FILL), (4, 4))
        self.assertEqual(self.moved(hidden, FILL, "--set=raster.early_depth=true"), (0, 4))
        cut_out = BLEND_AND_TEST + "glEnable(GL_ALPHA_TEST)\nglAlphaFunc(GL_NEVER, 0)\n"
        self.assertEqual(self.moved(cut_out, FILL), (0, 0))

    def test_an_early_depth_test_spares_the_texels_of_hidden_fragments(self):
        state = textures(1) + BLEND_AND_TEST
        tmu = self.measure(state, FILL + FILL, "--set=raster.early_depth=true")["tmu"][0]
        self.assertEqual((tmu["samples"], tmu["footprints"]), (PIXELS, PIXELS))

    def test_clears_copies_and_read_backs_use_the_memory(self):
        self.assertEqual(self.moved("", "glClear(GL_COLOR_BUFFER_BIT)\n"), (4, 0))
        self.assertEqual(self.moved("", "glClear(GL_DEPTH_BUFFER_BIT)\n", *NARROW), (0, 2))
        copy = f"glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 0, 0, {WIDTH}, {HEIGHT // 2}, 0)\n"
        self.assertEqual(self.moved("", copy), (2, 0))
        read = f"expect rect 0 0 {WIDTH} {HEIGHT // 4} = 0 0 0\n"
        self.assertEqual(self.moved("", read), (1, 0))

    def test_scan_out_moves_its_buffer_at_its_rate(self):
        stats = self.measure("", FILL, "--set=display.hz=75", "--set=display.vsync=true")
        self.assertAlmostEqual(stats["cycles"], 100e6 / 75, delta=1)
        self.assertGreater(stats["cycles_by_cause"]["retrace"], 0)
        self.assertAlmostEqual(stats["memory"]["bytes_by_client"]["display"], 4 * PIXELS, delta=256)
        self.assertEqual(stats["display"]["missed_bytes"], 0)

    def test_a_memory_too_slow_for_the_display_says_so(self):
        stats = self.measure("", FILL, "--set=memory.width=2", "--set=memory.mhz=20")
        self.assertGreater(stats["display"]["missed_bytes"], 0)

    def test_the_tnt_fills_180_million_pixels_a_second_or_90_with_two_textures(self):
        for count, peak in (1, 180e6), (2, 90e6):
            stats = self.measure(textures(count), FILL, board="tnt")
            self.assertAlmostEqual(PIXELS * stats["derived"]["fps"] / peak, 0.98, delta=0.02)

    def test_narrow_spans_leave_pipelines_idle(self):
        column = f"glEnable(GL_SCISSOR_TEST)\nglScissor(3, 0, 1, {HEIGHT})\n"
        causes = self.measure(column, FILL, "--set=raster.pipelines=4")["cycles_by_cause"]
        self.assertEqual((causes["fill"], causes["edge"]), (HEIGHT / 4, HEIGHT * 3 / 4))

    def test_a_shared_framebuffer_takes_its_room_from_the_textures(self):
        # Three buffers of 1,200K, and two textures of 128K that are drawn in turn.
        state = textures(2, 256) + "glDisable(GL_TEXTURE_2D)\nglActiveTexture(GL_TEXTURE0)\n"
        frame = f"{FILL}glBindTexture(GL_TEXTURE_2D, 2)\n{FILL}"
        for size, evictions in ("3856K", 0), ("3855K", 2):
            stats = self.measure(state, frame, f"--set=memory.size={size}")
            self.assertEqual(stats["residency"]["evictions"], evictions)
        self.refused(["replay", "fill.gls", "--board=unified", "--set=memory.size=2M"],
                     "with a window of 640 x 480, memory.size must be at least 3664K")

    def test_a_smaller_window_evicts_nothing(self):
        stats = self.measure(textures(1) + FILL, "window 64 64\n" + FILL)
        self.assertEqual(stats["residency"]["evictions"], 0)

    def test_lone_textures_fill_the_memory_of_every_tmu(self):
        state = textures(2, 256) + "glDisable(GL_TEXTURE_2D)\nglActiveTexture(GL_TEXTURE0)\n"
        frame = f"{FILL}glBindTexture(GL_TEXTURE_2D, 2)\n{FILL}"
        stats = self.measure(state, frame, "--set=memory.size=128K", board="voodoo2")
        self.assertEqual(stats["residency"]["evictions"], 0)

    def test_tmus_with_their_own_textures_are_each_written_once(self):
        upload = textures(1, 64).replace("GL_TEXTURE0", "GL_TEXTURE1")
        busy = {choice: self.measure("", upload, f"--set=memory.textures={choice}",
                                     "--set=memory.kind=ideal", board="voodoo2")
                ["memory"]["busy_by_client"]["upload"] for choice in ("own", "all")}
        self.assertEqual(busy["all"], 2 * busy["own"])

    def test_sixteen_bits_dither_colour_and_merge_near_depths(self):
        # Red 4 is 0.49 of a step of 8, so the upper half of the thresholds raise it.
        self.write("narrow.gls", f"""window 4 4
glColor3ub(4, 0, 255)
{FILL}expect pixel 0 0 = 0 0 255
expect pixel 1 0 = 8 0 255
expect pixel 0 1 = 8 0 255
expect pixel 1 1 = 0 0 255
glClear(GL_DEPTH_BUFFER_BIT)
glEnable(GL_DEPTH_TEST)
glTranslatef(0, 0, 0.00002)
glColor3ub(255, 0, 0)
{FILL}glTranslatef(0, 0, -0.00001)
glColor3ub(0, 255, 0)
{FILL}expect pixel 0 0 = 255 0 0
""")
        self.texsim("replay", "narrow.gls", *NARROW)
        self.texsim("replay", "narrow.gls", NARROW[0], status=1)

    def test_no_link_moves_more_than_its_width_on_random_boards(self):
        self.write("short.gls", scene(1))
        choose = random.Random(1).choice
        for _ in range(60):
            interleaved = choose([False, False, True])
            keys = {
                "clock.mhz": choose([50, 100, 400]), "memory.mhz": choose([0, 33, 150]),
                "memory.kind": choose(["ideal", "sdram", "edo"]),
                "memory.width": choose([2, 4, 16, 64]), "memory.burst": choose([1, 2, 8]),
                "memory.channels": choose([1, 2]), "memory.interleaved": str(interleaved).lower(),
                "memory.organisation": choose(["push", "push", "pull", "second_level"]),
                "memory.scheduler": choose(["in_order", "first_ready"]), "memory.block": 256,
                "bus.width": choose([1, 4, 16]), "bus.kind": choose(["pci", "agp"]),
                "bus.sideband": choose(["false", "true"]), "bus.burst_overhead": choose([0, 8]),
                "cache.size": 0 if interleaved else choose([0, 512, 8192]),
                "cache.line": choose([8, 16, 64]), "cache.banks": choose([0, 1, 4]),
                "cache.sharing": choose(["shared", "private"]), "cache.miss_queue": choose([1, 8]),
                "raster.pipelines": choose([1, 3, 8]), "display.hz": choose([0, 240]),
                "framebuffer.memory": choose(["ideal", "shared"]),
            }
            with self.subTest(keys):
                self.check_links(keys, self.replay(
                    "--snapshots=none", *(f"--set={key}={value}" for key, value in keys.items()),
                    source="short.gls"))

    def check_links(self, keys, stats):
        self.assertEqual(sum(stats["cycles_by_cause"].values()), stats["cycles"])
        memory, tmu = stats["memory"], stats["tmu"][0]
        # A display's last burst, or a second level's last fill, may end after the frame does.
        microseconds = stats["cycles"] / keys["clock.mhz"]
        memory_mhz = keys["memory.mhz"] or keys["clock.mhz"]
        beat = keys["memory.width"] * keys["memory.channels"]
        self.assertLessEqual(sum(memory["bytes_by_client"].values()),
                             beat * memory_mhz * microseconds + 256)
        self.assertLessEqual(stats["bus"]["bytes"], keys["bus.width"] * 2 * 66.667 * microseconds)
        # What the filter takes must have crossed a link: four texels of four bytes, or a line.
        needed = (16 * tmu["footprints"] if keys["memory.interleaved"] == "true"
                  else keys["cache.line"] * tmu["cache"]["misses"])
        self.assertGreaterEqual(memory["bytes_read"] + stats["bus"]["texel_bytes"], needed)
        if keys["cache.banks"] and keys["cache.size"]:
            caches = keys["raster.pipelines"] if keys["cache.sharing"] == "private" else 1
            self.assertLessEqual(needed, 4 * keys["cache.banks"] * caches * stats["cycles"])


if __name__ == "__main__":
    unittest.main()
