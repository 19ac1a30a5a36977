// Repeats or mirrors a coordinate, which is the same for every level: the first step of the Wrapping
// section of docs/sampling.md. Combinational.
module fold (
    input  logic [2:0]  mode_i,
    input  logic        in_texels_i,  // as a rectangle's is, which stays as it is
    input  logic [31:0] coordinate_i,
    output logic [31:0] coordinate_o
);

  localparam int FractionBits = tmu_pkg::CoordinateBits;

  logic [31:0] fraction;
  assign fraction = 32'(coordinate_i[FractionBits-1:0]);

  always_comb begin
    coordinate_o = coordinate_i;
    if (!in_texels_i) begin
      if (mode_i == tmu_pkg::WrapRepeat) coordinate_o = fraction;
      if (mode_i == tmu_pkg::WrapMirroredRepeat) begin
        coordinate_o = coordinate_i[FractionBits] ? (32'd1 << FractionBits) - fraction : fraction;
      end
      if (mode_i >= tmu_pkg::WrapMirrorClamp && coordinate_i[31]) coordinate_o = -coordinate_i;
    end
  end

endmodule
