// A storage element as the filter's RGBA8: any unsigned normalised colour format, or S3TC.
// Combinational.
module texel_decode (
    input  upload_pkg::storage_t storage_i,
    input  logic [127:0]         element_i,  // bits above the element are ignored
    input  logic [3:0]           texel_i,    // 4y + x within a block
    output logic [31:0]          rgba_o      // R lowest
);

  // value * 255 / (2^width - 1) to the nearest, using t / (2^n - 1) = (t + t / 2^n + 1) / 2^n.
  function automatic logic [7:0] narrow(input logic [15:0] value, input logic [4:0] width);
    logic [23:0] t;
    t = 24'(value) * 24'd255 + (24'd1 << (width - 5'd1)) - 24'd1;
    narrow = 8'((t + (t >> width) + 24'd1) >> width);
  endfunction

  logic [23:0] shifts;
  logic [19:0] widths;
  logic [31:0] from_fields, from_block;
  logic [2:0] unused_element_log2;
  assign shifts = storage_i.shifts;
  assign widths = storage_i.widths;
  assign unused_element_log2 = storage_i.element_log2;

  for (genvar channel = 0; channel < 4; channel++) begin : g_channel
    logic [15:0] field;
    logic [7:0] value;
    assign field = 16'(element_i[63:0] >> shifts[6*channel+:6]);
    always_comb begin
      unique case (widths[5*channel+:5])
        5'd1:    value = {8{field[0]}};
        5'd2:    value = {4{field[1:0]}};
        5'd3:    value = {{2{field[2:0]}}, field[2:1]};
        5'd4:    value = {2{field[3:0]}};
        5'd5:    value = {field[4:0], field[4:2]};
        5'd6:    value = {field[5:0], field[5:4]};
        5'd8:    value = field[7:0];
        5'd10:   value = narrow(16'(field[9:0]), 5'd10);
        5'd12:   value = narrow(16'(field[11:0]), 5'd12);
        5'd16:   value = narrow(field, 5'd16);
        default: value = channel == 3 ? 8'd255 : 8'd0;
      endcase
    end
    assign from_fields[8*channel+:8] = value;
  end

  s3tc_decode u_s3tc (
      .codec_i(storage_i.codec),
      .block_i(element_i),
      .texel_i,
      .rgba_o (from_block)
  );

  assign rgba_o = storage_i.codec == upload_pkg::CodecFields ? from_fields : from_block;

endmodule
