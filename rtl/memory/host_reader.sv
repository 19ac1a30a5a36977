// With textures in host memory, reads each missed line over the bus, oldest fragment first. Any
// number of reads may be under way, and their bytes come back in order, in pieces of any size.
//
//   reads ─▶ oldest_read ─▶ bus request
//                 └─▶ whose? ─┐
//   beats ◀── gather ◀────────┴─ bus data
`include "checks.svh"

module host_reader #(
    parameter  int Caches    = 2,
    parameter  int MissQueue = 8,
    parameter  int OrderBits = 7,
    parameter  int LineBytes = 64,
    parameter  int BeatBytes = 16,
    localparam int CountBits = $clog2(BeatBytes + 1)
) (
    input logic clk_i,
    input logic rst_ni,

    // The caches
    input  logic [Caches-1:0]           read_valid_i,
    output logic [Caches-1:0]           read_ready_o,
    input  logic [Caches*32-1:0]        read_address_i,
    input  logic [Caches*OrderBits-1:0] read_order_i,
    output logic [Caches-1:0]           beat_valid_o,
    output logic [8*BeatBytes-1:0]      beat_o,

    // The bus. Data that comes with no read under way is an upload's.
    output logic                   request_valid_o,
    input  logic                   request_ready_i,
    output logic [31:0]            request_address_o,
    input  logic [CountBits-1:0]   data_bytes_i,
    input  logic [8*BeatBytes-1:0] data_i
);

  localparam int CacheBits = cache_pkg::bits_for(Caches);
  localparam int Beats = LineBytes / BeatBytes;

  // An offer must stand, so a read that the bus has refused keeps its turn.
  logic [CacheBits-1:0] oldest, cache, refused_cache_q, owner;
  logic refused_q, asks, expecting, line_ends, room;
  oldest_read #(
      .Ports    (Caches),
      .OrderBits(OrderBits)
  ) u_oldest (
      .valid_i(read_valid_i),
      .order_i(read_order_i),
      .port_o (oldest)
  );
  assign cache = refused_q ? refused_cache_q : oldest;
  assign request_valid_o = read_valid_i != '0;
  assign request_address_o = read_address_i[cache*32+:32];
  assign asks = request_valid_o && request_ready_i;
  assign read_ready_o = Caches'(asks) << cache;

  logic [$clog2(Caches*MissQueue+1)-1:0] unused_reads;
  fifo #(
      .Width(CacheBits),
      .Depth(Caches * MissQueue)
  ) u_owners (
      .clk_i,
      .rst_ni,
      .push_valid_i(asks),
      .push_ready_o(room),
      .push_data_i (cache),
      .pop_valid_o (expecting),
      .pop_ready_i (line_ends),
      .pop_data_o  (owner),
      .count_o     (unused_reads)
  );

  // New bytes go above the few that wait for the rest of their beat.
  logic [CountBits-2:0] waiting_q;
  logic [CountBits-1:0] count;
  logic [8*BeatBytes-1:0] gathered_q;
  logic [16*BeatBytes-1:0] gathered;
  logic [cache_pkg::bits_for(Beats)-1:0] beat_q;
  logic whole;
  assign count = CountBits'(waiting_q) + (expecting ? data_bytes_i : '0);
  assign whole = count[CountBits-1];
  assign gathered = (16 * BeatBytes)'(data_i) << {waiting_q, 3'b0} |
      {{8 * BeatBytes{1'b0}}, gathered_q & ~({8 * BeatBytes{1'b1}} << {waiting_q, 3'b0})};
  assign beat_o = gathered[0+:8*BeatBytes];
  assign beat_valid_o = Caches'(whole) << owner;
  assign line_ends = whole && 32'(beat_q) == Beats - 1;

  always_ff @(posedge clk_i) begin
    refused_cache_q <= cache;
    gathered_q <= whole ? gathered[8*BeatBytes+:8*BeatBytes] : beat_o;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {refused_q, waiting_q, beat_q} <= '0;
    end else begin
      refused_q <= request_valid_o && !request_ready_i;
      waiting_q <= count[CountBits-2:0];
      if (whole) beat_q <= line_ends ? '0 : beat_q + 1'b1;
    end
  end

  `ASSERT(miss_queues_bound_the_reads, room || !asks)
  `HANDSHAKE(u_request_check, request_valid_o, request_ready_i, request_address_o)

endmodule
