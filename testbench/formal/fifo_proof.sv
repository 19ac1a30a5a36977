// The FIFO loses, repeats and reorders nothing: it behaves as a plain shift register of entries.
`include "checks.svh"

module fifo_proof (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       push_valid,
    input logic [3:0] push_data,
    input logic       pop_ready
);

  localparam int Depth = 3;  // no power of two, so the pointers must wrap by themselves
  initial assume (!rst_ni);

  logic push_ready, pop_valid;
  logic [3:0] pop_data;
  logic [1:0] count;
  fifo #(
      .Width(4),
      .Depth(Depth)
  ) dut (
      .clk_i,
      .rst_ni,
      .push_valid_i(push_valid),
      .push_ready_o(push_ready),
      .push_data_i (push_data),
      .pop_valid_o (pop_valid),
      .pop_ready_i (pop_ready),
      .pop_data_o  (pop_data),
      .count_o     (count)
  );

  logic push, pop;
  logic [2:0] held_q, kept;
  logic [4*Depth-1:0] queue_q, queue;
  assign push = push_valid && push_ready;
  assign pop = pop_valid && pop_ready;
  assign kept = held_q - 3'(pop);
  always_comb begin
    queue = pop ? queue_q >> 4 : queue_q;
    for (int n = 0; n < Depth; n++) if (push && kept == n) queue[4*n+:4] = push_data;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) held_q <= '0;
    else held_q <= kept + 3'(push);
  end
  always_ff @(posedge clk_i) queue_q <= queue;

  `ASSERT(counts_its_entries, 3'(count) == held_q)
  `ASSERT(offers_whatever_it_holds, pop_valid == (held_q != '0))
  `ASSERT(takes_whatever_fits, push_ready == (kept < Depth))
  `ASSERT(oldest_leaves_first, !pop_valid || pop_data == queue_q[3:0])
  `HANDSHAKE(u_pop_check, pop_valid, pop_ready, pop_data)

  // Induction needs to know how the ring holds that queue.
  (* hierconn *) wire [1:0] \dut.head_q , \dut.tail_q ;
  (* hierconn *) wire [3:0] \dut.g_registers.entries_q[0] , \dut.g_registers.entries_q[1] , \dut.g_registers.entries_q[2] ;
  logic [4*Depth-1:0] ring, from_head;
  assign ring = {\dut.g_registers.entries_q[2] , \dut.g_registers.entries_q[1] , \dut.g_registers.entries_q[0] };
  assign from_head = {ring, ring} >> 4 * \dut.head_q ;
  `ASSERT(pointers_agree, \dut.head_q < Depth && \dut.tail_q == (\dut.head_q + held_q) % Depth)
  `ASSERT(ring_holds_the_queue, ((from_head ^ queue_q) & ~(12'hFFF << 4 * held_q)) == '0)

  always @(posedge clk_i) full_and_moving : cover (rst_ni && held_q == Depth && push);

endmodule
