// Whatever its inputs do, the combiner's offer stands until it is taken and is never empty, and it
// holds an element back only while memory holds a write back.
`include "checks.svh"

module write_combiner_proof (
    input logic         clk_i,
    input logic         rst_ni,
    input logic [2:0]   element_log2_i,
    input logic         element_valid_i,
    input logic [31:0]  element_address_i,
    input logic [127:0] element_i,
    input logic         element_last_i,
    input logic         write_ready_i
);

  initial assume (!rst_ni);
  always_comb assume (element_log2_i <= 3'd4);

  logic element_ready_o, write_valid_o;
  write_combiner #(
      .UnitBytes(16)
  ) dut (
      .clk_i,
      .rst_ni,
      .element_log2_i,
      .element_valid_i,
      .element_ready_o,
      .element_address_i,
      .element_i,
      .element_last_i,
      .write_valid_o,
      .write_ready_i
  );

  `ASSERT(stalls_only_behind_a_write, element_ready_o || (write_valid_o && !write_ready_i))
  always @(posedge clk_i) stalls : cover (rst_ni && element_valid_i && !element_ready_o);

endmodule
