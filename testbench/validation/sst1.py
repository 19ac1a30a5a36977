"""The Voodoo Graphics triangle rates: fit three keys to two columns, and predict the other two."""
import math
import random
import tempfile
from pathlib import Path

from runs import Scene, pick, replay, sweep, table

# Thousands of triangles a second, by pixels a triangle (SST-1 specification 1.61, section 2).
PUBLISHED = {
    False: {10: 828, 25: 823, 50: 655, 1000: 43},
    True: {10: 826, 25: 807, 50: 549, 1000: 37},  # with blending and depth
}
FITTED_SIZES = (10, 1000)
TOLERANCE = 0.15
WIDTH, HEIGHT, TEXTURE = 640, 480, 256


def script(pixels: int, blended: bool) -> str:
    """Frame 1 is right-angled triangles at random places and angles, with a texel to a pixel."""
    place = random.Random(pixels)
    leg = math.sqrt(2 * pixels)
    count = min(4000, 400_000 // pixels)
    corners = []
    for _ in range(count):
        x, y = place.uniform(leg, WIDTH - leg), place.uniform(leg, HEIGHT - leg)
        angle = place.uniform(0, 2 * math.pi)
        dx, dy = leg * math.cos(angle), leg * math.sin(angle)
        corners += [x, y, x + dx, y + dy, x - dy, y + dx]
    return f"""window {WIDTH} {HEIGHT}
glOrtho(0, {WIDTH}, 0, {HEIGHT}, -1, 1)
glMatrixMode(GL_TEXTURE)
glScalef({1 / TEXTURE}, {1 / TEXTURE}, 1)
glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE)
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB5, {TEXTURE}, {TEXTURE}, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
             [{TEXTURE} * [0..255]])
glEnable(GL_TEXTURE_2D)
glEnable(GL_FOG)
{"glEnable(GL_BLEND)" if blended else ""}
{"glEnable(GL_DEPTH_TEST)" if blended else ""}
glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
data corners = float[{" ".join(f"{value:.3f}" for value in corners)}]
glEnableClientState(GL_VERTEX_ARRAY)
glEnableClientState(GL_TEXTURE_COORD_ARRAY)
glVertexPointer(2, GL_FLOAT, 0, corners)
glTexCoordPointer(2, GL_FLOAT, 0, corners)
glDrawArrays(GL_TRIANGLES, 0, 3)
swap
glDrawArrays(GL_TRIANGLES, 0, {3 * count})
swap
"""


class Fit:
    """The voodoo preset, with the keys that have been fitted so far."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.keys = {"bus.burst_overhead": 0, "raster.span_cycles": 0, "backend.read_percent": 0}

    def rates(self, pixels: int, blended: bool, key: str, values: range) -> dict[int, float]:
        path = self.folder / "triangles.gls"
        path.write_text(script(pixels, blended))
        options = "--board=voodoo " + " ".join(f"--set={k}={v}" for k, v in self.keys.items())
        rows = sweep(Scene(path, "1"), f"{key}={values[0]}..{values[-1]}", options=options)
        return {value: pick(rows, "primitives", f"{key}={value}")
                / pick(rows, "frame_ms", f"{key}={value}") for value in values}

    def fit(self, key: str, values: range, pixels: int, blended: bool) -> None:
        assert pixels in FITTED_SIZES
        rates = self.rates(pixels, blended, key, values)
        self.keys[key] = min(values, key=lambda v: abs(rates[v] - PUBLISHED[blended][pixels]))

    def rate(self, pixels: int, blended: bool) -> float:
        key, value = next(iter(self.keys.items()))
        return self.rates(pixels, blended, key, range(value, value + 1))[value]


def run() -> tuple[str, bool]:
    """The results, and whether every prediction is within the tolerance and the preset agrees."""
    with tempfile.TemporaryDirectory() as folder:
        fit = Fit(Path(folder))
        fit.fit("bus.burst_overhead", range(48), 10, blended=False)
        fit.fit("raster.span_cycles", range(8), 1000, blended=False)
        fit.fit("backend.read_percent", range(48), 1000, blended=True)
        rates = {(blended, pixels): fit.rate(pixels, blended)
                 for blended, row in PUBLISHED.items() for pixels in row}
        preset = replay(Scene(Path(folder, "triangles.gls"), "0"), "--board=voodoo")[0]["board"]

    rows, worst = [], 0.0
    for (blended, pixels), rate in rates.items():
        error = rate / PUBLISHED[blended][pixels] - 1
        fitted = pixels in FITTED_SIZES
        worst = worst if fitted else max(worst, abs(error))
        rows.append([str(pixels), "on" if blended else "off", str(PUBLISHED[blended][pixels]),
                     f"{rate:.1f}", f"{error:+.1%}", "fitted" if fitted else "**predicted**"])
    in_preset = all(preset[key] == value for key, value in fit.keys.items())
    keys = ", ".join(f"`{key}={value}`" for key, value in fit.keys.items())
    headings = ["Pixels", "Blending and depth", "Published (k/s)", "Model (k/s)", "Error", ""]
    text = (f"{table(headings, rows)}\n\nThe fit gives {keys}, which "
            f"{'the preset has' if in_preset else '**the preset lacks**'}.\n"
            f"The worst prediction is off by {worst:.1%}; the limit is {TOLERANCE:.0%}.")
    return text, in_preset and worst <= TOLERANCE
