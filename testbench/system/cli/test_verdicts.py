"""What `sweep` and `size` recommend, in studies that invite a wrong answer."""
import random
import unittest

from harness import SET_UP, CommandTest, read_csv, read_json, scene

KIB, MIB = 1 << 10, 1 << 20
DRAW = "glDrawArrays(GL_QUADS, 0, 4)\n"


def noise_texture(side, levels=1):
    noise = random.Random(side)
    texels = " ".join(str(noise.randrange(256)) for _ in range(4 * 61))
    return "".join(
        f"glTexImage2D(GL_TEXTURE_2D, {level}, GL_RGBA8, {side >> level}, {side >> level}, 0, "
        f"GL_RGBA, GL_UNSIGNED_BYTE, [{(side >> level) ** 2 // 61 + 1} * [{texels}]])\n"
        for level in range(levels))


def still(side, frames=2):
    """One texture over the window, in every frame."""
    return (SET_UP + "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)\n"
            + noise_texture(side) + (DRAW + "swap\n") * frames)


class StudyTest(CommandTest):
    def study(self, *words, command="sweep", status=0):
        self.said = self.texsim(command, *words, status=status).stdout
        self.rows = read_csv(self.out / "sweep.csv")
        self.verdict = read_json(self.out / "verdict.json")
        return self.verdict["recommended"]

    def column(self, name):
        return [float(row[name]) for row in self.rows]


class Goals(StudyTest):
    def test_loading_screens_do_not_meet_a_goal(self):
        # A frame of play has 8 x 4,096 fragments, so it takes at least 0.33 ms at 100 MHz.
        self.write("game.gls", still(16, frames=0) + "swap\n" * 10 + (DRAW * 8 + "swap\n") * 10)
        words = ["game.gls", "--vary=cache.size=4K,8K"]
        self.assertIsNone(self.study(*words, "--goal=0.25ms"))
        self.assertRegex(self.said, "No point draws .* in 95% of frames")
        self.assertRegex(self.said, r"Its frames: best .* median .* worst 0\.3")
        self.assertEqual(self.study(*words, "--goal=0.25ms:mean"), {"cache.size": 4 * KIB})

    def test_one_frame_in_twenty_may_be_slow(self):
        def game(slow):
            return (still(16, frames=20 - slow) + (DRAW * 8 + "swap\n") * slow)
        words = ["game.gls", "--vary=cache.size=4K"]
        self.write("game.gls", game(slow=1))
        self.assertIsNotNone(self.study(*words, "--goal=0.25ms"))
        self.assertIsNone(self.study(*words, "--goal=0.25ms:worst"))
        self.write("game.gls", game(slow=2))
        self.assertIsNone(self.study(*words, "--goal=0.25ms"))
        self.assertIn("turns on frames 18, 19", self.said)

    def test_misses_alone_recommend_nothing(self):
        self.assertIsNone(self.study("scene.gls", "--quick", "--goal=45fps",
                                     "--vary=cache.line=16..1K", "--vary=cache.size=4K..64K"))
        self.assertEqual((self.verdict["evaluated"], self.verdict["cost"]), (0, None))
        self.assertIn("none is recommended", self.said)

    def test_a_second_level_starts_as_full_as_pushed_memory(self):
        # Four textures of 256K, of which each frame reads a corner of 16K.
        textures = "".join(f"glBindTexture(GL_TEXTURE_2D, {name})\n" + still(256, 0)[len(SET_UP):]
                           for name in range(1, 5))
        frame = "".join(f"glBindTexture(GL_TEXTURE_2D, {name})\n{DRAW}" for name in range(1, 5))
        self.write("corners.gls", SET_UP + textures + "glScalef(0.25, 0.25, 1)\n"
                   + (frame + "swap\n") * 3)
        # 16,384 fragments take 0.164 ms, and pulling their 64K over PCI takes 0.5 ms.
        self.assertEqual(
            self.study("corners.gls", "--frames=2", "--goal=0.25ms", "--set=bus.khz=33333",
                       "--set=bus.transfers_per_clock=1", "--vary=memory.size=256K,2M",
                       "--vary=memory.organisation=push,second_level"),
            {"memory.size": 256 * KIB, "memory.organisation": "second_level"})


