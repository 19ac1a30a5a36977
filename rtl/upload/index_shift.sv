// A colour index after its shift and offset, as far as a map of 256 entries can tell.
// Combinational.
module index_shift (
    input  logic [4:0]         type_i,
    input  logic [31:0]        raw_i,
    input  logic signed [31:0] shift_i,
    input  logic [7:0]         offset_i,
    output logic [7:0]         index_o
);

  logic negative;
  logic [23:0] mantissa;
  logic signed [9:0] exponent;
  float_split u_split (
      .float_i   (raw_i),
      .negative_o(negative),
      .mantissa_o(mantissa),
      .exponent_o(exponent)
  );

  logic [31:0] truncated;
  assign truncated =
      exponent < 0 ? 32'(mantissa) >> $unsigned(-exponent) : 32'(mantissa) << $unsigned(exponent);

  logic signed [32:0] whole, shifted;
  always_comb begin
    unique case (type_i)
      upload_pkg::TypeByte:  whole = {{25{raw_i[7]}}, raw_i[7:0]};
      upload_pkg::TypeShort: whole = {{17{raw_i[15]}}, raw_i[15:0]};
      upload_pkg::TypeInt:   whole = {raw_i[31], raw_i};
      upload_pkg::TypeFloat: whole = negative ? -{1'b0, truncated} : {1'b0, truncated};
      default:               whole = {1'b0, raw_i};
    endcase
  end

  assign shifted = shift_i < 0 ? whole >>> $unsigned(-shift_i) : whole <<< $unsigned(shift_i);
  assign index_o = 8'(shifted + 33'(offset_i));

endmodule
