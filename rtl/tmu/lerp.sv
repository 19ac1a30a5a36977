// (a * (256 - weight) + b * weight) / 256 on each channel, to the nearest, with one multiplier.
// Combinational.
module lerp (
    input  tmu_pkg::colour_t a_i,
    input  tmu_pkg::colour_t b_i,
    input  tmu_pkg::weight_t weight_i,
    output tmu_pkg::colour_t colour_o
);

  localparam logic [7:0] Half = 8'd128;

  for (genvar low = 0; low < tmu_pkg::ColourBits; low += 8) begin : g_channel
    logic [15:0] rise;
    assign rise = 16'(b_i[low+:8]) - 16'(a_i[low+:8]);
    assign colour_o[low+:8] = 8'(({a_i[low+:8], Half} + rise * 16'(weight_i)) >> 8);
  end

endmodule