class Quality(StudyTest):
    def test_a_memory_that_shrinks_textures_is_not_recommended(self):
        words = [self.write("large.gls", still(256)), "--set=driver.oversize=fit", "--goal=1fps",
                 "--vary=memory.size=64K,128K,512K,1M"]
        self.assertEqual(self.study(*words), {"memory.size": 512 * KIB})
        self.assertRegex(self.said, r"memory.size=64K .* changes the picture \(\d+\.\d dB")
        # The first row is no reference: the base board is.
        self.assertEqual([psnr == float("inf") for psnr in self.column("picture_psnr_db")],
                         [False, False, True, True])
        psnr = self.column("picture_psnr_db")[0]
        self.assertEqual(self.study(*words, f"--min-psnr={psnr + 0.1}"), {"memory.size": 512 * KIB})
        self.assertEqual(self.study(*words, f"--min-psnr={psnr - 0.1}"), {"memory.size": 64 * KIB})
        self.assertIn("Its driver changes textures", self.said)

    def test_coarse_weights_do_not_meet_a_goal(self):
        # A level of detail of 0.14 takes two cycles a fragment, or one if it rounds to 0.
        self.write("mips.gls", SET_UP + noise_texture(64, levels=7) + """
            glScalef(1.1, 1.1, 1)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)
            """ + (DRAW + "swap\n") * 2)
        words = ["mips.gls", "--frames=1", "--goal=0.06ms", "--vary=filter.fraction_bits=8,4,1"]
        self.assertIsNone(self.study(*words))
        self.assertRegex(self.said, "fraction_bits=1 the board reaches .* changes the picture")
        self.assertEqual(self.study(*words, "--min-psnr=5"), {"filter.fraction_bits": 1})

    def test_a_change_in_a_frame_that_is_not_kept_is_noticed(self):
        self.write("blink.gls", still(16, frames=0) + "swap\n" + DRAW
                   + "swap\nglClear(GL_COLOR_BUFFER_BIT)\n" + "swap\n" * 18)
        self.assertIsNone(self.study("blink.gls", "--vary=driver.storage=16bit", "--min-psnr=1"))


class Costs(StudyTest):
    def test_clock_and_pins_cost_something(self):
        self.assertEqual(
            self.study("scene.gls", "--goal=1fps", "--vary=clock.mhz=100,200,2000",
                       "--vary=memory.width=4,16,64"),
            {"clock.mhz": 100, "memory.width": 4})
        prices = self.column("price")
        self.assertTrue(prices[0] < prices[1] < prices[2] and prices[0] < prices[3] < prices[6])
        # 12,288 fragments cannot be drawn in 0.05 ms below 246 MHz.
        words = ["scene.gls", "--frames=1", "--goal=0.05ms", "--vary=clock.mhz=100,200,2000"]
        self.assertIsNone(self.study(*words))
        self.assertIn("its clock is beyond the 200 MHz of a 250 nm process", self.said)
        self.assertEqual(self.study(*words, "--set=cost.max_mhz=2000"), {"clock.mhz": 2000})

    def test_each_tmu_has_its_own_memory(self):
        self.study("scene.gls", "--board=voodoo2", "--goal=1fps", "--vary=memory.size=4M")
        self.assertEqual(self.verdict["cost"]["texture_memory_bytes"], 8 * MIB)
        self.assertIn("8 MiB of texture memory", self.said)

    def test_keys_without_effect_or_cost_are_named(self):
        self.study("scene.gls", "--set=memory.organisation=pull", "--vary=memory.width=4,16",
                   "--vary=memory.latency=0,50", "--vary=cache.size=1K,8K")
        self.assertEqual((self.verdict["no_effect"], self.verdict["no_cost"]),
                         (["memory.width"], ["memory.width", "memory.latency"]))
        self.assertIn("memory.width has no effect here", self.said)
        self.assertNotIn("memory.width", self.verdict["sentence"])

    def test_an_ideal_part_does_not_win(self):
        # One bank takes four cycles for each of 4,096 bilinear footprints, or 0.16 ms.
        words = [self.write("still.gls", still(16)), "--frames=1", "--goal=0.1ms"]
        self.assertIsNone(self.study(*words, "--vary=cache.banks=0,1"))
        self.assertIn("cache.banks=0 is an ideal", self.said)
        self.assertEqual(self.study(*words, "--vary=cache.banks=0,1,4,8"), {"cache.banks": 4})

    def test_a_memory_that_starves_the_display_is_barred(self):
        # Scan-out needs 512 x 512 x 4 x 240 = 252 MB/s, and two bytes at 100 MHz give 200.
        self.write("clear.gls", "window 512 512\n" + "glClear(GL_COLOR_BUFFER_BIT)\nswap\n" * 3)
        self.assertEqual(self.study("clear.gls", "--board=unified", "--set=display.hz=240",
                                    "--goal=0.01fps", "--vary=memory.width=2,8"),
                         {"memory.width": 8})
        self.assertIn("cannot keep up with the display", self.said)

    def test_the_measure_decides(self):
        # Only the larger cache holds the texture, and so spares the memory's energy.
        words = [self.write("still.gls", still(32, frames=3)), "--frames=1-2", "--warm-up=1",
                 "--vary=cache.size=512,4K"]
        for measure, size in (("price", 512), ("area", 512), ("sram", 512), ("energy", 4 * KIB)):
            self.assertEqual(self.study(*words, f"--minimise={measure}"), {"cache.size": size})

    def test_the_price_follows_the_rates(self):
        rates = {"mm2": 7, "pin": 11, "mib": 13, "watt": 17, "mj": 1900}
        settings = [f"--set=cost.cents_per_{unit}={cents}" for unit, cents in rates.items()]
        cost = self.replay(*settings)["cost"]
        # The reference board has 32 MiB for textures and 4 for its framebuffer.
        self.assertAlmostEqual(100 * cost["price"], 7 * cost["area_mm2"] + 11 * cost["pins"]
                               + 13 * 36 + 17 * cost["peak_watts"]
                               + 1900 * cost["energy_mj_per_frame"])
        self.assertAlmostEqual(cost["area_mm2"], sum(cost["area_by_part"].values()))
        self.study("scene.gls", "--vary=cache.size=8K")
        self.assertEqual(self.verdict["cost"], self.replay()["cost"])


