// A queue of bytes that takes and gives any number up to 16 a cycle. Bytes can be read the cycle
// after they are written. Byte n of the stream lives in bank n mod 16.
module byte_fifo #(
    parameter int Bytes = 528
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [4:0]   push_bytes_i,
    input logic [127:0] push_data_i,

    output logic [31:0]  held_bytes_o,
    output logic [127:0] head_o,
    input  logic [4:0]   pop_bytes_i
);

  localparam int RowBits = $clog2(Bytes) - 4;
  localparam int PlaceBits = RowBits + 4;

  // The extra bit tells full from empty.
  logic [PlaceBits:0] write_q, read_q, held;
  assign held = write_q - read_q;
  assign held_bytes_o = 32'(held);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      write_q <= '0;
      read_q  <= '0;
    end else begin
      write_q <= write_q + (PlaceBits + 1)'(push_bytes_i);
      read_q  <= read_q + (PlaceBits + 1)'(pop_bytes_i);
    end
  end

  logic [127:0] bank_heads;
  for (genvar bank = 0; bank < 16; bank++) begin : g_bank
    logic [7:0] bytes_q[2**RowBits];
    logic [3:0] write_lane, read_lane;
    logic [RowBits-1:0] write_row, read_row;
    assign write_lane = 4'(bank) - write_q[3:0];
    assign read_lane = 4'(bank) - read_q[3:0];
    assign write_row = RowBits'((write_q + (PlaceBits + 1)'(write_lane)) >> 4);
    assign read_row = RowBits'((read_q + (PlaceBits + 1)'(read_lane)) >> 4);
    assign bank_heads[8*bank+:8] = bytes_q[read_row];

    always_ff @(posedge clk_i) begin
      if (5'(write_lane) < push_bytes_i) bytes_q[write_row] <= push_data_i[8*write_lane+:8];
    end
  end

  assign head_o = 128'({bank_heads, bank_heads} >> {read_q[3:0], 3'b0});

endmodule
