// Checks that an offer stands, unchanged, until it is taken. Use it through `HANDSHAKE.
`include "checks.svh"

module handshake_check #(
    parameter int Width = 1
) (
    input logic clk_i,
    input logic rst_ni,

    input logic             valid_i,
    input logic             ready_i,
    input logic [Width-1:0] data_i
);

  logic waiting_q;
  logic [Width-1:0] data_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) waiting_q <= 1'b0;
    else waiting_q <= valid_i && !ready_i;
  end

  always_ff @(posedge clk_i) begin
    if (valid_i && !ready_i) data_q <= data_i;
  end

  `ASSERT(offer_stands, !waiting_q || (valid_i && data_i == data_q))

endmodule
