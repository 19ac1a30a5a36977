// A colour index after its shift and offset, as far as a map of 256 entries can tell.
// Latency 1 when Pipelined, counted in cycles with advance_i high.
`include "stages.svh"

module index_shift #(
    parameter int Pipelined = 1
) (
    input logic clk_i,
    input logic advance_i,

    // Steady during an upload
    input logic [4:0]         type_i,
    input logic signed [31:0] shift_i,
    input logic [7:0]         offset_i,

    // A pixel
    input  logic [31:0] raw_i,
    output logic [7:0]  index_o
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

  logic signed [32:0] whole, whole_q, shifted;
  always_comb begin
    unique case (type_i)
      upload_pkg::TypeByte:  whole = {{25{raw_i[7]}}, raw_i[7:0]};
      upload_pkg::TypeShort: whole = {{17{raw_i[15]}}, raw_i[15:0]};
      upload_pkg::TypeInt:   whole = {raw_i[31], raw_i};
      upload_pkg::TypeFloat: whole = negative ? -{1'b0, truncated} : {1'b0, truncated};
      default:               whole = {1'b0, raw_i};
    endcase
  end

  `STAGE(u_whole, Pipelined, advance_i, whole, whole_q)

  assign shifted = shift_i < 0 ? whole_q >>> $unsigned(-shift_i) : whole_q <<< $unsigned(shift_i);
  assign index_o = 8'(shifted + 33'(offset_i));

endmodule
