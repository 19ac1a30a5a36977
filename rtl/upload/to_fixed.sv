// magnitude_i * 2^exponent_i as a fixed_t, truncated toward zero and saturated. Combinational.
module to_fixed #(
    parameter int Bits = 24
) (
    input  logic               negative_i,
    input  logic [Bits-1:0]    magnitude_i,
    input  logic signed [9:0]  exponent_i,
    output upload_pkg::fixed_t fixed_o
);

  localparam int Places = upload_pkg::FractionBits + upload_pkg::WholeBits;

  // One shifter serves both directions: the magnitude starts above the highest place, where any
  // non-zero value saturates, and moves down.
  logic signed [9:0] down;
  logic [Bits+Places-1:0] shifted;
  upload_pkg::fixed_t limited;
  assign down = 10'(upload_pkg::WholeBits) - exponent_i;
  assign shifted = {magnitude_i, {Places{1'b0}}} >> (down < 0 ? 10'd0 : $unsigned(down));
  assign limited = {2'b0, shifted[Places-1:0] | {Places{shifted[Places+:Bits] != '0}}};
  assign fixed_o = negative_i ? -limited : limited;

endmodule
