// The controller of a real SDRAM, which the caches, uploads, the back end and the display share.
//
//        core's clock                      │ memory's clock
//   reads ──────▶ a queue for each cache ──┼─▶ oldest_read ─▶ sdram_channel ─▶ pins
//   uploads ────▶ cache 0's, and their data┼───────────────────────▲
//   five ports ─▶ a queue each ────────────┼───────────────────────┘
//   beats ◀────── queue ───────────────────┼──────────────────────────────────
//
// Each request is stamped as it joins its queue, so that the arbiter knows the oldest. Memory returns
// each beat of a texture read with its id_o. A port's data stays in the memory's clock: port_moves_o
// takes a beat of a write, or says that a beat of a read is being asked for.
`include "checks.svh"

module sdram_controller #(
    parameter  int Pipelined   = 1,
    parameter  int TwoClocks   = 0,
    parameter  int Caches      = 2,
    parameter  int MissQueue   = 8,
    parameter  int OrderBits   = 7,
    parameter  int LineBytes   = 64,
    parameter  int AddressBits = 25,
    parameter  int Width       = 16,
    parameter  int Burst       = 2,
    parameter  int Banks       = 4,
    parameter  int PageBytes   = 8192,
    parameter  int Mapping     = sdram_pkg::MappingRotating,
    parameter  int FirstReady  = 1,
    parameter  int PortQueue   = 8,
    localparam int Ports       = sdram_pkg::Ports,
    localparam int BurstBytes  = Width * Burst,
    localparam int WriteBytes  = BurstBytes < 16 ? 16 : BurstBytes
) (
    input logic clk_i,
    input logic rst_ni,
    input logic memory_clk_i,  // the same as clk_i, unless TwoClocks
    input logic memory_rst_ni,

    // Timing, in the memory's clocks
    input sdram_pkg::timing_t timing_i,
    input logic [8:0]         t_rcd_i,
    input logic [8:0]         t_rp_i,
    input logic [10:0]        refresh_cycles_i,
    input logic [26:0]        refresh_interval_i,

    // Texture reads
    input  logic [Caches-1:0]           read_valid_i,
    output logic [Caches-1:0]           read_ready_o,
    input  logic [Caches*32-1:0]        read_address_i,
    input  logic [Caches*OrderBits-1:0] read_order_i,
    output logic [Caches-1:0]           beat_valid_o,
    output logic [8*Width-1:0]          beat_o,

    // Uploads, which never come with a texture read
    input  logic                    write_valid_i,
    output logic                    write_ready_o,
    input  logic [31:0]             write_address_i,
    input  logic [8*WriteBytes-1:0] write_data_i,
    input  logic [WriteBytes-1:0]   write_strobes_i,
    output logic                    writing_o,  // a write is queued or under way

    // Requests of the back end and the display
    input  logic [Ports-1:0]                      port_valid_i,
    output logic [Ports-1:0]                      port_ready_o,
    input  logic [Ports*32-1:0]                   port_address_i,
    input  logic [Ports*sdram_pkg::BytesBits-1:0] port_bytes_i,

    // Their beats, in the memory's clock
    output logic [Ports-1:0]   port_moves_o,
    output logic [Ports-1:0]   port_ends_o,
    input  logic [8*Width-1:0] port_data_i,
    input  logic [Width-1:0]   port_strobes_i,

    // The SDRAM
    output logic                              awake_o,
    output logic [2:0]                        command_no,
    output logic [sdram_pkg::BankPins-1:0]    bank_o,
    output logic [sdram_pkg::AddressPins-1:0] address_o,
    output logic [8*Width-1:0]                data_o,
    output logic [Width-1:0]                  strobes_o,
    output logic [Caches-1:0]                 id_o,
    input  logic [Caches-1:0]                 id_i,
    input  logic [8*Width-1:0]                data_i
);

  localparam int Clients = sdram_pkg::Clients;
  localparam int Textures = sdram_pkg::ClientTextures;
  localparam int RequestBits = sdram_pkg::RequestBits;
  localparam int ChoiceBits = cache_pkg::ChoiceBits;
  localparam int WriteQueue = 4;
  localparam logic [31:0] InMemory = ~(32'hFFFFFFFF << AddressBits);
  localparam int FallsThrough = Pipelined == 0 && TwoClocks == 0 ? 1 : 0;

  function automatic int at_least(input int entries);
    at_least = 1 << $clog2(entries < WriteQueue ? WriteQueue : entries);
  endfunction

  logic [sdram_pkg::StampBits-1:0] now_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) now_q <= '0;
    else now_q <= now_q + 1'b1;
  end

  function automatic logic [RequestBits-1:0] request(input logic writes, input logic [ChoiceBits-1:0] cache,
                                                     input logic [31:0] first, input logic [31:0] last);
    request = {now_q, writes, cache, (last & InMemory) / Width, (first & InMemory) / Width};
  endfunction

  // An upload's write covers the bursts that hold its strobes, which are next to each other.
  logic [31:0] first_written, last_written;
  always_comb begin
    {first_written, last_written} = {2{write_address_i}};
    for (int low = 0; low < WriteBytes; low += BurstBytes) begin
      if (write_strobes_i >> low != '0) last_written = write_address_i | 32'(low + BurstBytes - 1);
      if (write_strobes_i << (WriteBytes - low) == '0) first_written = write_address_i | 32'(low);
    end
  end

  // The caches' queues come first, and then the ports'. A read also has its fragment's number.
  localparam int Queues = Caches + Ports;
  logic data_room, data_drained, unused_data_valid;
  logic [Queues-1:0] asks, room, queued, taken, unused_drained;
  logic [Queues*RequestBits-1:0] asked, heads;
  logic [Queues*OrderBits-1:0] asked_orders, head_orders;
  logic [Clients-1:0] head_ready, moves, ends;
  assign asks = {port_valid_i, read_valid_i | Caches'(write_valid_i && data_room)};
  assign asked_orders = (Queues * OrderBits)'(read_order_i);
  assign {port_ready_o, read_ready_o} = room;
  assign write_ready_o = data_room && room[0];
  assign writing_o = !data_drained;
  assign {port_moves_o, port_ends_o} = {moves[Clients-1:1], ends[Clients-1:1]};

  for (genvar queue = 0; queue < Queues; queue++) begin : g_queue
    localparam int Port = queue - Caches;
    if (queue < Caches) begin : g_cache
      logic [31:0] line;
      assign line = read_address_i[queue*32+:32];
      assign asked[queue*RequestBits+:RequestBits] = queue == 0 && write_valid_i ?
          request(1'b1, '0, first_written, last_written) :
          request(1'b0, ChoiceBits'(queue), line, line | 32'(LineBytes - 1));
    end else begin : g_port
      logic [31:0] first, bytes;
      assign first = port_address_i[Port*32+:32];
      assign bytes = 32'(port_bytes_i[Port*sdram_pkg::BytesBits+:sdram_pkg::BytesBits]);
      assign asked[queue*RequestBits+:RequestBits] =
          request(Port >= sdram_pkg::PortColourWrites, '0, first, first + bytes - 1'b1);
    end

    crossing_fifo #(
        .Width(OrderBits + RequestBits),
        .Depth(at_least(queue < Caches ? MissQueue : Port == sdram_pkg::PortDisplay ? 1 : PortQueue)),
        .TwoClocks(TwoClocks),
        .FallsThrough(FallsThrough)
    ) u_queue (
        .push_clk_i  (clk_i),
        .push_rst_ni (rst_ni),
        .push_valid_i(asks[queue]),
        .push_ready_o(room[queue]),
        .push_data_i ({asked_orders[queue*OrderBits+:OrderBits], asked[queue*RequestBits+:RequestBits]}),
        .pop_clk_i   (memory_clk_i),
        .pop_rst_ni  (memory_rst_ni),
        .pop_valid_o (queued[queue]),
        .pop_ready_i (taken[queue]),
        .pop_data_o  ({head_orders[queue*OrderBits+:OrderBits], heads[queue*RequestBits+:RequestBits]}),
        .drained_o   (unused_drained[queue])
    );
  end

  // Choosing among the caches this late keeps one fragment's reads of a texture, and of a page, together.
  logic [cache_pkg::bits_for(Caches)-1:0] oldest;
  logic [Ports*OrderBits-1:0] unused_orders;
  logic [RequestBits-1:0] texture_head;
  oldest_read #(
      .Ports    (Caches),
      .OrderBits(OrderBits)
  ) u_oldest (
      .valid_i(queued[0+:Caches]),
      .order_i(head_orders[0+:Caches*OrderBits]),
      .port_o (oldest)
  );
  always_comb begin
    texture_head = heads[0+:RequestBits];
    for (int other = 1; other < Caches; other++) begin
      if (32'(oldest) == other) texture_head = heads[other*RequestBits+:RequestBits];
    end
  end
  assign unused_orders = head_orders[Caches*OrderBits+:Ports*OrderBits];
  assign taken = {head_ready[Clients-1:1], Caches'(head_ready[Textures]) << oldest};

  logic writes;
  logic [ChoiceBits-1:0] cache;
  logic [31:0] beat;
  logic [2:0] command;
  logic [sdram_pkg::BankPins-1:0] bank;
  logic [sdram_pkg::AddressPins-1:0] address;
  sdram_channel #(
      .Pipelined  (Pipelined),
      .AddressBits(AddressBits),
      .Width      (Width),
      .Burst      (Burst),
      .Banks      (Banks),
      .PageBytes  (PageBytes),
      .Mapping    (Mapping),
      .FirstReady (FirstReady)
  ) u_channel (
      .clk_i     (memory_clk_i),
      .rst_ni    (memory_rst_ni),
      .timing_i,
      .t_rcd_i,
      .t_rp_i,
      .refresh_cycles_i,
      .refresh_interval_i,
      .valid_i   ({queued[Caches+:Ports], queued[0+:Caches] != '0}),
      .ready_o   (head_ready),
      .requests_i({heads[Caches*RequestBits+:Ports*RequestBits], texture_head}),
      .moves_o   (moves),
      .ends_o    (ends),
      .writes_o  (writes),
      .cache_o   (cache),
      .beat_o    (beat),
      .command_o (command),
      .bank_o    (bank),
      .address_o (address),
      .awake_o
  );

  logic [8*WriteBytes-1:0] upload_data;
  logic [WriteBytes-1:0] upload_strobes;
  crossing_fifo #(
      .Width       (9 * WriteBytes),
      .Depth       (WriteQueue),
      .TwoClocks   (TwoClocks),
      .FallsThrough(FallsThrough)
  ) u_upload_data (
      .push_clk_i  (clk_i),
      .push_rst_ni (rst_ni),
      .push_valid_i(write_valid_i && room[0]),
      .push_ready_o(data_room),
      .push_data_i ({write_strobes_i, write_data_i}),
      .pop_clk_i   (memory_clk_i),
      .pop_rst_ni  (memory_rst_ni),
      .pop_valid_o (unused_data_valid),
      .pop_ready_i (ends[Textures] && writes),
      .pop_data_o  ({upload_strobes, upload_data}),
      .drained_o   (data_drained)
  );

  // A beat that only fills out a burst writes no byte.
  logic [8*Width-1:0] data;
  logic [Width-1:0] strobes;
  logic [Caches-1:0] id;
  logic [31:0] in_write;
  assign in_write = beat % (WriteBytes / Width);
  assign data = moves[Textures] ? upload_data[in_write*8*Width+:8*Width] : port_data_i;
  assign strobes = !writes || moves == '0 ? '0 :
      moves[Textures] ? upload_strobes[in_write*Width+:Width] : port_strobes_i;
  assign id = Caches'(moves[Textures] && !writes) << cache;

  if (Pipelined != 0) begin : g_pin_registers
    always_ff @(posedge memory_clk_i or negedge memory_rst_ni) begin
      if (!memory_rst_ni) {command_no, strobes_o, id_o} <= {sdram_pkg::CommandNone, Width'(0), Caches'(0)};
      else {command_no, strobes_o, id_o} <= {command, strobes, id};
    end
    always_ff @(posedge memory_clk_i) {bank_o, address_o, data_o} <= {bank, address, data};
  end else begin : g_pins
    assign {command_no, strobes_o, id_o, bank_o, address_o, data_o} =
        {command, strobes, id, bank, address, data};
  end

  // The miss queues have a place for every beat that is asked for, and so has this queue.
  if (TwoClocks != 0) begin : g_beats
    logic beat_valid, unused_beat_room, unused_beats_drained;
    logic [Caches-1:0] beat_id;
    assign beat_valid_o = beat_valid ? beat_id : '0;
    crossing_fifo #(
        .Width(Caches + 8 * Width),
        .Depth(at_least(Caches * MissQueue * LineBytes / Width))
    ) u_beats (
        .push_clk_i  (memory_clk_i),
        .push_rst_ni (memory_rst_ni),
        .push_valid_i(id_i != '0),
        .push_ready_o(unused_beat_room),
        .push_data_i ({id_i, data_i}),
        .pop_clk_i   (clk_i),
        .pop_rst_ni  (rst_ni),
        .pop_valid_o (beat_valid),
        .pop_ready_i (1'b1),
        .pop_data_o  ({beat_id, beat_o}),
        .drained_o   (unused_beats_drained)
    );
  end else begin : g_direct_beats
    assign {beat_valid_o, beat_o} = {id_i, data_i};
  end

  `ASSERT(reads_and_uploads_take_turns, !write_valid_i || read_valid_i == '0)

endmodule
