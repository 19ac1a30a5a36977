// A stage for the bit that says whether the others hold anything: a reset clears it. Use it through
// `VALID_STAGE.
module valid_stage #(
    parameter int Cycles = 1
) (
    input logic clk_i,
    input logic rst_ni,
    input logic enable_i,

    input  logic valid_i,
    output logic valid_o
);

  if (Cycles == 0) begin : g_wire
    logic unused_clock;
    assign unused_clock = clk_i && rst_ni && enable_i;
    assign valid_o = valid_i;
  end else begin : g_registers
    logic [Cycles-1:0] valid_q;
    assign valid_o = valid_q[Cycles-1];
    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) valid_q <= '0;
      else if (enable_i) valid_q <= Cycles'({valid_q, valid_i});
    end
  end

endmodule
