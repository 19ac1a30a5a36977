// Keeps two events apart: after start_i in cycle t, done_o is low until cycle t + cycles_i.
module timer #(
    parameter int Bits = 9
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic            start_i,
    input  logic [Bits-1:0] cycles_i,
    output logic            done_o
);

  logic [Bits-1:0] left_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      left_q <= '0;
      done_o <= 1'b1;
    end else if (start_i) begin
      left_q <= cycles_i;
      done_o <= cycles_i <= Bits'(1);
    end else if (!done_o) begin
      left_q <= left_q - 1'b1;
      done_o <= left_q == Bits'(2);
    end
  end

endmodule
