// The converter's offer stands until it is taken, and as many elements leave as pixels came.
// The arithmetic plays no part, so the solver may give it any value.
// yosys: cutpoint t:$mul t:$shl t:$shr t:$sshr t:$mem_v2
`include "checks.svh"

module converter_proof (
    input logic         clk_i,
    input logic         rst_ni,
    input logic         raw_i,
    input logic         pixel_valid_i,
    input logic [127:0] pixel_i,
    input logic [2:0]   pixel_ends_i,
    input logic         element_ready_i
);

  initial assume (!rst_ni);

  logic pixel_ready_o, element_valid_o;
  converter dut (
      .clk_i,
      .rst_ni,
      .raw_i,
      .pixel_valid_i,
      .pixel_ready_o,
      .pixel_i,
      .pixel_ends_i,
      .element_valid_o,
      .element_ready_i
  );

  logic [2:0] inside_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) inside_q <= '0;
    else inside_q <= inside_q + 3'(pixel_valid_i && pixel_ready_o) -
        3'(element_valid_o && element_ready_i);
  end

  (* hierconn *) wire [6:0] \dut.u_valid.g_registers.valid_q ;
  `ASSERT(loses_and_invents_nothing, inside_q == $countones(\dut.u_valid.g_registers.valid_q ))
  always @(posedge clk_i) stalls : cover (rst_ni && inside_q == 3'd7 && !pixel_ready_o);

endmodule
