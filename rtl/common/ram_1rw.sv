// A synchronous RAM with one port, for a foundry's macro to replace. A read's data comes in the next
// cycle, and stays until the next read.
module ram_1rw #(
    parameter  int Width       = 32,
    parameter  int Depth       = 256,
    localparam int AddressBits = Depth > 1 ? $clog2(Depth) : 1
) (
    input logic clk_i,

    input  logic                   enable_i,
    input  logic                   write_i,
    input  logic [AddressBits-1:0] address_i,
    input  logic [Width-1:0]       write_data_i,
    output logic [Width-1:0]       read_data_o
);

  (* ram_style = "block" *) logic [Width-1:0] words_q[Depth];

  always_ff @(posedge clk_i) begin
    if (enable_i && write_i) words_q[address_i] <= write_data_i;
    if (enable_i && !write_i) read_data_o <= words_q[address_i];
  end

endmodule
