// An IEEE float as a sign and mantissa_o * 2^exponent_o. NaN is 0 and infinity 2^128.
// Combinational.
module float_split (
    input  logic [31:0]       float_i,
    output logic              negative_o,
    output logic [23:0]       mantissa_o,
    output logic signed [9:0] exponent_o
);

  // The format's bias, and the 23 places that make the mantissa a whole number.
  localparam logic [9:0] Offset = 10'd127 + 10'd23;

  logic [7:0] biased;
  logic normal, not_a_number;
  assign biased = float_i[30:23];
  assign normal = biased != '0;
  assign not_a_number = &biased && float_i[22:0] != '0;

  assign negative_o = float_i[31];
  assign mantissa_o = not_a_number ? '0 : {normal, float_i[22:0]};
  assign exponent_o = (normal ? 10'(biased) : 10'd1) - Offset;

endmodule
