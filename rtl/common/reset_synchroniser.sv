// Asserts a reset at once, and releases it on the second rise of the clock after rst_ni. So every
// register leaves reset in the same cycle. In a scan test the tester has the reset to itself.
module reset_synchroniser (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic test_enable_i,
    output logic rst_no
);

  logic [1:0] released_q;
  assign rst_no = test_enable_i ? rst_ni : released_q[1];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) released_q <= '0;
    else released_q <= {released_q[0], 1'b1};
  end

endmodule
