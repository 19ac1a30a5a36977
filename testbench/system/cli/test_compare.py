"""`texsim compare`: two replays side by side."""
import json
import unittest

from harness import SET_UP, CommandTest, scene


class Compare(CommandTest):
    def test_two_boards(self):
        # In 5, 6 and 5 bits, 100 becomes 99, 101 and 99: an error of 1, or 48.1 dB.
        self.write("flat.gls", SET_UP + """
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, [48 * 100])
            glDrawArrays(GL_QUADS, 0, 4)""")
        self.replay(source="flat.gls", out="a")
        self.replay("--set=driver.storage=16bit", "--set=memory.size=16M", source="flat.gls",
                    out="<blink>")
        run = self.texsim("compare", "a", "<blink>", "--out=out")
        self.assertEqual(run.stderr, "")
        for row in (r"driver.storage +requested +16bit\n", r"memory.size +32M +16M\n",
                    r"fill +4.1 k +4.1 k\n", r"memory +36 MiB +20 MiB +-44.4%\n",
                    r"frame 0 +48.1 dB\n", "memory read"):
            self.assertRegex(run.stdout, row)
        self.assertNotIn("cache.size", run.stdout)
        page = (self.out / "report.html").read_text(encoding="utf-8")
        self.assertEqual(page.count("<img"), 3)
        self.assertNotIn("<blink>", page)

    def test_warnings(self):
        self.replay(out="a")
        self.replay("--frames=1-2", "--scale=2", out="b")
        self.assertRegex(self.texsim("compare", "a", "b").stderr,
                         "frames differ: frames 0 to 3 and frames 1 to 2\n.*--scale differs")
        self.replay(source=self.write("copy.gls", scene()), out="b")
        self.assertEqual(self.texsim("compare", "a", "b").stderr, "")
        self.write("scene.gls", scene().replace("glRotatef(25", "glRotatef(26"))
        self.replay(out="b")
        self.assertIn("the inputs differ", self.texsim("compare", "a", "b").stderr)

    def test_a_result_of_the_first_release(self):
        stats = self.replay(out="a")
        old = {name: value for name, value in stats.items()
               if name not in ("cost", "scale", "warm_up", "input_fingerprint", "frame_times_ms")}
        old["board"] = {key: value for key, value in old["board"].items() if "cost." not in key}
        self.write("old.json", json.dumps(old))
        run = self.texsim("compare", "old.json", "a")
        self.assertRegex(run.stdout, r"Keys that differ\n +none\n")
        self.assertEqual(run.stderr, "")

    def test_refusals(self):
        self.replay(out="a")
        self.refused(["compare", "a", "absent"], "absent/stats.json")
        self.refused(["compare", "a", "a", "--out=a/"], "holds one of the results")
        self.refused(["compare", "a", self.write("cut.json", '{\n"input": ')], "at line 2")
        self.refused(["compare", "a", self.write("other.json", "{}")], "'input' not found")


if __name__ == "__main__":
    unittest.main()