class Size(StudyTest):
    SPACE = ["--vary=cache.size=512..32K", "--vary=cache.ways=1..4", "--vary=cache.line=16..128",
             "--vary=cache.prefetch_depth=0,4,16,32,64"]

    def test_a_search_finds_the_best_of_a_sweep(self):
        words = [self.write("short.gls", scene(frames=2)), "--frames=1", "--minimise=sram",
                 *self.SPACE]
        self.study(*words)
        points = list(zip(self.column("sram_bits"), self.column("p95_frame_ms")))
        times = sorted(ms for _, ms in points)
        for goal in (times[20] * 1.001, times[150] * 1.001):
            best = min(bits for bits, ms in points if ms <= goal)
            self.texsim("size", *words, "--board=reference", f"--goal={goal}ms", "--out=size")
            found = read_json(self.folder / "size/verdict.json")
            self.assertLessEqual(found["cost"]["sram_bits"], 1.01 * best)
            self.assertLessEqual(found["evaluated"], 420 / 4)

    def test_a_frame_that_misleads_the_screening_is_replaced(self):
        # With a large cache the six draws of frame 1 are slowest. With a small one the three of
        # frames 2 and 3 are, since their texture is larger.
        self.write("two.gls", still(8, frames=1) + DRAW * 6 + "swap\n" + noise_texture(64)
                   + "glRotatef(90, 0, 0, 1)\n" + (DRAW * 3 + "swap\n") * 2)
        space = [*self.SPACE, "--vary=cache.miss_queue=1..8", "--vary=memory.width=2..16"]
        self.study("two.gls", "--board=reference", "--frames=1-3", "--goal=0.3ms:worst", *space,
                   "--set=cache.size=32K", command="size")
        self.assertRegex(self.said, "screened on frame 1 .*\n.*screened on frame 2")
        self.assertLessEqual(self.verdict["frame_times_ms"]["worst"], 0.3)

    def test_the_board_file_is_the_answer(self):
        self.write("short.gls", "board cache.ways=2\n" + scene(frames=2))
        words = ["short.gls", "--frames=1", "--set=clock.mhz=66"]
        chosen = self.study(*words, "--goal=1ms", command="size")
        self.assertFalse({"clock.mhz", "cache.ways"} & chosen.keys())
        self.assertIn("One step away", self.said)
        for step in self.verdict["steps"]:
            cheaper = not step["against"] and step["cost"] < self.verdict["cost"]["price"]
            self.assertFalse(cheaper and step["frame_ms"] <= 1, step)
        stats = self.replay("--board=out/board.toml", "--frames=1", source="short.gls")
        self.assertEqual({key: stats["board"][key] for key in chosen}, chosen)
        self.assertEqual(stats["cost"], self.verdict["cost"])
        self.assertLessEqual(stats["derived"]["frame_ms"], 1)
        self.assertNotIn("verdict.json", self.written())

        self.assertIsNone(self.study(*words, "--goal=0.001ms", "--vary=cache.ways=1,2",
                                     command="size"))
        self.assertEqual(self.written(), ["points", "report.html", "sweep.csv", "verdict.json"])

    def test_refusals(self):
        size = ["size", "scene.gls"]
        self.refused(size, "needs a goal")
        self.refused(size + ["--goal=60", "--frames=9"], "texsim: scene.gls: --frames starts at 9")
        self.refused(size + ["--goal=60fps:best"], ":p95, :worst or :mean")
        self.refused(size + ["--goal=60", "--minimise=pins"], "price, area, energy, sram")
        self.refused(size + ["--goal=60", "--vary=clock.mhz=900,1000"], "clock is beyond")


if __name__ == "__main__":
    unittest.main()
