// A queue of any depth. An entry can leave the cycle after it came, and a full queue takes an entry
// in the cycle in which one leaves, so even a depth of 1 passes one entry a cycle.
`include "checks.svh"

module fifo #(
    parameter  int Width     = 8,
    parameter  int Depth     = 3,
    parameter  int InRam     = 0,  // the entries are in a synchronous RAM, with the same timing
    localparam int CountBits = $clog2(Depth + 1)
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic             push_valid_i,
    output logic             push_ready_o,
    input  logic [Width-1:0] push_data_i,

    output logic             pop_valid_o,
    input  logic             pop_ready_i,
    output logic [Width-1:0] pop_data_o,

    output logic [CountBits-1:0] count_o
);

  localparam int PlaceBits = Depth > 1 ? $clog2(Depth) : 1;

  function automatic logic [PlaceBits-1:0] after(input logic [PlaceBits-1:0] place);
    after = place == PlaceBits'(Depth - 1) ? '0 : place + 1'b1;
  endfunction

  logic [PlaceBits-1:0] head_q, tail_q;
  logic push, pop;

  assign pop_valid_o = count_o != '0;
  assign push_ready_o = count_o != CountBits'(Depth) || pop_ready_i;
  assign push = push_valid_i && push_ready_o;
  assign pop = pop_valid_o && pop_ready_i;

  if (InRam != 0) begin : g_ram
    // The RAM is read a cycle early. An entry that was being written then comes from a register.
    logic [PlaceBits-1:0] next_head;
    logic [Width-1:0] stored, pushed_q;
    logic is_new_q;
    assign next_head  = pop ? after(head_q) : head_q;
    assign pop_data_o = is_new_q ? pushed_q : stored;
    ram_1r1w #(
        .Width(Width),
        .Depth(Depth)
    ) u_ram (
        .clk_i,
        .write_i        (push),
        .write_address_i(tail_q),
        .write_data_i   (push_data_i),
        .read_i         (1'b1),
        .read_address_i (next_head),
        .read_data_o    (stored)
    );
    always_ff @(posedge clk_i) begin
      is_new_q <= push && tail_q == next_head;
      pushed_q <= push_data_i;
    end
  end else begin : g_registers
    logic [Width-1:0] entries_q[Depth];
    assign pop_data_o = entries_q[head_q];
    always_ff @(posedge clk_i) begin
      if (push) entries_q[tail_q] <= push_data_i;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      head_q  <= '0;
      tail_q  <= '0;
      count_o <= '0;
    end else begin
      if (push) tail_q <= after(tail_q);
      if (pop) head_q <= after(head_q);
      if (push != pop) count_o <= push ? count_o + 1'b1 : count_o - 1'b1;
    end
  end

  `ASSERT(count_in_range, 32'(count_o) <= Depth)
  `COVER(full_and_moving, count_o == CountBits'(Depth) && push)

endmodule
