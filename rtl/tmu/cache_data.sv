// The cache's lines. A step reads the corners that it serves and then stores the line that it
// missed, so after a footprint's last step elements_o holds all four. Latency 1.
module cache_data #(
    parameter  int LineBytes  = 64,
    parameter  int Lines      = 128,
    localparam int SlotBits   = Lines > 1 ? $clog2(Lines) : 1,
    localparam int OffsetBits = $clog2(LineBytes)
) (
    input logic clk_i,

    input logic                    step_i,
    input logic [3:0]              served_i,
    input logic [4*SlotBits-1:0]   slots_i,
    input logic [4*OffsetBits-1:0] offsets_i,
    input logic                    fill_i,
    input logic [SlotBits-1:0]     fill_slot_i,
    input logic [8*LineBytes-1:0]  line_i,

    output logic [511:0] elements_o  // 128 bits each; those above the element mean nothing
);

  logic [8*LineBytes-1:0] lines_q[Lines];

  always_ff @(posedge clk_i) begin
    if (step_i && fill_i) lines_q[fill_slot_i] <= line_i;
  end

  for (genvar corner = 0; corner < 4; corner++) begin : g_corner
    logic [SlotBits-1:0] slot;
    logic [OffsetBits-1:0] offset;
    logic [OffsetBits-4:0] word;
    logic [63:0] low_q, high_q;
    assign slot = slots_i[corner*SlotBits+:SlotBits];
    assign offset = offsets_i[corner*OffsetBits+:OffsetBits];
    assign word = offset[OffsetBits-1:3];
    assign elements_o[128*corner+:128] = {high_q, low_q};

    // Elements are aligned, so only one of 16 bytes has a second word, and it needs no shift.
    always_ff @(posedge clk_i) begin
      if (step_i && served_i[corner]) begin
        low_q  <= lines_q[slot][{word, 6'b0}+:64] >> {offset[2:0], 3'b0};
        high_q <= lines_q[slot][{word|(OffsetBits-3)'(1), 6'b0}+:64];
      end
    end
  end

endmodule
