// From a sample's footprints to its texel. One footprint a cycle, at a latency of
// tmu_pkg::filter_latency. The stages stall together.
//
//   elements ─┬▶ texel_decode ━┬▶ border ┅▶ along s ┅▶ along t ━▶ pair ┅▶ pairs, swizzle ━▶ texel
//             └▶ palette ━━━━━━┘
//
// Each ━ is a register, and each ┅ is one when Pipelined. A pair is two levels, or two slices of a
// 3D level. Only a 3D sample of two levels has two pairs.
`include "checks.svh"
`include "stages.svh"

module filter #(
    parameter int Pipelined = 1
) (
    input logic clk_i,
    input logic rst_ni,

    // Footprints
    input  logic                                             elements_valid_i,
    output logic                                             elements_ready_o,
    input  logic [tmu_pkg::Corners*upload_pkg::WordBits-1:0] elements_i,
    input  tmu_pkg::blend_t                                  blend_i,
    input  tmu_pkg::shading_t                                shading_i,

    // An entry of the palette, while no footprint is on its way
    input logic                    palette_valid_i,
    input tmu_pkg::palette_entry_t palette_i,

    // Texels, which are 0 from a TMU that is not enabled
    output logic             texel_valid_o,
    input  logic             texel_ready_i,
    output tmu_pkg::colour_t texel_o
);

  localparam int ColourBits = tmu_pkg::ColourBits;
  localparam int CornerCycles = 1 + Pipelined;
  localparam int BilinearCycles = CornerCycles + 1 + Pipelined;

  logic advance;
  assign advance = !texel_valid_o || texel_ready_i;
  assign elements_ready_o = advance;

  // Each field of the footprint waits for the stage that uses it.
  tmu_pkg::colour_t border, border_q;
  logic [tmu_pkg::Corners-1:0] outside, outside_q;
  tmu_pkg::weight_t s_weight, t_weight, weight, s_weight_q, t_weight_q, weight_q;
  logic [11:0] swizzle, swizzle_q;
  upload_pkg::storage_t storage;
  logic indexed, indexed_q, last, last_q, valid_q;
  assign storage = shading_i.storage;
  assign indexed = storage.codec == upload_pkg::CodecIndexed;
  assign {border, outside} = {shading_i.border_colour, blend_i.outside};
  assign {s_weight, t_weight} = {blend_i.s_weight, blend_i.t_weight};
  assign {weight, last} = {blend_i.level_weight, blend_i.last};
  assign swizzle = shading_i.enabled ? shading_i.swizzle : {4{tmu_pkg::SwizzleZero}};
  `STAGE(u_border, 1, advance, {border, outside, indexed}, {border_q, outside_q, indexed_q})
  `STAGE(u_s_weight, CornerCycles, advance, s_weight, s_weight_q)
  `STAGE(u_t_weight, CornerCycles + Pipelined, advance, t_weight, t_weight_q)
  `STAGE(u_weight, BilinearCycles, advance, {weight, last}, {weight_q, last_q})
  `STAGE(u_swizzle, BilinearCycles + Pipelined, advance, swizzle, swizzle_q)
  `VALID_STAGE(u_valid, BilinearCycles, advance, elements_valid_i, valid_q)

  logic [tmu_pkg::Corners*ColourBits-1:0] corners, corners_q;
  for (genvar corner = 0; corner < tmu_pkg::Corners; corner++) begin : g_corner
    tmu_pkg::colour_t decoded, looked_up;
    texel_decode u_decode (
        .clk_i,
        .advance_i(advance),
        .storage_i(storage),
        .element_i(elements_i[upload_pkg::WordBits*corner+:upload_pkg::WordBits]),
        .texel_i  ({blend_i.block_rows[2*(corner/2)+:2], blend_i.block_columns[2*(corner%2)+:2]}),
        .rgba_o   (decoded)
    );

    // Each corner has its own copy, so that all four are looked up in one cycle.
    logic [tmu_pkg::IndexBits-1:0] index;
    assign index = elements_i[upload_pkg::WordBits*corner+:tmu_pkg::IndexBits];
    ram_1rw #(
        .Width(ColourBits),
        .Depth(2 ** tmu_pkg::IndexBits)
    ) u_palette (
        .clk_i,
        .enable_i    (palette_valid_i || (advance && indexed)),
        .write_i     (palette_valid_i),
        .address_i   (palette_valid_i ? palette_i.index : index),
        .write_data_i(palette_i.colour),
        .read_data_o (looked_up)
    );

    assign corners[ColourBits*corner+:ColourBits] =
        outside_q[corner] ? border_q : indexed_q ? looked_up : decoded;
  end
  `STAGE(u_corners, Pipelined, advance, corners, corners_q)

  logic [2*ColourBits-1:0] rows, rows_q;
  for (genvar row = 0; row < 2; row++) begin : g_row
    lerp u_along_s (
        .a_i     (corners_q[ColourBits*2*row+:ColourBits]),
        .b_i     (corners_q[ColourBits*(2*row+1)+:ColourBits]),
        .weight_i(s_weight_q),
        .colour_o(rows[ColourBits*row+:ColourBits])
    );
  end
  `STAGE(u_rows, Pipelined, advance, rows, rows_q)

  tmu_pkg::colour_t bilinear, bilinear_q;
  lerp u_along_t (
      .a_i     (rows_q[0+:ColourBits]),
      .b_i     (rows_q[ColourBits+:ColourBits]),
      .weight_i(t_weight_q),
      .colour_o(bilinear)
  );
  `STAGE(u_bilinear, 1, advance, bilinear, bilinear_q)

  // Footprints 1 and 3 of a sample each end a pair. Footprint 2 brings the weight between the pairs.
  logic [1:0] number_q;
  tmu_pkg::colour_t before_q, mixed, pair, pair_q, first_pair_q;
  tmu_pkg::weight_t pairs_weight_q;
  lerp u_pair (
      .a_i     (before_q),
      .b_i     (bilinear_q),
      .weight_i(weight_q),
      .colour_o(mixed)
  );
  assign pair = number_q[0] ? mixed : bilinear_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) number_q <= '0;
    else if (advance && valid_q) number_q <= last_q ? '0 : number_q + 1'b1;
  end

  always_ff @(posedge clk_i) begin
    if (advance && valid_q) begin
      before_q <= bilinear_q;
      if (number_q == 2'd1) first_pair_q <= mixed;
      if (number_q == 2'd2) pairs_weight_q <= weight_q;
    end
  end

  logic two_pairs_q;
  tmu_pkg::colour_t both, colour, texel;
  `STAGE(u_paired, Pipelined, advance, {pair, number_q[1]}, {pair_q, two_pairs_q})
  lerp u_pairs (
      .a_i     (first_pair_q),
      .b_i     (pair_q),
      .weight_i(pairs_weight_q),
      .colour_o(both)
  );
  assign colour = two_pairs_q ? both : pair_q;
  for (genvar channel = 0; channel < 4; channel++) begin : g_swizzle
    assign texel[8*channel+:8] = 8'({8'hFF, 8'h00, colour} >> {swizzle_q[3*channel+:3], 3'b0});
  end

  logic ends;
  assign ends = valid_q && last_q;
  `STAGE(u_texel, 1, advance, texel, texel_o)
  `VALID_STAGE(u_texel_valid, 1 + Pipelined, advance, ends, texel_valid_o)

  `HANDSHAKE(u_texel_check, texel_valid_o, texel_ready_i, texel_o)
  `ASSERT(latency_is_as_stated,
          BilinearCycles + 1 + Pipelined == tmu_pkg::filter_latency(Pipelined))
  `ASSERT(palette_loads_between_samples, !(palette_valid_i && elements_valid_i))
  `COVER(looks_up_an_index, elements_valid_i && indexed)
  `COVER(gap_between_levels, advance && number_q != '0 && !valid_q)
  `COVER(stalls_between_levels, !advance && valid_q && !last_q)
  `COVER(two_pairs, ends && &number_q)

endmodule
