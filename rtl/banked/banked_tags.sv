// The tags of a banked cache, in synchronous RAMs of one port. Each corner has a copy of them.
//
//   addresses ─▶ set_index ─▶│RAM│─▶ compare ─▶│ │─▶ tag_steps
//                                       ▲       ▲        │
//                                       └───────┴─ miss ─┘
//
// The stages move together, on advance_i, and never in a step that misses. So a RAM is not read and
// written at once. A miss corrects the matches of both stages, which were made before it.
`include "checks.svh"

module banked_tags #(
    parameter  int Corners     = 8,
    parameter  int AddressBits = 25,
    parameter  int LineBytes   = 64,
    parameter  int Sets        = 32,
    parameter  int Ways        = 4,
    parameter  int Policy      = cache_pkg::PolicyLru,
    parameter  int Index       = cache_pkg::IndexXor,
    parameter  int Split       = 0,
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    localparam int Lanes       = Corners / tmu_pkg::Corners,
    localparam int SlotBits    = cache_pkg::bits_for(Sets * Ways)
) (
    input logic clk_i,
    input logic rst_ni,

    // Footprints, two advances ahead of their steps
    input logic                                advance_i,
    input logic [Lanes-1:0]                    wanted_i,
    input logic [32*Corners-1:0]               addresses_i,
    input logic [Lanes*tmu_pkg::LevelBits-1:0] levels_i,
    input logic [2:0]                          element_log2_i,

    // A step, as tag_steps gives it
    input  logic                        step_i,
    output logic [Corners-1:0]          served_o,
    output logic [Corners*SlotBits-1:0] slots_o,
    output logic [Corners-1:0]          miss_o,
    output logic [31:0]                 miss_address_o,
    output logic [SlotBits-1:0]         miss_slot_o,

    // A write to memory, while the stages are empty. It takes effect a cycle later.
    input logic        snoop_valid_i,
    input logic [31:0] snoop_address_i
);

  localparam int OffsetBits = $clog2(LineBytes);
  localparam int LineBits = AddressBits - OffsetBits;
  localparam int SetBits = cache_pkg::bits_for(Sets);
  localparam int WayBits = cache_pkg::bits_for(Ways);
  localparam int Divisor = cache_pkg::tag_divisor(Index, Split, Sets);
  localparam int TagBits = cache_pkg::tag_bits(LineBits, Divisor);

  function automatic logic [TagBits-1:0] tag_of(input logic [LineBits-1:0] number);
    tag_of = TagBits'(32'(number) / Divisor);
  endfunction

  logic fills, fresh_q, snooped_q;
  logic [LineBits-1:0] miss_line;
  logic [SetBits-1:0] miss_set;
  logic [WayBits-1:0] miss_way;
  logic [Sets*Ways-1:0] held, stale;
  assign fills = step_i && miss_o != '0;
  assign miss_address_o = 32'(miss_line) << OffsetBits;

  // Names that begin with `compared` are of the first stage, and the others of the second.
  logic [Lanes-1:0] compared_wanted_q;
  logic [Corners-1:0] wanted_q;
  logic [Corners*LineBits-1:0] compared_lines_q, lines_q;
  logic [Corners*SetBits-1:0] compared_sets_q, sets_q;
  logic [Corners*Ways-1:0] compared_ways, compared_ways_q, ways_q;

  for (genvar corner = 0; corner < Corners; corner++) begin : g_corner
    localparam int Lane = corner / tmu_pkg::Corners;
    logic [31:0] address;
    logic [SetBits-1:0] set, compared_set;
    logic [LineBits-1:0] compared_line;
    logic [Ways-1:0] equal;
    logic reads;
    // A snoop borrows the first corner's RAMs.
    assign address = corner == 0 && snoop_valid_i ? snoop_address_i : addresses_i[32*corner+:32];
    assign reads = advance_i && (wanted_i[Lane] || (corner == 0 && snoop_valid_i));
    assign compared_set = compared_sets_q[corner*SetBits+:SetBits];
    assign compared_line = compared_lines_q[corner*LineBits+:LineBits];

    set_index #(
        .AddressBits(AddressBits),
        .LineBytes  (LineBytes),
        .Sets       (Sets),
        .Index      (Index),
        .Split      (Split),
        .LayoutOrder(LayoutOrder)
    ) u_index (
        .address_i(address),
        .level_i  (levels_i[Lane*tmu_pkg::LevelBits+:tmu_pkg::LevelBits]),
        .element_log2_i,
        .set_o    (set)
    );

    for (genvar way = 0; way < Ways; way++) begin : g_way
      logic [TagBits-1:0] tag;
      ram_1rw #(
          .Width(TagBits),
          .Depth(Sets)
      ) u_ram (
          .clk_i,
          .enable_i    (reads || (fills && miss_way == WayBits'(way))),
          .write_i     (!advance_i),
          .address_i   (advance_i ? set : miss_set),
          .write_data_i(tag_of(miss_line)),
          .read_data_o (tag)
      );
      assign equal[way] = tag == tag_of(compared_line);
    end
    assign compared_ways[corner*Ways+:Ways] =
        fresh_q ? equal & held[compared_set*Ways+:Ways] : compared_ways_q[corner*Ways+:Ways];

    always_ff @(posedge clk_i) begin
      if (reads) begin
        compared_lines_q[corner*LineBits+:LineBits] <= address[OffsetBits+:LineBits];
        compared_sets_q[corner*SetBits+:SetBits] <= set;
      end
    end
  end

  // The miss's way leaves the line that it had, and the miss's line leaves any other set.
  function automatic logic [Corners*Ways-1:0] corrected(input logic [Corners*Ways-1:0] ways,
                                                        input logic [Corners*LineBits-1:0] lines,
                                                        input logic [Corners*SetBits-1:0] sets);
    logic [Ways-1:0] taken;
    for (int n = 0; n < Corners; n++) begin
      taken = sets[n*SetBits+:SetBits] == miss_set ? Ways'(1) << miss_way : '0;
      corrected[n*Ways+:Ways] =
          lines[n*LineBits+:LineBits] == miss_line ? taken : ways[n*Ways+:Ways] & ~taken;
    end
  endfunction

  always_ff @(posedge clk_i) begin
    fresh_q <= advance_i;
    compared_ways_q <= fills ? corrected(compared_ways, compared_lines_q, compared_sets_q) : compared_ways;
    if (fills) ways_q <= corrected(ways_q, lines_q, sets_q);
    if (advance_i) {lines_q, sets_q, ways_q} <= {compared_lines_q, compared_sets_q, compared_ways};
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {snooped_q, compared_wanted_q} <= '0;
      wanted_q <= '0;
    end else if (advance_i) begin
      {snooped_q, compared_wanted_q} <= {snoop_valid_i, wanted_i};
      for (int corner = 0; corner < Corners; corner++) begin
        wanted_q[corner] <= compared_wanted_q[corner/tmu_pkg::Corners];
      end
    end
  end

  tag_steps #(
      .Corners (Corners),
      .LineBits(LineBits),
      .Sets    (Sets),
      .Ways    (Ways),
      .Policy  (Policy)
  ) u_steps (
      .clk_i,
      .rst_ni,
      .wanted_i   (wanted_q),
      .lines_i    (lines_q),
      .sets_i     (sets_q),
      .matches_i  (ways_q),
      .step_i,
      .served_o,
      .slots_o,
      .miss_o,
      .miss_line_o(miss_line),
      .miss_set_o (miss_set),
      .miss_way_o (miss_way),
      .miss_slot_o,
      .held_o     (held),
      .forget_i   (stale)
  );

  if (cache_pkg::set_needs_level(Index, Split)) begin : g_directory
    line_directory #(
        .LineBits(LineBits),
        .Slots   (Sets * Ways)
    ) u_directory (
        .clk_i,
        .search_i   (snooped_q || fills),
        .line_i     (snooped_q ? compared_lines_q[0+:LineBits] : miss_line),
        .fill_i     (fills),
        .fill_slot_i(miss_slot_o),
        .found_o    (stale)
    );
  end else begin : g_snoop_by_set
    always_comb begin
      stale = '0;
      if (snooped_q) stale[compared_sets_q[0+:SetBits]*Ways+:Ways] = compared_ways[0+:Ways];
    end
  end

  `ASSERT(misses_hold_the_stages, !(fills && advance_i))
  `ASSERT(snoops_alone, !snoop_valid_i || (advance_i && wanted_i == '0))
  `COVER(invalidation, snooped_q && (stale & held) != '0)

endmodule
