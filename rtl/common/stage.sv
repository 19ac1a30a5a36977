// Delays a value by a number of enabled cycles. With none it is a wire, so one text describes a
// block with its extra registers and without them. Use it through `STAGE.
module stage #(
    parameter int Width  = 1,
    parameter int Cycles = 1
) (
    input logic clk_i,
    input logic enable_i,

    input  logic [Width-1:0] data_i,
    output logic [Width-1:0] data_o
);

  if (Cycles == 0) begin : g_wire
    logic unused_clock;
    assign unused_clock = clk_i && enable_i;
    assign data_o = data_i;
  end else begin : g_registers
    logic [Width-1:0] data_q[Cycles];
    assign data_o = data_q[Cycles-1];
    always_ff @(posedge clk_i) begin
      if (enable_i) begin
        data_q[0] <= data_i;
        for (int later = 1; later < Cycles; later++) data_q[later] <= data_q[later-1];
      end
    end
  end

endmodule
