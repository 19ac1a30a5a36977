// A texture cache of ordinary RAMs, which several pipelines share. It takes a beat at a time: the
// next footprint of each lane of a group. The array moves all of its caches' stages together.
//
//   beat ─▶ banked_tags ─▶ prefetch FIFO (cache_control) ─▶ banked_data ─▶ elements
//               └─▶ miss_queue ─▶ memory ─▶ miss_queue ────────┘
//
// A bank cannot read while it stores, so a beat's lines are stored first and its corners are then
// read together. Only if a miss takes the slot of an earlier corner are those read ahead of it.
// Latency 5 when all hit.
`include "checks.svh"

module banked_cache #(
    parameter  int Lanes         = 2,
    parameter  int AddressBits   = 25,
    parameter  int CacheBytes    = 8192,
    parameter  int Ways          = 4,
    parameter  int LineBytes     = 64,
    parameter  int Policy        = cache_pkg::PolicyLru,
    parameter  int Index         = cache_pkg::IndexXor,
    parameter  int Split         = 0,
    parameter  int Banks         = 8,
    parameter  int LayoutOrder   = layout_pkg::OrderBlocked,
    parameter  int BlockLog2     = 2,
    parameter  int PrefetchDepth = 32,  // in groups
    parameter  int MissQueue     = 8,
    parameter  int MemoryWidth   = 16,
    parameter  int OrderBits     = 8,
    localparam int Corners       = Lanes * tmu_pkg::Corners,
    localparam int BlendBits     = tmu_pkg::BlendBits
) (
    input logic clk_i,
    input logic rst_ni,

    // A beat, taken when the tags advance
    input  logic                                tags_advance_i,
    output logic                                tags_missing_o,  // the oldest beat has a miss left
    input  logic                                any_missing_i,   // in any cache
    output logic                                tags_can_advance_o,
    input  logic                                valid_i,
    input  logic                                ends_group_i,
    input  logic [Lanes-1:0]                    members_i,  // the lanes of the group
    input  logic [Lanes-1:0]                    present_i,  // those with a footprint in this beat
    input  logic [Lanes-1:0]                    reads_i,    // those whose footprint is to be read
    input  logic [32*Corners-1:0]               addresses_i,
    input  logic [Lanes*tmu_pkg::LevelBits-1:0] levels_i,
    input  logic [Lanes*BlendBits-1:0]          blends_i,
    input  tmu_pkg::shading_t                   shading_i,

    // Elements. The last footprints of a group leave together, from every cache.
    input  logic                                      data_advance_i,
    output logic                                      data_could_end_o,
    input  logic                                      data_may_end_i,
    output logic [Lanes-1:0]                          elements_valid_o,
    output logic [Corners*cache_pkg::ElementBits-1:0] elements_o,
    output logic [Lanes*BlendBits-1:0]                blends_o,
    output tmu_pkg::shading_t                         shading_o,

    // Memory
    output logic                     read_valid_o,
    input  logic                     read_ready_i,
    output logic [31:0]              read_address_o,
    output logic [OrderBits-1:0]     read_order_o,  // the number of its group
    input  logic                     beat_valid_i,
    input  logic [8*MemoryWidth-1:0] beat_i,
    input  logic                     snoop_valid_i,
    input  logic [31:0]              snoop_address_i,

    // Monitors of the tags' last stage
    output logic [Lanes-1:0]           footprint_taken_o,
    output logic [32*Corners-1:0]      footprint_addresses_o,
    output logic [Lanes*BlendBits-1:0] footprint_blends_o,
    output logic [Lanes-1:0]           missed_o,
    output logic [31:0]                missed_address_o
);

  localparam int Lines = CacheBytes / LineBytes;
  localparam int SlotBits = cache_pkg::bits_for(Lines);
  localparam int OffsetBits = $clog2(LineBytes);
  localparam int GroupBits = Lanes + tmu_pkg::ShadingBits;
  localparam int BeatBits = 1 + Lanes + 32 * Corners + Lanes * BlendBits + GroupBits;
  localparam int StepBits = Corners * (1 + SlotBits + OffsetBits) + SlotBits + 1 + Lanes * (1 + BlendBits);

  // The rest of a beat goes beside the two stages of its tags.
  logic compared_valid_q, valid_q, ends_group_q;
  logic [BeatBits-1:0] compared_q;
  logic [Lanes-1:0] present_q;
  logic [GroupBits-1:0] group_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {compared_valid_q, valid_q} <= '0;
    else if (tags_advance_i) {compared_valid_q, valid_q} <= {valid_i, compared_valid_q};
  end
  always_ff @(posedge clk_i) begin
    if (tags_advance_i) begin
      compared_q <= {ends_group_i, present_i, addresses_i, blends_i, members_i, shading_i};
      {ends_group_q, present_q, footprint_addresses_o, footprint_blends_o, group_q} <= compared_q;
    end
  end

  logic tag_step;
  logic [Corners-1:0] served, miss;
  logic [Corners*SlotBits-1:0] matched_slots;
  logic [SlotBits-1:0] miss_slot;
  upload_pkg::storage_t storage, data_storage;
  assign storage = shading_i.storage;
  banked_tags #(
      .Corners    (Corners),
      .AddressBits(AddressBits),
      .LineBytes  (LineBytes),
      .Sets       (Lines / Ways),
      .Ways       (Ways),
      .Policy     (Policy),
      .Index      (Index),
      .Split      (Split),
      .LayoutOrder(LayoutOrder)
  ) u_tags (
      .clk_i,
      .rst_ni,
      .advance_i     (tags_advance_i),
      .wanted_i      (valid_i ? reads_i : '0),
      .addresses_i,
      .levels_i,
      .element_log2_i(storage.element_log2),
      .step_i        (tag_step),
      .served_o      (served),
      .slots_o       (matched_slots),
      .miss_o        (miss),
      .miss_address_o(missed_address_o),
      .miss_slot_o   (miss_slot),
      .snoop_valid_i,
      .snoop_address_i
  );

  // A beat that has had its last step here may still wait for room in another cache's FIFO.
  logic stepped_q;
  assign tags_missing_o = miss != '0 && !stepped_q;
  assign tags_can_advance_o = !valid_q || stepped_q || (tag_step && !tags_missing_o);
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) stepped_q <= 1'b0;
    else stepped_q <= valid_q && tags_can_advance_o && !tags_advance_i;
  end

  // This does not wait for the other caches, as the data stage may read the footprint before they step.
  assign footprint_taken_o = tag_step && !tags_missing_o ? present_q : '0;
  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    assign missed_o[lane] = tag_step && miss[lane*tmu_pkg::Corners+:tmu_pkg::Corners] != '0;
  end

  // A corner that is served keeps its slot until it is read: the data stage evicts nothing unread.
  logic [Corners-1:0] unread, unread_q, reads;
  logic [Corners*SlotBits-1:0] slots, slots_q;
  logic [Corners*OffsetBits-1:0] offsets;
  logic evicts_unread;
  assign unread = unread_q | served;
  assign reads  = !tags_missing_o || evicts_unread ? unread : '0;
  always_comb begin
    evicts_unread = 1'b0;
    for (int corner = 0; corner < Corners; corner++) begin
      slots[corner*SlotBits+:SlotBits] =
          unread_q[corner] ? slots_q[corner*SlotBits+:SlotBits] : matched_slots[corner*SlotBits+:SlotBits];
      offsets[corner*OffsetBits+:OffsetBits] = footprint_addresses_o[32*corner+:OffsetBits];
      if (unread[corner] && slots[corner*SlotBits+:SlotBits] == miss_slot) evicts_unread = 1'b1;
    end
  end

  logic [OrderBits-1:0] order_q;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      unread_q <= '0;
      order_q  <= '0;
    end else if (tag_step) begin
      unread_q <= unread & ~reads;
      if (!tags_missing_o && ends_group_q) order_q <= order_q + 1'b1;
    end
  end
  always_ff @(posedge clk_i) slots_q <= slots;

  logic miss_room, line_valid, step_valid, step_completes, data_step, data_fills, data_ends_group;
  logic unused_could_end;
  logic [Corners-1:0] data_reads;
  logic [Corners*SlotBits-1:0] data_slots;
  logic [Corners*OffsetBits-1:0] data_offsets;
  logic [SlotBits-1:0] fill_slot;
  logic [Lanes-1:0] data_present, data_members;
  logic [Lanes*BlendBits-1:0] data_blends;
  logic [8*LineBytes-1:0] line;
  tmu_pkg::shading_t data_shading;
  assign data_storage = data_shading.storage;

  cache_control #(
      .PrefetchDepth(PrefetchDepth),
      .MissQueue    (MissQueue),
      .StepBits     (StepBits),
      .FragmentBits (GroupBits),
      .InRam        (1)
  ) u_control (
      .clk_i,
      .rst_ni,
      .tag_valid_i(valid_q && !stepped_q && (tags_missing_o || !any_missing_i)),
      .tag_misses_i(tags_missing_o),
      .tag_ends_fragment_i(!tags_missing_o && ends_group_q),
      .step_i({reads, slots, offsets, miss_slot, ends_group_q, present_q, footprint_blends_o}),
      .fragment_i(group_q),
      .miss_room_i(miss_room),
      .tags_could_end_o(unused_could_end),
      .tags_may_end_i(1'b1),
      .tag_step_o(tag_step),
      .step_valid_o(step_valid),
      .line_valid_i(line_valid),
      .output_room_i(data_advance_i && step_completes),
      .data_could_end_o,
      .data_may_end_i,
      .data_step_o(data_step),
      .data_fills_o(data_fills),
      .step_o({data_reads, data_slots, data_offsets, fill_slot, data_ends_group, data_present, data_blends}),
      .fragment_o({data_members, data_shading})
  );

  miss_queue #(
      .Depth    (MissQueue),
      .ReadBits (OrderBits + 32),
      .LineBytes(LineBytes),
      .BeatBytes(MemoryWidth),
      .InRam    (1)
  ) u_misses (
      .clk_i,
      .rst_ni,
      .miss_valid_i(missed_o != '0),
      .miss_ready_o(miss_room),
      .miss_i      ({order_q, missed_address_o}),
      .read_valid_o,
      .read_ready_i,
      .read_o      ({read_order_o, read_address_o}),
      .beat_valid_i,
      .beat_i,
      .line_valid_o(line_valid),
      .line_ready_i(data_step && data_fills),
      .line_o      (line)
  );

  banked_data #(
      .Corners    (Corners),
      .Banks      (Banks),
      .LineBytes  (LineBytes),
      .Lines      (Lines),
      .LayoutOrder(LayoutOrder),
      .BlockLog2  (BlockLog2)
  ) u_data (
      .clk_i,
      .rst_ni,
      .advance_i     (data_advance_i),
      .valid_i       (step_valid),
      .reads_i       (data_reads),
      .slots_i       (data_slots),
      .offsets_i     (data_offsets),
      .element_log2_i(data_storage.element_log2),
      .fills_i       (data_fills),
      .fill_slot_i   (fill_slot),
      .line_valid_i  (line_valid),
      .line_i        (line),
      .completes_o   (step_completes),
      .taken_i       (data_step),
      .elements_o
  );

  // These go beside the banks' reads. A lane's last footprint waits for the end of its group.
  logic [Lanes-1:0] gives, gives_q, arrives_q;
  logic [Lanes*BlendBits-1:0] arriving_blends_q;
  tmu_pkg::shading_t arriving_shading_q;
  for (genvar lane = 0; lane < Lanes; lane++) begin : g_give
    logic [BlendBits-1:0] blend;  // `last` is its top bit
    assign blend = data_blends[lane*BlendBits+:BlendBits];
    assign gives[lane] = data_ends_group ? data_members[lane] : data_present[lane] && !blend[BlendBits-1];
    always_ff @(posedge clk_i) begin
      if (data_advance_i) arriving_blends_q[lane*BlendBits+:BlendBits] <= blend;
      if (data_advance_i && arrives_q[lane]) begin
        blends_o[lane*BlendBits+:BlendBits] <= arriving_blends_q[lane*BlendBits+:BlendBits];
      end
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {gives_q, arrives_q, elements_valid_o} <= '0;
    end else if (data_advance_i) begin
      {gives_q, arrives_q} <= data_step && !data_fills ? {gives, data_present} : '0;
      elements_valid_o <= gives_q;
    end
  end
  always_ff @(posedge clk_i) begin
    if (data_advance_i) {arriving_shading_q, shading_o} <= {data_shading, arriving_shading_q};
  end

  logic [2*$bits(storage)-1:0] unused_storage;
  assign unused_storage = {storage, data_storage};

  `COVER(waits_for_another_cache, stepped_q)
  `COVER(lane_waits_for_its_group, data_step && data_ends_group && data_present != data_members)

endmodule
