// Gives each element of a box its address in the layout, and combines them into writes. One element
// a cycle.
//
//   element ─▶ x, y, z ┅▶ a term for each ┅▶ address ┅▶ write_combiner ─▶ write
//
// ┅ is a register when Pipelined. The stages stall together.
`include "stages.svh"

module texel_writer #(
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    parameter  int BlockLog2   = 2,
    parameter  int UnitBytes   = 32,
    parameter  int Pipelined   = 1,
    localparam int WriteBytes  = UnitBytes < upload_pkg::WordBytes ? upload_pkg::WordBytes : UnitBytes
) (
    input logic clk_i,
    input logic rst_ni,

    // The box, steady from the cycle before the first element to the last write
    input upload_pkg::target_t target_i,
    input logic [2:0]          element_log2_i,

    // Elements
    input  logic              element_valid_i,
    output logic              element_ready_o,
    input  upload_pkg::word_t element_i,
    input  upload_pkg::ends_t element_ends_i,

    // A monitor of each element with its address, as the combiner takes it
    output logic              placed_o,
    output logic [31:0]       placed_address_o,
    output upload_pkg::word_t placed_element_o,

    // Writes
    output logic                    write_valid_o,
    input  logic                    write_ready_i,
    output logic [31:0]             write_address_o,
    output logic [8*WriteBytes-1:0] write_data_o,
    output logic [WriteBytes-1:0]   write_strobes_o,
    output logic                    write_last_o
);

  localparam int Latency = 3 * Pipelined;

  // The position in the box. It is back at 0 after each upload.
  layout_pkg::side_t across_q, up_q, deep_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      across_q <= '0;
      up_q <= '0;
      deep_q <= '0;
    end else if (element_valid_i && element_ready_o) begin
      across_q <= element_ends_i.row ? '0 : across_q + 1'b1;
      if (element_ends_i.row) up_q <= element_ends_i.slice ? '0 : up_q + 1'b1;
      if (element_ends_i.slice) deep_q <= element_ends_i.upload ? '0 : deep_q + 1'b1;
    end
  end

  logic [3:0] k, k_q;
  layout_pkg::side_t tiles_wide, tiles_wide_q;
  logic [31:0] slice, slice_q;
  assign k = layout_pkg::tile_log2(LayoutOrder, BlockLog2, target_i.width, target_i.height);
  `STAGE(u_tile, 1, 1'b1, k, k_q)
  assign tiles_wide = layout_pkg::tiles_over(target_i.width, k_q);
  assign slice =
      layout_pkg::slice_elements(k_q, tiles_wide, layout_pkg::tiles_over(target_i.height, k_q));
  `STAGE(u_level, Pipelined, 1'b1, {tiles_wide, slice}, {tiles_wide_q, slice_q})

  layout_pkg::side_t x, y, z, x_q, y_q, z_q;
  assign x = target_i.x + across_q;
  assign y = target_i.y + up_q;
  assign z = target_i.z + deep_q;
  `STAGE(u_position, Pipelined, element_ready_o, {x, y, z}, {x_q, y_q, z_q})

  logic [31:0] column, row, slices, column_q, row_q, slices_q, address;
  assign column = layout_pkg::column_term(LayoutOrder, k_q, x_q);
  assign row = layout_pkg::row_term(LayoutOrder, k_q, tiles_wide_q, y_q);
  assign slices = slice_q * 32'(z_q);
  `STAGE(u_terms, Pipelined, element_ready_o, {column, row, slices}, {column_q, row_q, slices_q})

  assign address = target_i.address + ((column_q + row_q + slices_q) << element_log2_i);
  `STAGE(u_placed, Pipelined, element_ready_o, address, placed_address_o)

  logic last, last_q, valid_q;
  assign last = element_ends_i.upload;
  `STAGE(u_element, Latency, element_ready_o, {element_i, last}, {placed_element_o, last_q})
  `VALID_STAGE(u_valid, Latency, element_ready_o, element_valid_i, valid_q)
  assign placed_o = valid_q && element_ready_o;

  write_combiner #(
      .UnitBytes(UnitBytes)
  ) u_combiner (
      .clk_i,
      .rst_ni,
      .element_log2_i,
      .element_valid_i  (valid_q),
      .element_ready_o,
      .element_address_i(placed_address_o),
      .element_i        (placed_element_o),
      .element_last_i   (last_q),
      .write_valid_o,
      .write_ready_i,
      .write_address_o,
      .write_data_o,
      .write_strobes_o,
      .write_last_o
  );

endmodule
