// Gathers consecutive elements that fall in one aligned unit of memory into one write, which goes
// out when an element falls elsewhere or the upload ends. One element a cycle; a write is offered
// the cycle after the element that closes it, and the last one a cycle later.
`include "checks.svh"

module write_combiner #(
    parameter  int UnitBytes  = 32,
    localparam int WriteBytes = UnitBytes < upload_pkg::WordBytes ? upload_pkg::WordBytes : UnitBytes
) (
    input logic clk_i,
    input logic rst_ni,

    // Elements
    input  logic [2:0]        element_log2_i,
    input  logic              element_valid_i,
    output logic              element_ready_o,
    input  logic [31:0]       element_address_i,
    input  upload_pkg::word_t element_i,
    input  logic              element_last_i,

    // Writes
    output logic                    write_valid_o,
    input  logic                    write_ready_i,
    output logic [31:0]             write_address_o,
    output logic [8*WriteBytes-1:0] write_data_o,
    output logic [WriteBytes-1:0]   write_strobes_o,
    output logic                    write_last_o
);

  localparam int OffsetBits = $clog2(WriteBytes);

  logic [31:0] address_q;
  logic [8*WriteBytes-1:0] data, data_q;
  logic [WriteBytes-1:0] strobes, strobes_q;
  logic [OffsetBits-1:0] offset;
  logic [upload_pkg::WordBytes-1:0] element_strobes;
  assign offset = element_address_i[OffsetBits-1:0];
  assign element_strobes = ~({upload_pkg::WordBytes{1'b1}} << (5'd1 << element_log2_i));
  assign strobes = WriteBytes'(element_strobes) << offset;
  assign data = (8 * WriteBytes)'(element_i) << {offset, 3'b0};

  logic last_q, elsewhere, must_close, can_close, closes, accepted;
  assign elsewhere = strobes_q != '0 && (element_address_i ^ address_q) >= 32'(UnitBytes);
  assign must_close = last_q || (element_valid_i && elsewhere);
  assign can_close = !write_valid_o || write_ready_i;
  assign closes = must_close && can_close;
  assign element_ready_o = !must_close || can_close;
  assign accepted = element_valid_i && element_ready_o;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      strobes_q <= '0;
      last_q <= 1'b0;
      write_valid_o <= 1'b0;
    end else begin
      strobes_q <= (closes ? '0 : strobes_q) | (accepted ? strobes : '0);
      if (element_ready_o) last_q <= element_valid_i && element_last_i;
      if (can_close) write_valid_o <= must_close;
    end
  end

  always_ff @(posedge clk_i) begin
    if (accepted) begin
      address_q <= element_address_i;
      for (int lane = 0; lane < WriteBytes; lane++) begin
        if (strobes[lane]) data_q[8*lane+:8] <= data[8*lane+:8];
      end
    end
    if (closes) begin
      write_address_o <= address_q & ~(32'(WriteBytes - 1));
      write_data_o <= data_q;
      write_strobes_o <= strobes_q;
      write_last_o <= last_q;
    end
  end

  `HANDSHAKE(u_write_check, write_valid_o, write_ready_i,
             {write_address_o, write_data_o, write_strobes_o, write_last_o})
  `ASSERT(write_has_bytes, !write_valid_o || write_strobes_o != '0)
  `ASSERT(last_element_is_held, !last_q || strobes_q != '0)
  `COVER(writes_a_whole_unit, write_valid_o && $countones(write_strobes_o) >= UnitBytes)
  `COVER(stalls_behind_a_write, element_valid_i && !element_ready_o)

endmodule
