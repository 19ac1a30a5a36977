// One channel of texture memory. It serves a request at a time, in whole bursts of one beat a cycle,
// and starts in the cycle in which the request is offered. Writes come first, then the read of the
// oldest fragment, then the lowest port.
//
// A read is taken with the last beat that it asked for, so always before its data is back. The
// controller then fills out the burst by itself.
//
// Memory returns each beat of a read with its dram_id_o: a bit for each port, and none for a beat
// that only fills out a burst.
//
// With several lanes, each has its share of the width, so a read lasts until a whole element has
// come down each. Memory returns the elements with the last of those beats.
`include "checks.svh"

module memory_controller #(
    parameter  int Ports      = 2,
    parameter  int OrderBits  = 7,
    parameter  int Lanes      = 1,   // addresses in a read; the first chooses the page
    parameter  int ReadBytes  = 64,  // with several lanes, the least
    parameter  int Width      = 16,
    parameter  int Burst      = 2,
    parameter  int Banks      = 4,
    parameter  int PageBytes  = 4096,
    localparam int BurstBytes = Width * Burst,
    localparam int WriteBytes = BurstBytes < 16 ? 16 : BurstBytes
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [8:0]  t_rcd_i,
    input logic [8:0]  t_rp_i,
    input logic [10:0] refresh_cycles_i,
    input logic [26:0] refresh_interval_i,

    input  logic [Ports-1:0]           read_valid_i,
    output logic [Ports-1:0]           read_ready_o,
    input  logic [Ports*Lanes*32-1:0]  read_address_i,
    input  logic [Ports*OrderBits-1:0] read_order_i,
    input  logic [Ports*3-1:0]         read_size_i,  // log2 of the bytes in each of several lanes

    input  logic                    write_valid_i,
    output logic                    write_ready_o,
    input  logic [31:0]             write_address_i,
    input  logic [8*WriteBytes-1:0] write_data_i,
    input  logic [WriteBytes-1:0]   write_strobes_i,
    output logic                    writing_o,  // a write is queued or under way

    output logic                dram_refresh_o,
    output logic                dram_precharge_o,
    output logic                dram_activate_o,
    output logic                dram_read_o,
    output logic                dram_write_o,
    output logic [31:0]         dram_address_o,
    output logic [Lanes*32-1:0] dram_lanes_o,  // the read's own addresses
    output logic [Ports-1:0]    dram_id_o,
    output logic [8*Width-1:0]  dram_data_o,
    output logic [Width-1:0]    dram_strobes_o
);

  localparam int WriteQueueDepth = 4;
  localparam int PortBits = Ports > 1 ? $clog2(Ports) : 1;

  logic write_ends;
  logic [31:0] write_address;
  logic [8*WriteBytes-1:0] write_data;
  logic [WriteBytes-1:0] write_strobes;
  logic [2:0] unused_writes;
  fifo #(
      .Width(32 + 9 * WriteBytes),
      .Depth(WriteQueueDepth)
  ) u_writes (
      .clk_i,
      .rst_ni,
      .push_valid_i(write_valid_i),
      .push_ready_o(write_ready_o),
      .push_data_i ({write_strobes_i, write_address_i, write_data_i}),
      .pop_valid_o (writing_o),
      .pop_ready_i (write_ends),
      .pop_data_o  ({write_strobes, write_address, write_data}),
      .count_o     (unused_writes)
  );

  logic [PortBits-1:0] oldest;
  oldest_read #(
      .Ports    (Ports),
      .OrderBits(OrderBits)
  ) u_oldest (
      .valid_i(read_valid_i),
      .order_i(read_order_i),
      .port_o (oldest)
  );

  logic under_way_q, writes_q, writes, access, read_ends;
  logic [PortBits-1:0] port_q, port;
  logic [Lanes*32-1:0] lanes_q;
  logic [12:0] moved_q;  // bytes of this request
  assign writes = under_way_q ? writes_q : writing_o;
  assign port = under_way_q ? port_q : oldest;

  // A write covers the bursts that hold its strobes, which are next to each other.
  logic [12:0] first_burst, write_offset, write_end;
  always_comb begin
    first_burst = '0;
    for (int low = WriteBytes - BurstBytes; low >= 0; low -= BurstBytes) begin
      if (write_strobes[low+:BurstBytes] != '0) first_burst = 13'(low);
    end
  end
  assign write_offset = first_burst + moved_q;
  assign write_end = write_offset + 13'(Width);
  assign write_ends = dram_write_o && 32'(write_end) % BurstBytes == 0 &&
      write_strobes >> write_end == '0;
  assign dram_data_o = write_data[(32'(write_offset)%WriteBytes)*8+:8*Width];
  assign dram_strobes_o = write_strobes[32'(write_offset)%WriteBytes+:Width];

  // A read covers a span of whole bursts. Both sizes are powers of two.
  logic [2:0] size_q, size;
  logic [31:0] lane_bytes, read_mask, span_mask;
  assign size = under_way_q ? size_q : read_size_i[oldest*3+:3];
  assign lane_bytes = Lanes > 1 ? 32'(Lanes) << size : 32'd1;
  assign read_mask = 32'(ReadBytes - 1) | (lane_bytes - 32'd1);
  assign span_mask = 32'(BurstBytes - 1) | read_mask;

  logic [31:0] read_address;
  logic beat_is_wanted, line_ends;
  assign dram_lanes_o = under_way_q ? lanes_q : read_address_i[oldest*Lanes*32+:Lanes*32];
  assign read_address = (dram_lanes_o[31:0] & ~span_mask) + 32'(moved_q);
  assign read_ends = dram_read_o && 32'(moved_q) + Width > span_mask;
  assign beat_is_wanted = ((read_address ^ dram_lanes_o[31:0]) & ~read_mask) == '0;
  assign line_ends = dram_read_o && beat_is_wanted && (32'(moved_q) & read_mask) + Width > read_mask;
  assign read_ready_o = Ports'(line_ends) << port;
  assign dram_id_o = Lanes > 1 ? read_ready_o : Ports'(beat_is_wanted) << port;

  assign dram_address_o = writes ? write_address + 32'(write_offset) : read_address;
  assign dram_write_o = access && writes;
  assign dram_read_o = access && !writes;

  dram_banks #(
      .Banks    (Banks),
      .PageBytes(PageBytes)
  ) u_banks (
      .clk_i,
      .rst_ni,
      .t_rcd_i,
      .t_rp_i,
      .refresh_cycles_i,
      .refresh_interval_i,
      .wanted_i   (under_way_q || writing_o || read_valid_i != '0),
      .under_way_i(under_way_q),
      .address_i  (dram_address_o),
      .refresh_o  (dram_refresh_o),
      .precharge_o(dram_precharge_o),
      .activate_o (dram_activate_o),
      .access_o   (access)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      under_way_q <= 1'b0;
      moved_q <= '0;
    end else if (write_ends || read_ends) begin
      under_way_q <= 1'b0;
      moved_q <= '0;
    end else begin
      if (dram_precharge_o || dram_activate_o || access) under_way_q <= 1'b1;
      if (access) moved_q <= moved_q + 13'(Width);
    end
  end

  always_ff @(posedge clk_i) begin
    writes_q <= writes;
    port_q   <= port;
    lanes_q  <= dram_lanes_o;
    size_q   <= size;
  end

  `ASSERT(takes_only_offers, (read_ready_o & ~read_valid_i) == '0)
  `ASSERT(writes_only_when_queued, !dram_write_o || writing_o)
  `COVER(write_queue_full, write_valid_i && !write_ready_o)
  `COVER(older_read_overtakes, line_ends && read_valid_i[0] && !read_ready_o[0])
  `COVER(fills_out_a_burst, read_ends && !line_ends)

endmodule
