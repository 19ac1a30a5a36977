"""Rewrites the cost model's table of logic. Arrays are left out, as the SRAM model prices them."""

import re
import sys
from dataclasses import replace
from pathlib import Path

from .design import elaborate
from .mapping import Flow, longest_path, size_of
from .tools import ROOT

TABLE = ROOT / "model/explore/cost/logic_table.hpp"

# Larger arrays are queues and caches.
MOST_REGISTER_BITS = 64

# Each row's module and parameters. Two sizes of one module give the cost model a slope.
ROWS = {
    "kCacheOneWay": "texture_cache CacheBytes=1024 Ways=1",
    "kCacheFourWays": "texture_cache CacheBytes=1024 Ways=4",
    "kNarrowController": "memory_controller Width=4",
    "kWideController": "memory_controller Width=16",
    "kTexelWriter": "texel_writer",
    "kDmaUnpack": "dma_unpack",
    "kAddressGenerator": "address_generator",
    "kConverter": "converter",
    "kFilter": "filter",
    "kProbes": "probes Units=1",
}

HEADING = """\
// Written by scripts/synth --cost-table from rtl/, in the OSU 0.35 micron cells. Do not edit.
#pragma once

namespace texsim::explore::logic {

struct Block {
  double cell_um2;
  double flip_flops;
  double memory_bits;
  double longest_path_ns;
};
"""


def rewrite(rtl: Path, flow: Flow, only: list[str]) -> None:
    """With `only`, the rows of other modules stay as they are."""
    flow = replace(flow, most_array_bits=MOST_REGISTER_BITS)
    for unknown in set(only) - {block.split()[0] for block in ROWS.values()}:
        sys.exit(f"synth: the cost table has no row for {unknown}")
    rows = ""
    for name, block in ROWS.items():
        top, *parameters = block.split()
        old = re.search(rf"// {block}\n.*\n", TABLE.read_text())
        if only and top not in only and old:
            rows += old[0]
            continue
        module = elaborate(rtl, top, parameters)
        size = size_of(module, flow)
        rows += (f"// {block}\ninline constexpr Block {name}{{{size.cell_um2:.0f}, "
                 f"{size.flip_flops}, {size.ram_bits + size.left_out_bits}, "
                 f"{longest_path(module, flow)[0]:.1f}}};\n")
    TABLE.write_text(f"{HEADING}\n{rows}\n}}  // namespace texsim::explore::logic\n")
    print(rows, end="")
