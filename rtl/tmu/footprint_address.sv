// Turns a footprint's texels into the addresses of their elements. Latency 1 + Pipelined, counted in
// cycles with advance_i high.
//
//   texels ─▶ a term for each column, row and slice ┅▶ add ━▶ addresses
`include "stages.svh"

module footprint_address #(
    parameter int LayoutOrder = layout_pkg::OrderBlocked,
    parameter int Pipelined   = 1
) (
    input logic clk_i,
    input logic advance_i,

    // The level
    input logic [31:0]       address_i,
    input logic              compressed_i,
    input logic [2:0]        element_log2_i,
    input logic [3:0]        tile_log2_i,
    input layout_pkg::side_t tiles_per_row_i,
    input logic [31:0]       slice_elements_i,
    input layout_pkg::side_t slices_i,
    input logic              odd_i,

    // The texels. Each pair holds the lower one in its low half.
    input logic [2*layout_pkg::SideBits-1:0] columns_i,
    input logic [2*layout_pkg::SideBits-1:0] rows_i,
    input layout_pkg::side_t                 slice_i,

    // The footprint: lower left, lower right, upper left, upper right
    output logic [32*tmu_pkg::Corners-1:0] addresses_o,
    output tmu_pkg::level_t                level_o
);

  localparam int SideBits = layout_pkg::SideBits;

  logic [63:0] columns, rows, columns_q, rows_q;
  for (genvar tap = 0; tap < 2; tap++) begin : g_tap
    layout_pkg::side_t x, y;
    assign x = columns_i[SideBits*tap+:SideBits] >> (compressed_i ? tmu_pkg::BlockSideLog2 : 0);
    assign y = rows_i[SideBits*tap+:SideBits] >> (compressed_i ? tmu_pkg::BlockSideLog2 : 0);
    assign columns[32*tap+:32] = layout_pkg::column_term(LayoutOrder, tile_log2_i, x);
    assign rows[32*tap+:32] = layout_pkg::row_term(LayoutOrder, tile_log2_i, tiles_per_row_i, y);
  end
  `STAGE(u_terms, Pipelined, advance_i, {columns, rows}, {columns_q, rows_q})

  logic [31:0] earlier, all, earlier_q, all_q;
  assign earlier = slice_elements_i * 32'(slice_i);
  assign all = slice_elements_i * 32'(slices_i);
  `STAGE(u_slices, Pipelined, advance_i, {earlier, all}, {earlier_q, all_q})

  logic [31:0] address_q, origin;
  logic [2:0] element_log2_q;
  logic [3:0] tile_log2_q;
  layout_pkg::side_t tiles_per_row_q;
  logic odd_q;
  `STAGE(u_level, Pipelined, advance_i,
         {address_i, element_log2_i, tile_log2_i, tiles_per_row_i, odd_i},
         {address_q, element_log2_q, tile_log2_q, tiles_per_row_q, odd_q})
  assign origin = address_q + (earlier_q << element_log2_q);

  always_ff @(posedge clk_i) begin
    if (advance_i) begin
      for (int corner = 0; corner < tmu_pkg::Corners; corner++) begin
        addresses_o[32*corner+:32] <=
            origin + ((rows_q[32*(corner/2)+:32] + columns_q[32*(corner%2)+:32]) << element_log2_q);
      end
      level_o <= {odd_q, tile_log2_q, tiles_per_row_q, all_q << element_log2_q, address_q};
    end
  end

endmodule
