// Finds a line in any slot of a cache at once, as a content-addressed memory does. A cache needs it
// when a line's set depends on its texture: a write to memory does not say which texture last read
// the address. A fill looks here too, so that no line is ever in two sets.
module line_directory #(
    parameter  int LineBits = 19,
    parameter  int Slots    = 128,
    localparam int SlotBits = cache_pkg::bits_for(Slots)
) (
    input logic clk_i,

    input logic                search_i,
    input logic [LineBits-1:0] line_i,
    input logic                fill_i,  // the line is stored
    input logic [SlotBits-1:0] fill_slot_i,

    output logic [Slots-1:0] found_o
);

  (* mem2reg *) logic [LineBits-1:0] lines_q[Slots];

  always_comb begin
    found_o = '0;
    if (search_i) begin
      for (int slot = 0; slot < Slots; slot++) found_o[slot] = lines_q[slot] == line_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (fill_i) lines_q[fill_slot_i] <= line_i;
  end

endmodule
