// One channel's two maps, I_TO_x and x_TO_x, in one RAM. Latency 1, counted in cycles with
// advance_i high. After reset each map is the single entry 0.
`include "stages.svh"

module pixel_map (
    input logic clk_i,
    input logic rst_ni,
    input logic advance_i,

    // An entry, between uploads
    input logic              load_i,
    input logic              load_colour_i,
    input logic [7:0]        load_index_i,
    input upload_pkg::unit_t load_unit_i,

    // Steady during an upload
    input logic from_index_i,
    input logic map_colour_i,

    // A pixel's channel
    input  logic [7:0]        index_i,
    input  upload_pkg::unit_t unit_i,
    output upload_pkg::unit_t unit_o
);

  localparam int ProductBits = upload_pkg::FractionBits + 8;

  logic [7:0] last_index_q, last_colour_q;
  logic index_loaded_q, colour_loaded_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      index_loaded_q  <= 1'b0;
      colour_loaded_q <= 1'b0;
    end else if (load_i) begin
      if (load_colour_i) colour_loaded_q <= 1'b1;
      else index_loaded_q <= 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      if (load_colour_i) last_colour_q <= load_index_i;
      else last_index_q <= load_index_i;
    end
  end

  logic [7:0] nearest;
  logic [8:0] place;
  upload_pkg::unit_t entry, unmapped_q;
  assign nearest = 8'((ProductBits'(unit_i) * ProductBits'(last_colour_q) +
                       ProductBits'(upload_pkg::Half)) >> upload_pkg::FractionBits);
  assign place = from_index_i ? {1'b0, index_i & last_index_q} : {1'b1, nearest};

  ram_1rw #(
      .Width(upload_pkg::UnitBits),
      .Depth(2 * upload_pkg::MapEntries)
  ) u_entries (
      .clk_i,
      .enable_i    (load_i || advance_i),
      .write_i     (load_i),
      .address_i   (load_i ? {load_colour_i, load_index_i} : place),
      .write_data_i(load_unit_i),
      .read_data_o (entry)
  );
  `STAGE(u_unmapped, 1, advance_i, unit_i, unmapped_q)

  always_comb begin
    if (from_index_i) unit_o = index_loaded_q ? entry : '0;
    else if (map_colour_i) unit_o = colour_loaded_q ? entry : '0;
    else unit_o = unmapped_q;
  end

endmodule
