// Gives each element of a box its address in the layout, and combines them into writes. One element
// a cycle, with the latency of write_combiner.
module texel_writer #(
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    parameter  int BlockLog2   = 2,
    parameter  int UnitBytes   = 32,
    localparam int WriteBytes  = UnitBytes < 16 ? 16 : UnitBytes
) (
    input logic clk_i,
    input logic rst_ni,

    // Steady from the cycle before the first element to the last.
    input upload_pkg::target_t target_i,
    input logic [2:0]          element_log2_i,

    input  logic              element_valid_i,
    output logic              element_ready_o,
    input  logic [127:0]      element_i,
    input  upload_pkg::ends_t element_ends_i,
    output logic [31:0]       element_address_o,

    output logic                    write_valid_o,
    input  logic                    write_ready_i,
    output logic [31:0]             write_address_o,
    output logic [8*WriteBytes-1:0] write_data_o,
    output logic [WriteBytes-1:0]   write_strobes_o,
    output logic                    write_last_o
);

  // The position in the box. It is back at 0 after each upload.
  logic [12:0] x_q, y_q, z_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      x_q <= '0;
      y_q <= '0;
      z_q <= '0;
    end else if (element_valid_i && element_ready_o) begin
      x_q <= element_ends_i.row ? '0 : x_q + 13'd1;
      if (element_ends_i.row) y_q <= element_ends_i.slice ? '0 : y_q + 13'd1;
      if (element_ends_i.slice) z_q <= element_ends_i.upload ? '0 : z_q + 13'd1;
    end
  end

  logic [3:0] tile_log2_q;
  logic [12:0] x, y, z, width, height;
  logic [31:0] element_number;
  assign width = target_i.width;
  assign height = target_i.height;
  assign x = target_i.x + x_q;
  assign y = target_i.y + y_q;
  assign z = target_i.z + z_q;

  always_ff @(posedge clk_i) begin
    tile_log2_q <= layout_pkg::tile_log2(LayoutOrder, BlockLog2, width, height);
  end

  assign element_number = layout_pkg::column_term(LayoutOrder, tile_log2_q, x) +
      layout_pkg::row_term(LayoutOrder, tile_log2_q, width, y) +
      layout_pkg::slice_elements(tile_log2_q, width, height) * 32'(z);
  assign element_address_o = target_i.address + (element_number << element_log2_i);

  write_combiner #(
      .UnitBytes(UnitBytes)
  ) u_combiner (
      .clk_i,
      .rst_ni,
      .element_log2_i,
      .element_valid_i,
      .element_ready_o,
      .element_address_i(element_address_o),
      .element_i,
      .element_last_i   (element_ends_i.upload),
      .write_valid_o,
      .write_ready_i,
      .write_address_o,
      .write_data_o,
      .write_strobes_o,
      .write_last_o
  );

endmodule
