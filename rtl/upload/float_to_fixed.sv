// A bias or a map entry in the converter's fixed point. Combinational.
module float_to_fixed (
    input  logic [31:0]        float_i,
    output upload_pkg::fixed_t fixed_o
);

  logic negative;
  logic [23:0] mantissa;
  logic signed [9:0] exponent;

  float_split u_split (
      .float_i,
      .negative_o(negative),
      .mantissa_o(mantissa),
      .exponent_o(exponent)
  );

  to_fixed u_fixed (
      .negative_i (negative),
      .magnitude_i(mantissa),
      .exponent_i (exponent),
      .fixed_o
  );

endmodule
