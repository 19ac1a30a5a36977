// A synchronous RAM with a read port and a write port, for a foundry's macro to replace. A read's
// data comes in the next cycle, and stays until the next read. A word that is read while it is
// being written is undefined.
module ram_1r1w #(
    parameter  int Width       = 32,
    parameter  int Depth       = 256,
    localparam int AddressBits = Depth > 1 ? $clog2(Depth) : 1
) (
    input logic clk_i,

    input logic                   write_i,
    input logic [AddressBits-1:0] write_address_i,
    input logic [Width-1:0]       write_data_i,

    input  logic                   read_i,
    input  logic [AddressBits-1:0] read_address_i,
    output logic [Width-1:0]       read_data_o
);

  logic [Width-1:0] words_q[Depth];

  always_ff @(posedge clk_i) begin
    if (write_i) words_q[write_address_i] <= write_data_i;
    if (read_i) read_data_o <= words_q[read_address_i];
  end

endmodule
