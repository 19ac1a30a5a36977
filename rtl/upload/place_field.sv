// Rounds a channel to the width of its field, and moves it to its place in an element.
// Combinational.
module place_field (
    input  upload_pkg::unit_t                 unit_i,
    input  logic [5:0]                        shift_i,
    input  logic [4:0]                        width_i,
    output logic [upload_pkg::FieldsBits-1:0] placed_o
);

  localparam int WidestField = 16;
  localparam int ProductBits = upload_pkg::FractionBits + WidestField;

  // unit_i * (2^width_i - 1), to the nearest.
  logic [ProductBits-1:0] unit;
  logic [WidestField-1:0] rounded;
  assign unit = ProductBits'(unit_i);
  assign rounded = WidestField'(
      ((unit << width_i) - unit + ProductBits'(upload_pkg::Half)) >> upload_pkg::FractionBits);
  assign placed_o = upload_pkg::FieldsBits'(rounded) << shift_i;

endmodule
