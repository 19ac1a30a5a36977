"""Maps a module to standard cells, and times it with all that it contains."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from .design import Module
from .tools import digest, kept, run, yosys

# These mostly join blocks. Each block under them is mapped once, apart, and has a row of its own.
CONTAINERS = {"texture_unit", "upload_path", "tmu_array", "tmu", "pipeline_array"}
# Large parts that a block repeats are mapped once too, which saves most of the time.
REPEATED = {"texel_decode", "lerp", "wrap", "scale_bias", "pixel_map", "place_field"}
# A larger array that is no ram_ module is left out, with the paths through it, and counted.
MOST_ARRAY_BITS = 32768

ABC_SCRIPT = "+strash;dch;map;topo;buffer,-p,-N,8;upsize;dnsize;stime,-p"
DRIVING_CELL, LOAD_PF = "BUFX2", 0.02
RAM_SETUP_NS = 0.5


@dataclass(frozen=True)
class Flow:
    process_nm: int
    ram_ns: float  # from a RAM's clock to its data
    most_array_bits: int = MOST_ARRAY_BITS

    @property
    def liberty(self) -> Path:
        name = f"osu{self.process_nm // 10:03}"
        path = Path(f"/usr/share/qflow/tech/{name}/{name}_stdcells.lib")
        if not path.exists():
            sys.exit(f"synth: {path} is missing: install qflow-tech-{name}")
        return path


@dataclass
class Size:
    cell_um2: float = 0
    flip_flops: int = 0
    ram_bits: int = 0
    left_out_bits: int = 0

    def add(self, other: "Size", copies: int) -> None:
        for name, value in vars(other).items():
            setattr(self, name, getattr(self, name) + copies * value)


def parts_of(module: Module) -> tuple[list[Module], list[tuple[Module, int]]]:
    """The modules that are flattened into this one, itself first, and those that stay apart."""
    inside, apart = [module], []
    for child, copies in module.children:
        if child.is_ram or module.name in CONTAINERS or child.name in REPEATED:
            apart.append((child, copies))
        else:
            its_inside, its_apart = parts_of(child)
            inside += its_inside
            apart += [(part, copies * count) for part, count in its_apart]
    return inside, apart


def black_box(module: Module) -> str:
    ports = "".join(f"  wire width {width} {direction} {number} \\{name}\n"
                    for number, (direction, name, width) in enumerate(module.ports(), 1))
    return f"attribute \\blackbox 1\nmodule \\{module.label}\n{ports}end\n"


def mapped(module: Module, flow: Flow) -> Path:
    """A folder with the netlist and statistics of the module's own cells."""
    inside, apart = parts_of(module)
    boxes = {part.label: black_box(part) for part, _ in apart}
    left_out = [part.label for part in inside if part.array_bits() > flow.most_array_bits]
    steps = ["read_rtlil design.il", f"hierarchy -top {module.label}",
             *(f"setattr -set left_out 1 {label}/m:*" for label in left_out),
             "flatten", "opt -nodffe -nosdff", "wreduce", "peepopt", "opt_clean", "alumacc",
             "opt -fast", "memory_collect", "memory_map a:left_out %n", "opt -fast -full",
             "techmap", "opt -fast", "rename -wire -suffix _reg t:$_*DFF*",
             f"dfflibmap -liberty {flow.liberty}",
             f"abc -liberty {flow.liberty} -constr loads -script {ABC_SCRIPT}", "opt_clean",
             "design -save whole", "memory_unpack", f"tee -o stat.txt stat -liberty {flow.liberty}",
             "design -load whole", "delete t:$mem_v2", "setundef -undriven -zero",
             "splitnets", "opt_clean -purge" * (not left_out),
             "write_verilog -noattr -noexpr -nohex -nodec -simple-lhs netlist.v"]

    def make(folder: Path) -> None:
        print(f"synth: mapping {module.name}", file=sys.stderr)
        texts = {part.label: part.rtlil for part in inside} | boxes
        (folder / "design.il").write_text("autoidx 100000000\n" + "".join(texts.values()))
        (folder / "loads").write_text(f"set_driving_cell {DRIVING_CELL}\nset_load {LOAD_PF}\n")
        yosys(steps, folder)
        (folder / "design.il").unlink()
        netlist = folder / "netlist.v"  # OpenSTA does not read `signed`
        netlist.write_text(re.sub(r"(?m)^(  \w+) signed ", r"\1 ", netlist.read_text()))

    logic = [part.logic() for part in inside]
    return kept(module.name, digest(*steps, *logic, *boxes.values()), make)


def size_of(module: Module, flow: Flow) -> Size:
    if module.is_ram:
        return Size(ram_bits=module.array_bits())
    statistics = (mapped(module, flow) / "stat.txt").read_text()

    def total(pattern: str) -> float:
        return sum(map(float, re.findall(pattern, statistics, re.MULTILINE)))

    size = Size(total(r"Chip area for .*: ([\d.]+)"), int(total(r"^ +DFF\w+ +(\d+)$")), 0,
                int(total(r"Number of memory bits: +(\d+)")))
    for part, copies in parts_of(module)[1]:
        size.add(size_of(part, flow), copies)
    return size


