// Stops a clock while its logic has nothing to do. clk_o rises at the end of each cycle in which
// running_o is set, a cycle after enable_i. The gate changes only while clk_i is high, so it needs
// no latch. In a scan test the clock always runs.
module clock_gate (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic enable_i,
    input  logic test_enable_i,
    output logic running_o,
    output logic clk_o
);

  assign clk_o = clk_i || !(running_o || test_enable_i);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) running_o <= 1'b0;
    else running_o <= enable_i;
  end

endmodule
