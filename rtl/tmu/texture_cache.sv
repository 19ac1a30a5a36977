// The ideal cache, with as many ports as it needs. banked_cache is one that could be built.
// From a footprint's addresses to its four elements, after Igehy, Eldridge and Proudfoot (1998).
//
//   footprint ─▶ cache_tags ─▶ prefetch FIFO (cache_control) ─▶ cache_data ─▶ elements
//                    └─▶ miss_queue ─▶ memory ─▶ miss_queue ───────┘
//
// In each stage a footprint takes a cycle and each miss one more. Latency 2 when all hit.
// With Interleaved there are no tags or lines: every footprint is one read of four addresses.
`include "checks.svh"

module texture_cache #(
    parameter  int AddressBits   = 25,
    parameter  int CacheBytes    = 8192,
    parameter  int Ways          = 4,
    parameter  int LineBytes     = 64,
    parameter  int Policy        = cache_pkg::PolicyLru,
    parameter  int Index         = cache_pkg::IndexModulo,
    parameter  int Split         = 0,
    parameter  int LayoutOrder   = layout_pkg::OrderBlocked,
    parameter  int PrefetchDepth = 32,
    parameter  int MissQueue     = 8,
    parameter  int MemoryWidth   = 16,
    parameter  int Interleaved   = 0,
    localparam int OrderBits     = $clog2(PrefetchDepth + 1) + 1,
    localparam int ReadBits      = Interleaved != 0 ? 128 : 32,
    localparam int BeatBytes     = Interleaved != 0 ? 64 : MemoryWidth
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic              footprint_valid_i,
    output logic              footprint_ready_o,
    input  logic [127:0]      addresses_i,
    input  tmu_pkg::level_t   level_i,
    input  tmu_pkg::blend_t   blend_i,
    input  tmu_pkg::shading_t shading_i,

    output logic              elements_valid_o,
    input  logic              elements_ready_i,
    output logic [511:0]      elements_o,
    output tmu_pkg::blend_t   blend_o,
    output tmu_pkg::shading_t shading_o,

    output logic                   read_valid_o,
    input  logic                   read_ready_i,
    output logic [ReadBits-1:0]    read_address_o,
    output logic [OrderBits-1:0]   read_order_o,  // the number of its fragment
    output logic [2:0]             read_size_o,   // log2 of an interleaved element's bytes
    input  logic                   beat_valid_i,
    input  logic [8*BeatBytes-1:0] beat_i,

    input logic        snoop_valid_i,
    input logic [31:0] snoop_address_i,

    output logic tags_could_end_o,
    input  logic tags_may_end_i,
    output logic data_could_end_o,
    input  logic data_may_end_i,

    output logic        missed_o,  // a monitor of the tag stage
    output logic [31:0] missed_address_o
);

  // Without a cache, one line is held for the length of a footprint.
  localparam int UsedWays = CacheBytes == 0 ? 1 : Ways;
  localparam int Lines = CacheBytes == 0 ? 1 : CacheBytes / LineBytes;
  localparam int FillBytes = Interleaved != 0 ? 64 : LineBytes;
  localparam int SlotBits = Lines > 1 ? $clog2(Lines) : 1;
  localparam int OffsetBits = $clog2(LineBytes);
  localparam int PlanBits = Interleaved != 0 ? 0 : 4 + 5 * SlotBits + 4 * OffsetBits;
  localparam int StepBits = PlanBits + tmu_pkg::BlendBits;

  logic reads, misses, ends_footprint, miss_room, tag_step;
  logic [ReadBits-1:0] miss_address;
  logic line_valid, data_step, data_fills, data_ends_footprint;
  logic [8*FillBytes-1:0] line;
  logic [StepBits-1:0] tag_plan, data_plan;
  assign reads = footprint_valid_i && shading_i.enabled;

  upload_pkg::storage_t storage, unused_storage;
  assign storage = shading_i.storage;
  assign unused_storage = storage;

  if (Interleaved != 0) begin : g_interleaved
    logic [32+tmu_pkg::LevelBits:0] unused_inputs;
    assign unused_inputs = {snoop_valid_i, snoop_address_i, level_i};
    assign misses = reads;
    assign miss_address = addresses_i;
    assign {ends_footprint, data_ends_footprint} = 2'b11;
    assign tag_plan = blend_i;
    always_ff @(posedge clk_i) begin
      if (data_step) elements_o <= line;
    end
  end else begin : g_cached
    logic [3:0] served;
    logic [4*SlotBits-1:0] slots;
    logic [4*OffsetBits-1:0] offsets;
    logic [SlotBits-1:0] miss_slot;
    cache_tags #(
        .AddressBits(AddressBits),
        .LineBytes  (LineBytes),
        .Sets       (Lines / UsedWays),
        .Ways       (UsedWays),
        .Policy     (Policy),
        .Index      (Index),
        .Split      (Split),
        .LayoutOrder(LayoutOrder),
        .Keeps      (CacheBytes == 0 ? 0 : 1)
    ) u_tags (
        .clk_i,
        .rst_ni,
        .valid_i       (reads),
        .addresses_i,
        .level_i,
        .element_log2_i(storage.element_log2),
        .step_i        (tag_step),
        .served_o      (served),
        .slots_o       (slots),
        .miss_o        (misses),
        .miss_address_o(miss_address),
        .miss_slot_o   (miss_slot),
        .snoop_valid_i,
        .snoop_address_i
    );
    for (genvar corner = 0; corner < 4; corner++) begin : g_offset
      assign offsets[corner*OffsetBits+:OffsetBits] = addresses_i[32*corner+:OffsetBits];
    end
    assign ends_footprint = !misses;
    assign tag_plan = {served, miss_slot, slots, offsets, blend_i};

    assign data_ends_footprint = !data_fills;
    cache_data #(
        .LineBytes(LineBytes),
        .Lines    (Lines)
    ) u_data (
        .clk_i,
        .step_i     (data_step),
        .served_i   (data_plan[StepBits-1-:4]),
        .slots_i    (data_plan[tmu_pkg::BlendBits+4*OffsetBits+:4*SlotBits]),
        .offsets_i  (data_plan[tmu_pkg::BlendBits+:4*OffsetBits]),
        .fill_i     (data_fills),
        .fill_slot_i(data_plan[StepBits-5-:SlotBits]),
        .line_i     (line),
        .elements_o
    );
  end

  logic output_room, ends_fragment, unused_step_valid;
  logic [tmu_pkg::ShadingBits-1:0] shading;
  assign output_room = !elements_valid_o || elements_ready_i;
  assign ends_fragment = ends_footprint && blend_i.last;
  assign footprint_ready_o = tag_step && ends_footprint;
  assign missed_o = tag_step && misses;
  assign missed_address_o = miss_address[31:0];

  cache_control #(
      .PrefetchDepth(PrefetchDepth),
      .MissQueue    (MissQueue),
      .StepBits     (StepBits),
      .FragmentBits (tmu_pkg::ShadingBits)
  ) u_control (
      .clk_i,
      .rst_ni,
      .tag_valid_i        (footprint_valid_i),
      .tag_misses_i       (misses),
      .tag_ends_fragment_i(ends_fragment),
      .step_i             (tag_plan),
      .fragment_i         (shading_i),
      .miss_room_i        (miss_room),
      .tags_could_end_o,
      .tags_may_end_i,
      .tag_step_o         (tag_step),
      .step_valid_o       (unused_step_valid),
      .line_valid_i       (line_valid),
      .output_room_i      (output_room),
      .data_could_end_o,
      .data_may_end_i,
      .data_step_o        (data_step),
      .data_fills_o       (data_fills),
      .step_o             (data_plan),
      .fragment_o         (shading)
  );

  // No address reaches 2 GiB, so an interleaved read keeps its size in the top bits of three.
  logic [ReadBits-1:0] miss_read, queued_read;
  logic [2:0] size;
  assign size = storage.element_log2;
  if (Interleaved != 0) begin : g_size
    always_comb begin
      miss_read = miss_address;
      read_address_o = queued_read;
      for (int lane = 0; lane < 3; lane++) begin
        miss_read[32*lane+31] = size[lane];
        read_size_o[lane] = queued_read[32*lane+31];
        read_address_o[32*lane+31] = 1'b0;
      end
    end
  end else begin : g_no_size
    logic unused_size;
    assign unused_size = ^size;
    assign miss_read = miss_address;
    assign {read_size_o, read_address_o} = {3'd0, queued_read};
  end

  logic [OrderBits-1:0] order_q;
  miss_queue #(
      .Depth    (MissQueue),
      .ReadBits (OrderBits + ReadBits),
      .LineBytes(FillBytes),
      .BeatBytes(BeatBytes)
  ) u_misses (
      .clk_i,
      .rst_ni,
      .miss_valid_i(missed_o),
      .miss_ready_o(miss_room),
      .miss_i      ({order_q, miss_read}),
      .read_valid_o,
      .read_ready_i,
      .read_o      ({read_order_o, queued_read}),
      .beat_valid_i,
      .beat_i,
      .line_valid_o(line_valid),
      .line_ready_i(data_step && data_fills),
      .line_o      (line)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      order_q <= '0;
      elements_valid_o <= 1'b0;
    end else begin
      if (tag_step && ends_fragment) order_q <= order_q + 1'b1;
      if (output_room) elements_valid_o <= data_step && data_ends_footprint;
    end
  end

  always_ff @(posedge clk_i) begin
    if (data_step) begin
      blend_o   <= data_plan[tmu_pkg::BlendBits-1:0];
      shading_o <= shading;
    end
  end

  `HANDSHAKE(u_elements_check, elements_valid_o, elements_ready_i, {elements_o, blend_o})
  `COVER(hit_under_miss, footprint_ready_o && reads && read_valid_o)

endmodule
