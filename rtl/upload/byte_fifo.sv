// A queue of bytes that takes and gives any number up to a word a cycle. Byte n of the stream lives
// in bank n mod 16, so each bank is written and read at most once a cycle. Bytes can be read from
// the cycle after they are written, and appear in head_o a cycle later.
module byte_fifo #(
    parameter  int Bytes     = 528,
    localparam int PlaceBits = $clog2(Bytes)
) (
    input logic clk_i,
    input logic rst_ni,

    // Writing
    input upload_pkg::byte_count_t push_bytes_i,
    input upload_pkg::word_t       push_data_i,

    // Reading. head_o stands until the next read, and its bytes past those read mean nothing.
    output logic [PlaceBits:0]      held_bytes_o,
    input  logic                    read_i,
    input  upload_pkg::byte_count_t read_bytes_i,
    input  logic                    pop_i,  // the bytes that are read also leave
    output upload_pkg::word_t       head_o
);

  localparam int Banks = upload_pkg::WordBytes;
  localparam int BankBits = $clog2(Banks);
  localparam int RowBits = PlaceBits - BankBits;

  // The extra bit tells full from empty.
  logic [PlaceBits:0] write_q, read_q;
  assign held_bytes_o = write_q - read_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      write_q <= '0;
      read_q  <= '0;
    end else begin
      write_q <= write_q + (PlaceBits + 1)'(push_bytes_i);
      if (pop_i) read_q <= read_q + (PlaceBits + 1)'(read_bytes_i);
    end
  end

  upload_pkg::word_t bank_heads;
  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    logic [BankBits-1:0] write_lane, read_lane;
    assign write_lane = BankBits'(bank) - write_q[BankBits-1:0];
    assign read_lane  = BankBits'(bank) - read_q[BankBits-1:0];

    ram_1r1w #(
        .Width(8),
        .Depth(2 ** RowBits)
    ) u_bytes (
        .clk_i,
        .write_i        ({1'b0, write_lane} < push_bytes_i),
        .write_address_i(RowBits'((write_q + (PlaceBits + 1)'(write_lane)) >> BankBits)),
        .write_data_i   (push_data_i[8*write_lane+:8]),
        .read_i         (read_i && {1'b0, read_lane} < read_bytes_i),
        .read_address_i (RowBits'((read_q + (PlaceBits + 1)'(read_lane)) >> BankBits)),
        .read_data_o    (bank_heads[8*bank+:8])
    );
  end

  logic [BankBits-1:0] first_bank_q;
  always_ff @(posedge clk_i) begin
    if (read_i) first_bank_q <= read_q[BankBits-1:0];
  end
  assign head_o = upload_pkg::WordBits'({bank_heads, bank_heads} >> {first_bank_q, 3'b0});

endmodule
