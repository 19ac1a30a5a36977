"""Run the validation experiments, and put their results in docs/validation.md."""
import argparse
import re
import sys
from pathlib import Path

import fills
import findings
import sst1
from runs import ROOT, Scene

PAGE = ROOT / "docs/validation.md"


def record(name: str, results: str) -> None:
    before, _, after = re.split(f"<!-- /?{name} -->", PAGE.read_text(encoding="utf-8"))
    PAGE.write_text(f"{before}<!-- {name} -->\n{results}\n<!-- /{name} -->{after}",
                    encoding="utf-8")


def main() -> int:
    experiments = {experiment.__name__: experiment for experiment in findings.EXPERIMENTS}
    parser = argparse.ArgumentParser(prog="validate", description=__doc__)
    parser.add_argument("openarena", nargs="?", type=Path,
                        help="oa-trilinear.trace; without it, only check the triangle rates")
    parser.add_argument("--only", nargs="+", choices=experiments, help="of the findings")
    parser.add_argument("--fills", type=Path, metavar="TABLE",
                        help="only check the n64 board against these measured fill times")
    parser.add_argument("--refit", action="store_true", help="with --fills, fit its keys first")
    args = parser.parse_args()

    if args.fills:
        errors, fills_hold = fills.run(args.fills, args.refit)
        print(errors)
        return 0 if fills_hold else 1
    rates, rates_hold = sst1.run()
    print(rates, flush=True)
    if args.openarena:
        record("sst1", rates)
        scenes = [Scene(ROOT / "traces/atrium.trace", "2-21"),
                  Scene(args.openarena.resolve(), "40-59")]
        for name in args.only or experiments:
            results = experiments[name](scenes)
            print(f"\n{results}", flush=True)
            record(name, results)
    return 0 if rates_hold else 1


if __name__ == "__main__":
    sys.exit(main())
