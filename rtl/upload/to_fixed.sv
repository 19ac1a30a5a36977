// magnitude_i * 2^exponent_i with 32 fraction bits, truncated toward zero and saturated below 2^16.
// Combinational.
module to_fixed #(
    parameter int Bits = 24
) (
    input  logic               negative_i,
    input  logic [Bits-1:0]    magnitude_i,
    input  logic signed [9:0]  exponent_i,
    output logic signed [49:0] fixed_o
);

  // One shifter serves both directions: the magnitude starts 48 places up, past which any
  // non-zero value saturates, and moves down.
  logic signed [9:0] down;
  logic [Bits+47:0] shifted;
  logic [49:0] limited;
  assign down = 10'sd16 - exponent_i;
  assign shifted = {magnitude_i, 48'b0} >> (down < 0 ? 10'd0 : $unsigned(down));
  assign limited = {2'b0, shifted[47:0] | {48{shifted[Bits+47:48] != '0}}};
  assign fixed_o = negative_i ? -limited : limited;

endmodule
