"""Four published findings, tried on our scenes. Each function returns Markdown."""
import tempfile
from pathlib import Path

from runs import Row, Scene, pick, replay, sweep, table, verdict

KIB, MIB = 1 << 10, 1 << 20
PAPER_CACHE = "--set=cache.size=32K --set=cache.ways=2 --set=cache.line=128"


def working_set(scenes: list[Scene]) -> str:
    """The size past which no doubling, up to 128K, saves a third of the misses."""
    sizes = [KIB << power for power in range(8)]
    rows = []
    for scene in scenes:
        for order in ("scanline", "tiled"):
            points = sweep(scene, "cache.size=1K..128K",
                           options=f"--quick --set=cache.ways=16 --set=raster.order={order}")
            rates = [pick(points, "miss_rate", f"cache.size={size}") for size in sizes]
            knee = max((size for size, before, after in zip(sizes[1:], rates, rates[1:])
                        if after <= before * 2 / 3), default=KIB)
            rows.append([scene.name, order, *(f"{rate:.2%}" for rate in rates), f"{knee // KIB}K",
                         verdict(knee <= 16 * KIB)])
    return table(["Scene", "Order", *(f"{size // KIB}K" for size in sizes), "Working set",
                  "At most 16K"], rows)


def traffic(scenes: list[Scene]) -> str:
    rows = []
    for scene in scenes:
        stats, _ = replay(scene, PAPER_CACHE + " --set=driver.storage=32bit")
        uncached = 4 * 4 * sum(tmu["footprints"] for tmu in stats["tmu"]) / stats["fragments"]
        cached = stats["derived"]["bytes_per_fragment"]
        rows.append([scene.name, f"{uncached:.1f}", f"{cached:.2f}", f"{uncached / cached:.1f}",
                     verdict(3 <= uncached / cached <= 15)])
    return table(["Scene", "No cache (bytes a fragment)", "32K cache", "Ratio", "3 to 15"], rows)


def blocking(scenes: list[Scene]) -> str:
    rows = []
    for scene in scenes:
        points = sweep(scene, "layout.order=linear,blocked", "raster.order=scanline,tiled",
                       "cache.size=4K,32K", options=PAPER_CACHE + " --quick")
        for size in (32, 4):
            neither, blocked, tiled, both = (
                pick(points, "cache_misses", f"cache.size={size * KIB}", f"layout.order={layout}",
                     f"raster.order={order}")
                for order in ("scanline", "tiled") for layout in ("linear", "blocked"))
            rows.append([scene.name, f"{size}K",
                         *(f"{misses / neither:.2f}" for misses in (blocked, tiled, both)),
                         verdict(max(blocked, tiled) < neither),
                         verdict(both < min(blocked, tiled))])
    return table(["Scene", "Cache", "Blocked", "Tiled", "Both", "Each helps", "Both is best"], rows)


def prefetching(scenes: list[Scene]) -> str:
    depths = (0, 64, 256, 1024)
    queue = "--set=cache.miss_queue=64"
    instant = " ".join(f"--set=memory.{key}=0" for key in ("cas", "t_rcd", "t_rp", "latency"))
    rows = []
    for scene in scenes:
        points = sweep(scene, "memory.latency=20,100,250", "cache.prefetch_depth=0,64..1024",
                       options=queue)
        ideal = replay(scene, f"{queue} {instant} --set=cache.prefetch_depth=256")[0]["cycles"]
        for latency in (20, 100, 250):
            speeds = {depth: ideal / pick(points, "cycles", f"memory.latency={latency}",
                                          f"cache.prefetch_depth={depth}") for depth in depths}
            rows.append([scene.name, str(latency), *(f"{speed:.1%}" for speed in speeds.values()),
                         verdict(speeds[256] >= 0.97)])
    return table(["Scene", "Latency (cycles)", "Blocking", *(f"{d} deep" for d in depths[1:]),
                  "97% at 256"], rows)


def mebibytes_a_frame(points: list[Row], column: str, *settings: str) -> float:
    return pick(points, column, *settings) / pick(points, "frames", *settings) / MIB


def second_level(scenes: list[Scene]) -> str:
    sizes = [MIB << power for power in range(6)]
    rows = []
    for scene in scenes:
        _, frames = replay(scene, "--analyse --set=memory.size=128M")
        read, new = (sum(int(frame[column]) for frame in frames[1:])
                     for column in ("working_set_bytes", "new_bytes"))
        pushed = max(int(frame["whole_texture_bytes"]) for frame in frames)
        points = sweep(scene, "memory.size=1M..32M", "memory.organisation=pull,second_level")
        pulled, cached = ({size: mebibytes_a_frame(points, "bus_texel_bytes", f"memory.size={size}",
                                                   f"memory.organisation={kind}") for size in sizes}
                          for kind in ("pull", "second_level"))
        enough = min(size for size in sizes if cached[size] <= 1.25 * cached[sizes[-1]])
        holds = new < read / 2 and enough < pushed and cached[enough] < pulled[enough]
        rows.append([scene.name, f"{1 - new / read:.0%}", f"{pushed / MIB:.1f}", str(enough // MIB),
                     f"{pulled[enough]:.2f}", f"{cached[enough]:.2f}",
                     verdict(holds)])
    return table(["Scene", "Lines reused", "Pushed (MiB)", "Second level (MiB)",
                  "Pulled (MiB a frame)", "Second level (MiB a frame)", "Holds"], rows)


def fourteen_mebibytes() -> str:
    """Each frame draws with the same 14 textures of 1 MiB, in the same order."""
    names = range(1, 15)
    script = "window 16 16\nglEnable(GL_TEXTURE_2D)\ndata texels = ubyte[1048576 * 99]\n"
    for name in names:
        script += (f"glBindTexture(GL_TEXTURE_2D, {name})\n"
                   "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)\n"
                   "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 512, 512, 0, GL_RGBA, "
                   "GL_UNSIGNED_BYTE, texels)\n")
    frame = "".join(f"glBindTexture(GL_TEXTURE_2D, {name})\nglRectf(-1, -1, 1, 1)\n"
                    for name in names)
    return script + 16 * (frame + "swap\n")


def thrashing(scenes: list[Scene]) -> str:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        example = Path(folder, "fourteen-textures.gls")
        example.write_text(fourteen_mebibytes())
        for scene in [Scene(example, "4-15"), *scenes]:
            _, frames = replay(scene, "--analyse --set=memory.size=128M")
            needed = sum(int(frame["whole_texture_bytes"]) for frame in frames) // len(frames)
            memory = needed * 12 // 14 // KIB * KIB
            points = sweep(scene, "driver.eviction=lru,mru", options=f"--set=memory.size={memory}")
            lru, mru = (mebibytes_a_frame(points, "reload_bytes", f"driver.eviction={policy}")
                        for policy in ("lru", "mru"))
            rows.append([scene.name, f"{needed / MIB:.1f}", f"{memory / MIB:.1f}", f"{lru:.1f}",
                         f"{mru:.1f}", verdict(lru >= 0.9 * needed / MIB), verdict(mru <= lru / 2)])
    return table(["Scene", "A frame needs (MiB)", "Board (MiB)", "LRU reloads (MiB a frame)",
                  "MRU reloads", "LRU reloads it all", "MRU halves that"], rows)


EXPERIMENTS = [working_set, traffic, blocking, prefetching, second_level, thrashing]
