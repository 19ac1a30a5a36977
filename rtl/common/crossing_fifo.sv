// A queue from one clock to another. Each side sees the other's pointer in Gray code, through two
// registers, so an entry can leave two to three cycles after it came. Depth is a power of two.
//
// With TwoClocks at 0 both sides must have the same clock. An entry can then leave in the next
// cycle, or with FallsThrough in its own.
module crossing_fifo #(
    parameter int Width        = 8,
    parameter int Depth        = 4,
    parameter int TwoClocks    = 1,
    parameter int FallsThrough = 0
) (
    input  logic             push_clk_i,
    input  logic             push_rst_ni,
    input  logic             push_valid_i,
    output logic             push_ready_o,
    input  logic [Width-1:0] push_data_i,

    input  logic             pop_clk_i,
    input  logic             pop_rst_ni,
    output logic             pop_valid_o,
    input  logic             pop_ready_i,
    output logic [Width-1:0] pop_data_o,

    output logic drained_o  // as the pushing side sees it
);

  localparam int PlaceBits = $clog2(Depth);
  typedef logic [PlaceBits:0] pointer_t;  // a lap and a place

  function automatic pointer_t gray(input pointer_t pointer);
    gray = pointer ^ (pointer >> 1);
  endfunction

  logic [Width-1:0] entries_q[Depth];
  pointer_t tail_q, head_q, gray_tail_q, gray_head_q, seen_tail, seen_head;
  logic push, pop, holds;
  assign holds = gray_head_q != seen_tail;
  assign drained_o = gray_tail_q == seen_head;
  assign push_ready_o = (gray_tail_q ^ seen_head) != gray((PlaceBits + 1)'(Depth));
  assign pop_valid_o = holds || (FallsThrough != 0 && push_valid_i);
  assign pop_data_o = holds || FallsThrough == 0 ? entries_q[head_q[PlaceBits-1:0]] : push_data_i;
  assign push = push_valid_i && push_ready_o;
  assign pop = pop_valid_o && pop_ready_i;

  always_ff @(posedge push_clk_i) begin
    if (push) entries_q[tail_q[PlaceBits-1:0]] <= push_data_i;
  end

  always_ff @(posedge push_clk_i or negedge push_rst_ni) begin
    if (!push_rst_ni) {tail_q, gray_tail_q} <= '0;
    else if (push) {tail_q, gray_tail_q} <= {tail_q + 1'b1, gray(tail_q + 1'b1)};
  end

  always_ff @(posedge pop_clk_i or negedge pop_rst_ni) begin
    if (!pop_rst_ni) {head_q, gray_head_q} <= '0;
    else if (pop) {head_q, gray_head_q} <= {head_q + 1'b1, gray(head_q + 1'b1)};
  end

  if (TwoClocks != 0) begin : g_synchronisers
    pointer_t unsettled_tail_q, unsettled_head_q;
    always_ff @(posedge pop_clk_i or negedge pop_rst_ni) begin
      if (!pop_rst_ni) {unsettled_tail_q, seen_tail} <= '0;
      else {unsettled_tail_q, seen_tail} <= {gray_tail_q, unsettled_tail_q};
    end
    always_ff @(posedge push_clk_i or negedge push_rst_ni) begin
      if (!push_rst_ni) {unsettled_head_q, seen_head} <= '0;
      else {unsettled_head_q, seen_head} <= {gray_head_q, unsettled_head_q};
    end
  end else begin : g_one_clock
    assign {seen_tail, seen_head} = {gray_tail_q, gray_head_q};
  end

endmodule
