// How one level lies in memory: the Layout section of docs/sampling.md. It keeps pace with wrap, at
// a latency of 1 + 2 * Pipelined, counted in cycles with advance_i high.
//
//   texels ─▶ elements ┅▶ tiles ┅▶ elements in a slice ━▶ layout
`include "stages.svh"

module level_layout #(
    parameter int LayoutOrder = layout_pkg::OrderBlocked,
    parameter int BlockLog2   = 2,
    parameter int Pipelined   = 1
) (
    input logic clk_i,
    input logic advance_i,

    // The level in texels, without its border. Each axis that lacks one has a size of 1.
    input layout_pkg::side_t width_i,
    input layout_pkg::side_t height_i,
    input layout_pkg::side_t depth_i,
    input logic [2:0]        borders_i,  // s lowest
    input logic              compressed_i,

    // Its layout
    output logic [3:0]        tile_log2_o,
    output layout_pkg::side_t tiles_per_row_o,
    output logic [31:0]       slice_elements_o,
    output layout_pkg::side_t slices_o,
    output logic              odd_o  // an odd number of halvings from a single texel
);

  localparam int SideBits = layout_pkg::SideBits;

  function automatic logic [SideBits-1:0] elements(input logic [SideBits-1:0] texels,
                                                   input logic border, input logic compressed);
    elements = texels + SideBits'({border, 1'b0});
    if (compressed) elements = layout_pkg::tiles_over(elements, 4'(tmu_pkg::BlockSideLog2));
  endfunction

  layout_pkg::side_t width, height, depth, width_q, height_q, any_side;
  assign width  = elements(width_i, borders_i[0], compressed_i);
  assign height = elements(height_i, borders_i[1], compressed_i);
  assign depth  = elements(depth_i, borders_i[2], 1'b0);
  `STAGE(u_elements, Pipelined, advance_i, {width, height}, {width_q, height_q})

  logic odd;
  assign any_side = width_i | height_i | depth_i;
  always_comb begin
    odd = 1'b0;
    for (int halvings = 1; halvings < SideBits; halvings++) begin
      if (any_side[halvings]) odd = halvings[0];
    end
  end
  `STAGE(u_slices, 1 + 2 * Pipelined, advance_i, {depth, odd}, {slices_o, odd_o})

  logic [3:0] k, k_q;
  layout_pkg::side_t wide, high, wide_q, high_q;
  assign k = layout_pkg::tile_log2(LayoutOrder, BlockLog2, width_q, height_q);
  assign wide = layout_pkg::tiles_over(width_q, k);
  assign high = layout_pkg::tiles_over(height_q, k);
  `STAGE(u_tiles, Pipelined, advance_i, {k, wide, high}, {k_q, wide_q, high_q})

  logic [31:0] slice;
  assign slice = layout_pkg::slice_elements(k_q, wide_q, high_q);
  `STAGE(u_layout, 1, advance_i, {k_q, wide_q, slice},
         {tile_log2_o, tiles_per_row_o, slice_elements_o})

endmodule
