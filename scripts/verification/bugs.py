"""Bugs of the kind that people write, for scripts/plant-bugs to put into a copy of the RTL."""

from typing import NamedTuple


class Bug(NamedTuple):
    """In `file`, the expression `right` that follows the text `before` becomes `wrong`."""
    name: str
    file: str
    before: str
    right: str
    wrong: str


BUGS = [
    Bug("skipped images ignore the image height", "upload/dma_bursts.sv", "skipped_rows_q <= 32'(",
        "slice_rows", "height_i"),
    Bug("a row that ends on a burst's boundary goes on", "upload/dma_bursts.sv", "row_ends = ",
        "left_q <= to_boundary", "left_q < to_boundary"),
    Bug("a bitmap row keeps its last byte", "upload/dma_unpack.sv", "(!bitmap || ",
        "row_ends", "1'b0"),
    Bug("the row counter has 8 bits", "upload/dma_unpack.sv", "slice_ends ? '0 : ",
        "y_q + 16'd1", "16'(8'(y_q + 16'd1))"),

    Bug("NaN is taken as a number", "upload/float_split.sv", "mantissa_o = ",
        "not_a_number", "1'b0"),
    Bug("an index is shifted without its sign", "upload/index_shift.sv", "shift_i < 0 ? ",
        "whole_q >>> $unsigned(-shift_i)", "whole_q >> $unsigned(-shift_i)"),
    Bug("the map's stage does not stall", "upload/pixel_map.sv", "(load_i || ", "advance_i",
        "1'b1"),
    Bug("the transfer state is not latched", "upload/upload_path.sv", ".transfer_i      (",
        "transfer_q", "transfer_i"),

    Bug("a box's first slice is always 0", "upload/texel_writer.sv", "assign z = ",
        "target_i.z + deep_q", "deep_q"),
    Bug("the combiner takes an element while its write waits", "upload/write_combiner.sv",
        "element_ready_o = ", "!must_close", "!last_q"),

    Bug("an activation waits for the precharge time", "memory/dram_banks.sv", "pause = 11'(",
        "t_rcd_i", "t_rp_i"),
    Bug("requests starve the refresh", "memory/dram_banks.sv", "refresh_due_q && ",
        "!under_way_i", "!wanted_i"),
    Bug("the age of reads ignores their wrap", "memory/oldest_read.sv",
        "!valid_i[port_o] || ", "$signed(lead) < 0",
        "order_i[other*OrderBits+:OrderBits] < order_i[port_o*OrderBits+:OrderBits]"),
    Bug("an upload ends before its last write", "top/texture_unit.sv", "!path_idle || ",
        "writing != '0", "1'b0"),

    Bug("a tie in the level of detail minifies", "tmu/lod.sv", "magnified = ",
        "detail <= switch_over", "detail < switch_over"),
    Bug("the border shrinks with the level", "tmu/level_layout.sv", "texels + SideBits'(",
        "{border, 1'b0}", "{border && texels != 1, 1'b0}"),
    Bug("mirroring takes the ones' complement", "tmu/fold.sv", "[FractionBits] ? ",
        "(32'd1 << FractionBits)", "(32'd1 << FractionBits) - 32'd1"),
    Bug("a footprint takes the newest fragment's format", "tmu/address_generator.sv",
        "{sample.compressed, ", "sample.element_log2", "storage_q.element_log2"),
    Bug("the far slice is outside when the near one is", "tmu/address_generator.sv", "{4{far_q ? ",
        "r.second_outside", "r.first_outside"),

    Bug("tags lack the highest address bit", "tmu/cache_tags.sv", "LineBits+:LineBits] = ",
        "addresses[32*n+OffsetBits+:LineBits]",
        "LineBits'(addresses[32*n+OffsetBits+:LineBits-1])"),
    Bug("a hit does not renew its line", "tmu/replacement.sv", "tells = ",
        "Policy == cache_pkg::PolicyFifo", "1'b1"),
    Bug("the served corners have no reset", "tmu/tag_steps.sv", "done_q   <= ", "'0", "done_q"),
    Bug("the miss queue is a slot short", "tmu/miss_queue.sv", "miss_ready_o = slots_q != ",
        "CountBits'(Depth)", "CountBits'(Depth - 1)"),

    Bug("equal DXT1 colours give four codes", "upload/s3tc_decode.sv", "may_have_three && ",
        "half[15:0] <= half[31:16]", "half[15:0] < half[31:16]"),
    Bug("10-bit fields are cut, not rounded", "upload/texel_decode.sv", "{4{field[1:0]}}, ",
        "HalfOf10", "8'd0"),
    Bug("the palette's stage does not stall", "tmu/filter.sv", "palette_valid_i || (",
        "advance && indexed", "indexed"),
    Bug("a stall between two levels loses the finer", "tmu/filter.sv",
        "`STAGE(u_bilinear, 1, ", "advance", "advance || (valid_q && !last_q)"),
]
