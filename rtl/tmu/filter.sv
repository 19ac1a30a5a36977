// From a footprint's elements to a texel.
//
//   elements ─▶ decode, border colour ─▶ along s, along t ─▶ between levels, swizzle ─▶ texel
//
// One footprint a cycle, latency 3; a trilinear sample is two footprints. The stages stall together.
`include "checks.svh"

module filter (
    input logic clk_i,
    input logic rst_ni,

    input  logic              elements_valid_i,
    output logic              elements_ready_o,
    input  logic [511:0]      elements_i,
    input  tmu_pkg::blend_t   blend_i,
    input  tmu_pkg::shading_t shading_i,

    output logic        texel_valid_o,
    input  logic        texel_ready_i,
    output logic [31:0] texel_o  // R lowest; 0 from a TMU that is not enabled
);

  // a * (256 - weight) + b * weight, with one multiplier.
  function automatic logic [31:0] lerp(input logic [31:0] a, input logic [31:0] b,
                                       input logic [7:0] weight);
    for (int low = 0; low < 32; low += 8) begin
      lerp[low+:8] = 8'(({a[low+:8], 8'd128} + (16'(b[low+:8]) - 16'(a[low+:8])) * 16'(weight)) >> 8);
    end
  endfunction

  function automatic logic [31:0] swizzled(input logic [31:0] colour, input logic [11:0] swizzle);
    for (int channel = 0; channel < 4; channel++) begin
      swizzled[8*channel+:8] = 8'({8'd255, 8'd0, colour} >> {swizzle[3*channel+:3], 3'b0});
    end
  endfunction

  logic advance;
  assign advance = !texel_valid_o || texel_ready_i;
  assign elements_ready_o = advance;

  logic [127:0] corners_q;
  for (genvar corner = 0; corner < 4; corner++) begin : g_corner
    logic [31:0] decoded;
    texel_decode u_decode (
        .storage_i(shading_i.storage),
        .element_i(elements_i[128*corner+:128]),
        .texel_i  ({blend_i.block_rows[2*(corner/2)+:2], blend_i.block_columns[2*(corner%2)+:2]}),
        .rgba_o   (decoded)
    );
    always_ff @(posedge clk_i) begin
      if (advance && elements_valid_i) begin
        corners_q[32*corner+:32] <= blend_i.outside[corner] ? shading_i.border_colour : decoded;
      end
    end
  end

  localparam logic [11:0] AllZero = {4{3'd4}};
  logic corners_valid_q, corners_last_q, bilinear_valid_q;
  logic [7:0] s_weight_q, t_weight_q, corners_level_weight_q, level_weight_q;
  logic [11:0] corners_swizzle_q, swizzle_q;
  logic [31:0] bilinear_q, finer_q;

  always_ff @(posedge clk_i) begin
    if (advance && elements_valid_i) begin
      s_weight_q <= blend_i.s_weight;
      t_weight_q <= blend_i.t_weight;
      corners_level_weight_q <= blend_i.level_weight;
      corners_last_q <= blend_i.last;
      corners_swizzle_q <= shading_i.enabled ? shading_i.swizzle : AllZero;
    end
    if (advance && corners_valid_q) begin
      bilinear_q <= lerp(
          lerp(corners_q[31:0], corners_q[63:32], s_weight_q),
          lerp(corners_q[95:64], corners_q[127:96], s_weight_q),
          t_weight_q
      );
      finer_q <= bilinear_q;
      level_weight_q <= corners_level_weight_q;
      swizzle_q <= corners_swizzle_q;
    end
    if (advance && bilinear_valid_q) begin
      if (level_weight_q == '0) texel_o <= swizzled(bilinear_q, swizzle_q);
      else texel_o <= swizzled(lerp(finer_q, bilinear_q, level_weight_q), swizzle_q);
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      corners_valid_q <= 1'b0;
      bilinear_valid_q <= 1'b0;
      texel_valid_o <= 1'b0;
    end else if (advance) begin
      corners_valid_q <= elements_valid_i;
      bilinear_valid_q <= corners_valid_q && corners_last_q;
      texel_valid_o <= bilinear_valid_q;
    end
  end

  `HANDSHAKE(u_texel_check, texel_valid_o, texel_ready_i, texel_o)
  `COVER(gap_between_levels, advance && corners_valid_q && !corners_last_q && !elements_valid_i)
  `COVER(stalls_between_levels, !advance && corners_valid_q && !corners_last_q)

endmodule
