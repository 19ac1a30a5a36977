// The pipelines of a board whose caches have banks. They take a group of fragments together, and
// give its texels together. A unit is one pipeline's way to one texture, and a cache serves the same
// texture in every pipeline.
//
//   unit 0  address_generator ─┬─▶ banked_cache 0 ─┬─▶ filter       pipeline 0
//   unit 1  address_generator ─│─┬─▶ banked_cache 1 ─┬─▶ filter
//   unit 2  address_generator ─┘ │                 └─│─▶ filter     pipeline 1
//   unit 3  address_generator ───┘                   └─▶ filter
//
// With Pairing every unit is wired to every cache, and caches_i says which one it uses for a group.
// An empty place in a group is a unit that is not enabled. Each vector holds unit 0's value lowest.
`include "checks.svh"

module pipeline_array #(
    parameter  int Tmus          = 2,
    parameter  int Units         = 4,
    parameter  int Pairing       = 0,
    parameter  int Pipelined     = 1,
    parameter  int AddressBits   = 25,
    parameter  int FractionBits  = 8,
    parameter  int LayoutOrder   = layout_pkg::OrderBlocked,
    parameter  int BlockLog2     = 2,
    parameter  int CacheBytes    = 8192,
    parameter  int Ways          = 4,
    parameter  int LineBytes     = 64,
    parameter  int Policy        = cache_pkg::PolicyLru,
    parameter  int Index         = cache_pkg::IndexXor,
    parameter  int Split         = 0,
    parameter  int CacheBanks    = 8,
    parameter  int PrefetchDepth = 32,  // in groups
    parameter  int MissQueue     = 8,
    parameter  int MemoryWidth   = 16,
    parameter  int OrderBits     = 8,
    localparam int LevelsBits    = 32 * tmu_pkg::MaxLevels,
    localparam int CornersBits   = 32 * tmu_pkg::Corners,
    localparam int ElementsBits  = cache_pkg::ElementBits * tmu_pkg::Corners,
    localparam int BlendBits     = tmu_pkg::BlendBits,
    localparam int ShadingBits   = tmu_pkg::ShadingBits,
    localparam int ChoiceBits    = cache_pkg::ChoiceBits
) (
    input logic clk_i,
    input logic rst_ni,

    // A group of fragments
    input  logic                                   fragment_valid_i,
    output logic                                   fragment_ready_o,
    input  logic [Units*tmu_pkg::RequestBits-1:0]  requests_i,
    input  logic [Units*tmu_pkg::VolumeBits-1:0]   volumes_i,
    input  logic [Units*tmu_pkg::LodBits-1:0]      lod_i,
    input  logic [Units*tmu_pkg::GeometryBits-1:0] geometry_i,
    input  logic [Units*ShadingBits-1:0]           shading_i,
    input  logic [Units*LevelsBits-1:0]            level_addresses_i,
    input  logic [Units*ChoiceBits-1:0]            caches_i,

    // An entry for these units' palettes, while no group is in flight
    input logic [Units-1:0]        palette_valid_i,
    input tmu_pkg::palette_entry_t palette_i,

    // Its texels
    output logic                texels_valid_o,
    input  logic                texels_ready_i,
    output logic [Units*32-1:0] texels_o,
    output logic                empty_o,

    // Memory, for each cache
    output logic [Tmus-1:0]           read_valid_o,
    input  logic [Tmus-1:0]           read_ready_i,
    output logic [Tmus*32-1:0]        read_address_o,
    output logic [Tmus*OrderBits-1:0] read_order_o,
    input  logic [Tmus-1:0]           beat_valid_i,
    input  logic [Tmus*8*MemoryWidth-1:0] beat_i,
    input  logic                      snoop_valid_i,
    input  logic [31:0]               snoop_address_i,

    // Monitors, for each unit
    output logic [Units-1:0]              footprint_taken_o,
    output logic [Units*CornersBits-1:0]  footprint_addresses_o,
    output logic [Units*BlendBits-1:0]    footprint_blend_o,
    output logic [Units-1:0]              missed_o,
    output logic [Units*32-1:0]           missed_address_o,
    output logic [Units-1:0]              elements_taken_o,
    output logic [Units*ElementsBits-1:0] elements_o
);

  localparam int Lanes = Pairing != 0 ? Units : Units / Tmus;
  localparam int LevelBits = tmu_pkg::LevelBits;
  localparam int MostStages = 64;  // more than any block here has

  function automatic int unit_of(input int cache, input int lane);
    unit_of = Pairing != 0 ? lane : lane * Tmus + cache;
  endfunction

  logic enters, leaves, tags_advance, data_advance, beat_valid, group_ends;
  logic [Units-1:0] request_ready, footprint_valid, footprint_last, footprint_leaves, reads, finished;
  logic [Units-1:0] elements_valid, elements_ready, texel_valid;
  logic [Units*CornersBits-1:0] addresses;
  logic [Units*LevelBits-1:0] levels;
  logic [Units*BlendBits-1:0] blends, elements_blends;
  logic [Units*ShadingBits-1:0] shadings, elements_shadings;
  assign fragment_ready_o = &request_ready;
  assign texels_valid_o = &texel_valid;
  assign enters = fragment_valid_i && fragment_ready_o;
  assign leaves = texels_valid_o && texels_ready_i;
  assign data_advance = &(~elements_valid | elements_ready);
  assign elements_taken_o = data_advance ? elements_valid : '0;

  for (genvar unit = 0; unit < Units; unit++) begin : g_unit
    // Yosys knows no members in a generate block. The top bits are `last` and `enabled`.
    logic [BlendBits-1:0] blend;
    logic [ShadingBits-1:0] shading;
    address_generator #(
        .Pipelined   (Pipelined),
        .FractionBits(FractionBits),
        .LayoutOrder (LayoutOrder),
        .BlockLog2   (BlockLog2)
    ) u_address (
        .clk_i,
        .rst_ni,
        .request_valid_i  (enters),
        .request_ready_o  (request_ready[unit]),
        .request_i        (requests_i[unit*tmu_pkg::RequestBits+:tmu_pkg::RequestBits]),
        .volume_i         (volumes_i[unit*tmu_pkg::VolumeBits+:tmu_pkg::VolumeBits]),
        .lod_i            (lod_i[unit*tmu_pkg::LodBits+:tmu_pkg::LodBits]),
        .geometry_i       (geometry_i[unit*tmu_pkg::GeometryBits+:tmu_pkg::GeometryBits]),
        .shading_i        (shading_i[unit*ShadingBits+:ShadingBits]),
        .level_addresses_i(level_addresses_i[unit*LevelsBits+:LevelsBits]),
        .footprint_valid_o(footprint_valid[unit]),
        .footprint_ready_i(footprint_leaves[unit] && tags_advance),
        .addresses_o      (addresses[unit*CornersBits+:CornersBits]),
        .level_o          (levels[unit*LevelBits+:LevelBits]),
        .blend_o          (blend),
        .shading_o        (shading)
    );
    assign blends[unit*BlendBits+:BlendBits] = blend;
    assign shadings[unit*ShadingBits+:ShadingBits] = shading;
    assign footprint_last[unit] = blend[BlendBits-1];
    assign reads[unit] = shading[ShadingBits-1] && !finished[unit];

    filter #(
        .Pipelined(Pipelined)
    ) u_filter (
        .clk_i,
        .rst_ni,
        .elements_valid_i(elements_taken_o[unit]),
        .elements_ready_o(elements_ready[unit]),
        .elements_i      (elements_o[unit*ElementsBits+:ElementsBits]),
        .blend_i         (elements_blends[unit*BlendBits+:BlendBits]),
        .shading_i       (elements_shadings[unit*ShadingBits+:ShadingBits]),
        .palette_valid_i (palette_valid_i[unit]),
        .palette_i,
        .texel_valid_o   (texel_valid[unit]),
        .texel_ready_i   (leaves),
        .texel_o         (texels_o[unit*32+:32])
    );
  end

  logic first_beat;
  beat_former #(
      .Units(Units)
  ) u_beats (
      .clk_i,
      .rst_ni,
      .valid_i       (footprint_valid),
      .last_i        (footprint_last),
      .leaves_o      (footprint_leaves),
      .finished_o    (finished),
      .advance_i     (tags_advance),
      .valid_o       (beat_valid),
      .begins_group_o(first_beat),
      .ends_group_o  (group_ends)
  );

  // Each group's choice of caches goes beside the address generators.
  logic [Units*ChoiceBits-1:0] choices;
  logic choice_room, unused_choice_valid;
  logic [$clog2(tmu_pkg::address_latency(Pipelined)+2)-1:0] unused_choices;
  fifo #(
      .Width(Units * ChoiceBits),
      .Depth(tmu_pkg::address_latency(Pipelined) + 1)
  ) u_choices (
      .clk_i,
      .rst_ni,
      .push_valid_i(enters),
      .push_ready_o(choice_room),
      .push_data_i (caches_i),
      .pop_valid_o (unused_choice_valid),
      .pop_ready_i (beat_valid && tags_advance && group_ends),
      .pop_data_o  (choices),
      .count_o     (unused_choices)
  );

  // What the caches give, by cache and then by lane.
  logic [Tmus-1:0] missing, can_advance, could_end;
  logic [Tmus*Lanes-1:0] lane_valid, lane_taken, lane_missed;
  logic [Tmus*Lanes*ElementsBits-1:0] lane_elements;
  logic [Tmus*Lanes*CornersBits-1:0] lane_addresses;
  logic [Tmus*Lanes*BlendBits-1:0] lane_blends, lane_taken_blends;
  logic [Tmus*ShadingBits-1:0] cache_shadings;
  logic [Tmus*32-1:0] cache_missed_addresses;
  assign tags_advance = &can_advance;

  for (genvar cache = 0; cache < Tmus; cache++) begin : g_cache
    logic [Lanes-1:0] members, present, own_reads, unfinished;
    logic [Lanes*CornersBits-1:0] own_addresses;
    logic [Lanes*LevelBits-1:0] own_levels;
    logic [Lanes*BlendBits-1:0] own_blends;
    logic [ShadingBits-1:0] shading;  // its lanes that read all have the same
    always_comb begin
      shading = '0;
      for (int lane = 0; lane < Lanes; lane++) begin
        members[lane] = Pairing == 0 || choices[lane*ChoiceBits+:ChoiceBits] == ChoiceBits'(cache);
        present[lane] = members[lane] && !finished[unit_of(cache, lane)];
        unfinished[lane] = members[lane] && !footprint_last[unit_of(cache, lane)];
        own_reads[lane] = members[lane] && reads[unit_of(cache, lane)];
        own_addresses[lane*CornersBits+:CornersBits] =
            addresses[unit_of(cache, lane)*CornersBits+:CornersBits];
        own_levels[lane*LevelBits+:LevelBits] = levels[unit_of(cache, lane)*LevelBits+:LevelBits];
        own_blends[lane*BlendBits+:BlendBits] = blends[unit_of(cache, lane)*BlendBits+:BlendBits];
        if (own_reads[lane]) shading = shadings[unit_of(cache, lane)*ShadingBits+:ShadingBits];
      end
    end

    // Every cache takes a group's first beat, even with no lane, so that all count the same groups.
    banked_cache #(
        .Lanes        (Lanes),
        .AddressBits  (AddressBits),
        .CacheBytes   (CacheBytes),
        .Ways         (Ways),
        .LineBytes    (LineBytes),
        .Policy       (Policy),
        .Index        (Index),
        .Split        (Split),
        .Banks        (CacheBanks),
        .LayoutOrder  (LayoutOrder),
        .BlockLog2    (BlockLog2),
        .PrefetchDepth(PrefetchDepth),
        .MissQueue    (MissQueue),
        .MemoryWidth  (MemoryWidth),
        .OrderBits    (OrderBits)
    ) u_cache (
        .clk_i,
        .rst_ni,
        .tags_advance_i       (tags_advance),
        .tags_missing_o       (missing[cache]),
        .any_missing_i        (missing != '0),
        .tags_can_advance_o   (can_advance[cache]),
        .valid_i              (beat_valid && (first_beat || present != '0)),
        .ends_group_i         (unfinished == '0),
        .members_i            (members),
        .present_i            (present),
        .reads_i              (own_reads),
        .addresses_i          (own_addresses),
        .levels_i             (own_levels),
        .blends_i             (own_blends),
        .shading_i            (shading),
        .data_advance_i       (data_advance),
        .data_could_end_o     (could_end[cache]),
        .data_may_end_i       (&could_end),
        .elements_valid_o     (lane_valid[cache*Lanes+:Lanes]),
        .elements_o           (lane_elements[cache*Lanes*ElementsBits+:Lanes*ElementsBits]),
        .blends_o             (lane_blends[cache*Lanes*BlendBits+:Lanes*BlendBits]),
        .shading_o            (cache_shadings[cache*ShadingBits+:ShadingBits]),
        .read_valid_o         (read_valid_o[cache]),
        .read_ready_i         (read_ready_i[cache]),
        .read_address_o       (read_address_o[cache*32+:32]),
        .read_order_o         (read_order_o[cache*OrderBits+:OrderBits]),
        .beat_valid_i         (beat_valid_i[cache]),
        .beat_i               (beat_i[cache*8*MemoryWidth+:8*MemoryWidth]),
        .snoop_valid_i,
        .snoop_address_i,
        .footprint_taken_o    (lane_taken[cache*Lanes+:Lanes]),
        .footprint_addresses_o(lane_addresses[cache*Lanes*CornersBits+:Lanes*CornersBits]),
        .footprint_blends_o   (lane_taken_blends[cache*Lanes*BlendBits+:Lanes*BlendBits]),
        .missed_o             (lane_missed[cache*Lanes+:Lanes]),
        .missed_address_o     (cache_missed_addresses[cache*32+:32])
    );
  end

  // Each unit takes what a cache has for it. With no Pairing, only one cache is wired to it.
  for (genvar unit = 0; unit < Units; unit++) begin : g_result
    localparam int Lane = Pairing != 0 ? unit : unit / Tmus;
    localparam int FirstCache = Pairing != 0 ? 0 : unit % Tmus;
    int giver, taker, misser;
    always_comb begin
      {giver, taker, misser} = {3{FirstCache}};
      for (int cache = 1; cache < (Pairing != 0 ? Tmus : 0); cache++) begin
        if (lane_valid[cache*Lanes+Lane]) giver = cache;
        if (lane_taken[cache*Lanes+Lane]) taker = cache;
        if (lane_missed[cache*Lanes+Lane]) misser = cache;
      end
    end
    assign elements_valid[unit] = lane_valid[giver*Lanes+Lane];
    assign elements_o[unit*ElementsBits+:ElementsBits] =
        lane_elements[(giver*Lanes+Lane)*ElementsBits+:ElementsBits];
    assign elements_blends[unit*BlendBits+:BlendBits] = lane_blends[(giver*Lanes+Lane)*BlendBits+:BlendBits];
    assign elements_shadings[unit*ShadingBits+:ShadingBits] = cache_shadings[giver*ShadingBits+:ShadingBits];
    assign footprint_taken_o[unit] = lane_taken[taker*Lanes+Lane];
    assign footprint_addresses_o[unit*CornersBits+:CornersBits] =
        lane_addresses[(taker*Lanes+Lane)*CornersBits+:CornersBits];
    assign footprint_blend_o[unit*BlendBits+:BlendBits] =
        lane_taken_blends[(taker*Lanes+Lane)*BlendBits+:BlendBits];
    assign missed_o[unit] = lane_missed[misser*Lanes+Lane];
    assign missed_address_o[unit*32+:32] = cache_missed_addresses[misser*32+:32];
  end

  logic [$clog2(PrefetchDepth+3*MostStages)-1:0] groups_q;
  assign empty_o = groups_q == '0;
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) groups_q <= '0;
    else if (enters != leaves) groups_q <= enters ? groups_q + 1'b1 : groups_q - 1'b1;
  end

  `ASSERT(choices_never_overflow, choice_room || !enters)
  `ASSERT(gives_only_what_it_took, !(texels_valid_o && empty_o))

endmodule
