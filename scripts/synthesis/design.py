"""Elaborates the RTL into its modules, one for each set of parameters."""

import re
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .tools import digest, kept, yosys

# Fails on a latch, a combinational loop, or a wire with no driver or several.
CHECKS = ["proc -norom", "opt_clean", "check -assert",
          "select -assert-none t:$dlatch t:$adlatch t:$dlatchsr t:$sr"]

# Yosys 0.23 reads ~32'(x) as 32'(x), and says nothing.
UNARY_BEFORE_CAST = re.compile(r"(?:[~!]|(?<![\w\s)\]}])\s*(?<![&|])[-&|^])\s*[\w:]+'\(")


@dataclass
class Module:
    name: str  # as in the source
    label: str  # the name with a hash of the parameters
    rtlil: str
    children: list[tuple["Module", int]]  # each with its number of copies

    @property
    def is_ram(self) -> bool:
        return self.name.startswith("ram_")

    def logic(self) -> str:
        """The module without its places in the source, which an edit elsewhere would move."""
        numbers: dict[str, int] = {}
        text = re.sub(r"(?m)^ *attribute .*\n", "", self.rtlil)
        return re.sub(r"\S*\$\d+\S*", lambda name: f"${numbers.setdefault(name[0], len(numbers))}",
                      text)

    def ports(self) -> list[tuple[str, str, int]]:
        """Each one's direction, name and width."""
        found = re.findall(r"^  wire (?:width (\d+) )?(input|output) \d+ (?:signed )?\\(\S+)",
                           self.rtlil, re.MULTILINE)
        return [(direction, name, int(width or 1)) for width, direction, name in found]

    def array_bits(self) -> int:
        arrays = re.findall(r"^  memory (?:width (\d+) )?size (\d+)", self.rtlil, re.MULTILINE)
        return sum(int(width or 1) * int(size) for width, size in arrays)

    def find(self, name: str) -> list["Module"]:
        if self.name == name:
            return [self]
        found = {each.label: each for child, _ in self.children for each in child.find(name)}
        return list(found.values())


def elaborate(rtl: Path, top: str, parameters: list[str]) -> Module:
    """`parameters` are NAME=VALUE."""
    files = sorted(rtl.rglob("*.sv"), key=lambda path: (not path.stem.endswith("_pkg"), path))
    if not files:
        sys.exit(f"synth: {rtl} holds no SystemVerilog")
    texts = [path.read_text(errors="replace") for path in [*files, *sorted(rtl.rglob("*.svh"))]]
    for path, text in zip(files, texts):
        code = re.sub(r"//.*", "", text)
        if found := UNARY_BEFORE_CAST.search(code):
            line = code.count("\n", 0, found.end()) + 1
            sys.exit(f"synth: {path}:{line}: Yosys would lose the operator in {found[0].strip()}; "
                     "put the cast in parentheses")
    names = " ".join(f"rtl/{path.relative_to(rtl)}" for path in files)
    settings = "".join(f" -set {parameter.replace('=', ' ')}" for parameter in parameters)
    steps = [f"read_verilog -sv -defer -noautowire -Irtl/common {names}",
             # With `hierarchy -chparam`, Yosys stops if it has to read the top twice.
             f"chparam{settings} $abstract\\{top}" if parameters else "",
             f"hierarchy -check -top {top}", *CHECKS, "write_rtlil design.il"]

    def make(folder: Path) -> None:
        (folder / "rtl").symlink_to(rtl.resolve())
        yosys(steps, folder, strict=True)
        (folder / "rtl").unlink()

    folder = kept(top, digest(*steps, *texts), make)
    return parse((folder / "design.il").read_text(), top)


def parse(rtlil: str, top: str) -> Module:
    bodies = dict(re.findall(r"^module (\S+)\n(.*?)^end$", rtlil, re.MULTILINE | re.DOTALL))
    modules: dict[str, Module] = {}

    def module(kind: str) -> Module:
        if kind in modules:
            return modules[kind]
        body = bodies[kind]
        # Yosys calls a module with parameters $paramod$HASH\NAME or $paramod\NAME\VALUES.
        name = kind.split("\\")[1]
        values = [str(int(value.partition("'")[2] or "0", 2)) if "'" in value else value
                  for value in re.findall(r"^  parameter \S+ (\S+)", body, re.MULTILINE)]
        label = f"{name}_{digest(*values)[:8]}"
        copies = Counter(cell for cell in re.findall(r"^  cell (\S+)", body, re.MULTILINE)
                         if cell in bodies)
        for cell in copies:
            body = body.replace(f"  cell {cell} ", f"  cell \\{module(cell).label} ")
        modules[kind] = Module(name, label, f"module \\{label}\n{body}end\n",
                               [(module(cell), count) for cell, count in copies.items()])
        return modules[kind]

    return module(next(kind for kind in bodies if kind.split("\\")[1] == top))


def write_back(top: Module, folder: Path) -> None:
    """Makes the folder a copy of the RTL as Yosys understood it, which `texsim verify` can try."""
    def every(module: Module) -> dict[str, str]:
        found = {module.label: module.rtlil}
        for child, _ in module.children:
            found |= every(child)
        return found

    def make(work: Path) -> None:
        (work / "design.il").write_text("".join(every(top).values()))
        yosys(["read_rtlil design.il", f"rename {top.label} {top.name}", "opt -fast",
               "write_verilog -noattr design.v"], work)

    verilog = (kept("written", digest(*every(top).values()), make) / "design.v").read_text()
    # They change nothing now, but Verilator is given the board's values.
    names = re.findall(r"^  parameter \\(\w+)", top.rtlil, re.MULTILINE)
    declared = "".join(f"\n  parameter {name} = 0;" for name in names)
    (folder / "top").mkdir(parents=True)
    (folder / "top" / f"{top.name}.sv").write_text(
        re.sub(rf"module {top.name}\(.*?;", lambda head: head[0] + declared, verilog, 1, re.DOTALL))
