// One channel from host bits to a unit. Latency 3 + Pipelined, in cycles with advance_i high.
//
//   bits ─▶ normalise ━▶ multiply ━▶ to fixed point ┅▶ add, clamp ━▶ unit
`include "stages.svh"

module scale_bias #(
    parameter int Pipelined = 1
) (
    input logic clk_i,
    input logic advance_i,

    // Steady during an upload
    input logic [4:0]  type_i,
    input logic [5:0]  width_i,
    input logic        absent_is_one_i,  // as alpha is, when width_i is 0
    input logic [31:0] scale_i,
    input logic [31:0] bias_i,

    // A pixel's channel
    input  logic [31:0]       raw_i,
    output upload_pkg::unit_t unit_o
);

  localparam int MantissaBits = 24;
  localparam int ProductBits = upload_pkg::FractionBits + MantissaBits;

  // A signed c stands for 2c + 1, whose magnitude is c's bits, inverted if negative, and then a 1.
  logic is_signed, below_zero;
  logic [31:0] whole;
  assign is_signed = type_i == upload_pkg::TypeByte || type_i == upload_pkg::TypeShort ||
      type_i == upload_pkg::TypeInt;
  assign below_zero = is_signed && raw_i[5'(width_i-6'd1)];
  assign whole = is_signed ? {raw_i[30:0] ^ {31{below_zero}}, 1'b1} : raw_i;

  // In binary, c / (2^n - 1) is c's bits repeated for ever. The 33rd place rounds the rest.
  upload_pkg::unit_t repeated;
  always_comb begin
    unique case (width_i)
      6'd1:    repeated = {33{whole[0]}};
      6'd2:    repeated = {{16{whole[1:0]}}, whole[1]};
      6'd3:    repeated = {11{whole[2:0]}};
      6'd4:    repeated = {{8{whole[3:0]}}, whole[3]};
      6'd5:    repeated = {{6{whole[4:0]}}, whole[4:2]};
      6'd6:    repeated = {{5{whole[5:0]}}, whole[5:3]};
      6'd8:    repeated = {{4{whole[7:0]}}, whole[7]};
      6'd10:   repeated = {{3{whole[9:0]}}, whole[9:7]};
      6'd16:   repeated = {{2{whole[15:0]}}, whole[15]};
      6'd32:   repeated = {whole, whole[31]};
      default: repeated = {33{absent_is_one_i}};
    endcase
  end

  logic float_negative, scale_negative, is_float;
  logic [MantissaBits-1:0] float_mantissa, scale_mantissa, scale_mantissa_q;
  logic signed [9:0] float_exponent, scale_exponent;
  assign is_float = type_i == upload_pkg::TypeFloat && width_i != '0;

  float_split u_value (
      .float_i   (raw_i),
      .negative_o(float_negative),
      .mantissa_o(float_mantissa),
      .exponent_o(float_exponent)
  );

  float_split u_scale (
      .float_i   (scale_i),
      .negative_o(scale_negative),
      .mantissa_o(scale_mantissa),
      .exponent_o(scale_exponent)
  );

  `STAGE(u_mantissa, Pipelined, 1'b1, scale_mantissa, scale_mantissa_q)

  logic value_negative_q, product_negative_q;
  upload_pkg::unit_t value_q;
  logic [ProductBits-1:0] product_q;
  logic signed [9:0] value_exponent_q, product_exponent_q;
  upload_pkg::fixed_t scaled, scaled_q, bias, bias_q;

  to_fixed #(
      .Bits(ProductBits)
  ) u_scaled (
      .negative_i (product_negative_q),
      .magnitude_i(product_q),
      .exponent_i (product_exponent_q),
      .fixed_o    (scaled)
  );

  float_to_fixed u_bias (
      .float_i(bias_i),
      .fixed_o(bias)
  );

  `STAGE(u_addends, Pipelined, advance_i, {scaled, bias}, {scaled_q, bias_q})

  always_ff @(posedge clk_i) begin
    if (advance_i) begin
      value_negative_q <= is_float ? float_negative : below_zero;
      value_q <= is_float ? 33'(float_mantissa) : 33'(repeated[32:1]) + 33'(repeated[0]);
      value_exponent_q <= is_float ? float_exponent : 10'(-upload_pkg::FractionBits);

      product_negative_q <= value_negative_q ^ scale_negative;
      product_q <= ProductBits'(value_q) * ProductBits'(scale_mantissa_q);
      product_exponent_q <= value_exponent_q + scale_exponent;

      unit_o <= upload_pkg::clamp_to_unit(scaled_q + bias_q);
    end
  end

endmodule
