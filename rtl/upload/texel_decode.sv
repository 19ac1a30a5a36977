// A storage element as the filter's RGBA8: any unsigned normalised colour format, or S3TC.
// Latency 1, counted in cycles with advance_i high.
//
//   element ─▶ fields, or s3tc_decode ━▶ divide ─▶ RGBA8
`include "stages.svh"

module texel_decode (
    input logic clk_i,
    input logic advance_i,

    input  upload_pkg::storage_t storage_i,
    input  upload_pkg::word_t    element_i,  // bits above the element are ignored
    input  logic [3:0]           texel_i,    // 4y + x within a block
    output logic [31:0]          rgba_o      // R lowest
);

  localparam int SumBits = upload_pkg::SumBits;
  localparam int Alpha = 3;

  // Rounds down. A reciprocal with this many bits, rounded up, is exact for every sum.
  localparam int ReciprocalBits = 14;
  function automatic logic [7:0] divided(input logic [SumBits-1:0] sum, input int divisor);
    divided = 8'((32'(sum) * ((1 << ReciprocalBits) / divisor + 1)) >> ReciprocalBits);
  endfunction

  // A wider field times 255 / (2^width - 1) is high + (low - high) / steps, where `high` is its top
  // 8 bits, `low` is the rest repeated to fill 8, and steps is (2^width - 1) / (2^(width - 8) - 1).
  // These are the differences from which that rounds away from `high`.
  localparam logic [7:0] HalfOf10 = 8'((341 + 1) / 2);
  localparam logic [7:0] HalfOf12 = 8'((273 + 1) / 2);
  localparam logic [7:0] HalfOf16 = 8'((257 + 1) / 2);

  logic [23:0] shifts;
  logic [19:0] widths;
  logic [upload_pkg::Channels*SumBits-1:0] from_fields;
  logic [2:0] unused_element_log2;
  assign shifts = storage_i.shifts;
  assign widths = storage_i.widths;
  assign unused_element_log2 = storage_i.element_log2;

  for (genvar channel = 0; channel < upload_pkg::Channels; channel++) begin : g_channel
    logic [15:0] field;
    logic [7:0] high, low, half;
    logic signed [8:0] difference;
    assign field = 16'(element_i[upload_pkg::FieldsBits-1:0] >> shifts[6*channel+:6]);
    always_comb begin
      {low, half} = '0;
      unique case (widths[5*channel+:5])
        5'd1:    high = {8{field[0]}};
        5'd2:    high = {4{field[1:0]}};
        5'd3:    high = {{2{field[2:0]}}, field[2:1]};
        5'd4:    high = {2{field[3:0]}};
        5'd5:    high = {field[4:0], field[4:2]};
        5'd6:    high = {field[5:0], field[5:4]};
        5'd8:    high = field[7:0];
        5'd10:   {high, low, half} = {field[9:2], {4{field[1:0]}}, HalfOf10};
        5'd12:   {high, low, half} = {field[11:4], {2{field[3:0]}}, HalfOf12};
        5'd16:   {high, low, half} = {field, HalfOf16};
        default: high = channel == Alpha ? 8'd255 : 8'd0;
      endcase
    end

    logic up, down;
    logic [7:0] value;
    assign difference = {1'b0, low} - {1'b0, high};
    assign up = half != '0 && difference >= $signed({1'b0, half});
    assign down = half != '0 && difference <= -$signed({1'b0, half});
    assign value = high + {{7{down}}, up || down};
    assign from_fields[SumBits*channel+:SumBits] = SumBits'(value);
  end

  upload_pkg::blends_t from_block, blends, blends_q;
  s3tc_decode u_s3tc (
      .codec_i (storage_i.codec),
      .block_i (element_i),
      .texel_i,
      .blends_o(from_block)
  );
  assign blends = storage_i.codec == upload_pkg::CodecFields ? {3'b000, from_fields} : from_block;
  `STAGE(u_blends, 1, advance_i, blends, blends_q)

  logic [upload_pkg::Channels*SumBits-1:0] sums;
  assign sums = blends_q.sums;
  for (genvar channel = 0; channel < upload_pkg::Channels; channel++) begin : g_divide
    logic [SumBits-1:0] sum;
    assign sum = sums[SumBits*channel+:SumBits];
    if (channel == Alpha) begin : g_alpha
      assign rgba_o[8*channel+:8] =
          blends_q.sevenths ? divided(sum, 7) : blends_q.fifths ? divided(sum, 5) : sum[7:0];
    end else begin : g_colour
      assign rgba_o[8*channel+:8] = blends_q.thirds ? divided(sum, 3) : sum[7:0];
    end
  end

endmodule
