// One channel's two maps, I_TO_x and x_TO_x, in one RAM. Latency 1, counted in cycles with
// advance_i high. After reset each map is the single entry 0.
module pixel_map (
    input logic clk_i,
    input logic rst_ni,
    input logic advance_i,

    input logic        load_i,
    input logic        load_colour_i,
    input logic [7:0]  load_index_i,
    input logic [32:0] load_unit_i,

    input logic from_index_i,  // steady, as is map_colour_i
    input logic map_colour_i,

    input  logic [7:0]  index_i,
    input  logic [32:0] unit_i,
    output logic [32:0] unit_o
);

  logic [32:0] entries_q[512];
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
      entries_q[{load_colour_i, load_index_i}] <= load_unit_i;
      if (load_colour_i) last_colour_q <= load_index_i;
      else last_index_q <= load_index_i;
    end
  end

  logic [7:0] nearest;
  logic [8:0] place;
  logic [32:0] entry_q, unmapped_q;
  assign nearest = 8'((40'(unit_i) * 40'(last_colour_q) + 40'h80000000) >> 32);
  assign place = from_index_i ? {1'b0, index_i & last_index_q} : {1'b1, nearest};

  always_ff @(posedge clk_i) begin
    if (advance_i) begin
      entry_q <= entries_q[place];
      unmapped_q <= unit_i;
    end
  end

  always_comb begin
    if (from_index_i) unit_o = index_loaded_q ? entry_q : '0;
    else if (map_colour_i) unit_o = colour_loaded_q ? entry_q : '0;
    else unit_o = unmapped_q;
  end

endmodule