def ram_cell(ram: Module, flow: Flow) -> str:
    """A Liberty cell whose inputs are all taken, and outputs all given, at the rise of clk_i."""
    def arc(kind: str, tables: list[str], time: float) -> str:
        values = " ".join(f'{table} (scalar) {{ values ("{time}"); }}' for table in tables)
        slews = "".join(f' {edge}_transition (scalar) {{ values ("0.2"); }}'
                        for edge in ("rise", "fall") if kind == "rising_edge")
        return f'timing () {{ related_pin : "clk_i"; timing_type : {kind}; {values}{slews} }}'

    arcs = {"input": arc("setup_rising", ["rise_constraint", "fall_constraint"], RAM_SETUP_NS),
            "output": arc("rising_edge", ["cell_rise", "cell_fall"], flow.ram_ns)}
    types, pins = "", ""
    for direction, name, width in ram.ports():
        common = f"direction : {direction}; capacitance : {LOAD_PF}; "
        common += "clock : true;" if name == "clk_i" else arcs[direction]
        if width == 1:
            pins += f"pin ({name}) {{ {common} }}\n"
            continue
        types += (f"type ({ram.label}_{name}) {{ base_type : array; data_type : bit; "
                  f"bit_width : {width}; bit_from : {width - 1}; bit_to : 0; }}\n")
        pins += f"bus ({name}) {{ bus_type : {ram.label}_{name}; {common} }}\n"
    return f"{types}cell ({ram.label}) {{\n{pins}}}\n"


def all_parts(module: Module) -> dict[str, Module]:
    parts = {module.label: module}
    for part, _ in [] if module.is_ram else parts_of(module)[1]:
        parts |= all_parts(part)
    return parts


def longest_path(module: Module, flow: Flow) -> tuple[float, str]:
    """The shortest clock period in nanoseconds, and OpenSTA's report. Each input arrives at the
    clock's edge from a small buffer, and each output is due at the next."""
    period = 10
    parts = all_parts(module).values()
    thresholds = "".join(f"{name}_threshold_pct_{edge} : {percent};\n" for edge in ("rise", "fall")
                         for name, percent in [("input", 50), ("output", 50), ("slew_lower", 20),
                                               ("slew_upper", 80)])
    rams = ('library (rams) {\ndelay_model : table_lookup; time_unit : "1ns"; '
            f"capacitive_load_unit (1, pf);\n{thresholds}"
            f"{''.join(ram_cell(part, flow) for part in parts if part.is_ram)}}}\n")
    inputs = " ".join(name + "[*]" * (width > 1) for direction, name, width in module.ports()
                      if direction == "input" and name not in ("clk_i", "rst_ni"))
    clocked = any(name == "clk_i" for _, name, _ in module.ports())
    # A reset has no tree here, so one gate would seem to drive every flip-flop.
    resets = ["set_false_path -through [get_pins -hierarchical */rst_no]"
              for part in parts if part.name == "reset_synchroniser" and part is not module]
    steps = [f"read_liberty {flow.liberty}", "read_liberty rams.lib",
             *(f"read_verilog ../../{mapped(part, flow).name}/netlist.v"
               for part in parts if not part.is_ram),
             f"link_design {module.label}",
             f"create_clock -name clock -period {period} {'clk_i' * clocked}",
             f"set_input_delay -clock clock 0 [get_ports {{{inputs}}}]",
             f"set_driving_cell -lib_cell {DRIVING_CELL} [get_ports {{{inputs}}}]",
             "set_output_delay -clock clock 0 [all_outputs]", f"set_load {LOAD_PF} [all_outputs]",
             *resets, "report_checks -path_delay max -path_group clock -fields fanout",
             "report_checks -path_delay max -path_group clock -format end -group_count 2000"]

    def make(folder: Path) -> None:
        (folder / "rams.lib").write_text(rams)
        (folder / "steps.tcl").write_text("\n".join(steps) + "\n")
        report = run(["sta", "-no_splash", "-exit", "steps.tcl"], "opensta", folder)
        if re.search(r"^Error|black box", report, re.MULTILINE):
            sys.exit(f"{report}synth: OpenSTA could not time {module.name}")
        (folder / "report.txt").write_text(report)

    report = (kept(f"{module.name}-timing", digest(*steps, rams), make) / "report.txt").read_text()
    slack = re.search(r"(-?[\d.]+) +slack", report)
    if slack is None:
        return 0, report
    # The worst path in full, then the worst bit of each of the next registers.
    worst: dict[str, float] = {}
    for name, margin in re.findall(r"(?m)^(\S+) \(\w+\) +\S+ +\S+ +(-?[\d.]+)", report):
        worst.setdefault(re.sub(r"\[\d+\]", "", name), period - float(margin))
    ends = "".join(f"{ns:6.2f} ns to {name}\n" for name, ns in list(worst.items())[:12])
    return period - float(slack[1]), f"{report[:slack.end()]}\n\n{ends}"
