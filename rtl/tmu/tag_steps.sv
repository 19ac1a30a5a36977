// Works through the corners of some footprints, given which ways match them, in steps of one cycle.
// A step serves corners in order until one misses, and gives that one's line a slot, so the next
// step finds it. With m misses there are m + 1 steps, and each corner is served before a later one
// can evict its line. The outputs are combinational.
//
//   corner    0     1     2     3
//   step 1    hit   MISS
//   step 2          hit   hit   MISS
//   step 3                      hit
`include "checks.svh"

module tag_steps #(
    parameter  int Corners  = tmu_pkg::Corners,
    parameter  int LineBits = 19,
    parameter  int Sets     = 32,
    parameter  int Ways     = 4,
    parameter  int Policy   = cache_pkg::PolicyLru,
    localparam int SetBits  = cache_pkg::bits_for(Sets),
    localparam int WayBits  = cache_pkg::bits_for(Ways),
    localparam int SlotBits = cache_pkg::bits_for(Sets * Ways)
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [Corners-1:0]          wanted_i,
    input logic [Corners*LineBits-1:0] lines_i,
    input logic [Corners*SetBits-1:0]  sets_i,
    input logic [Corners*Ways-1:0]     matches_i,  // the held way, if any, that has each line
    input logic                        step_i,     // the outputs are taken

    output logic [Corners-1:0]          served_o,
    output logic [Corners*SlotBits-1:0] slots_o,  // of the corners that match
    output logic [Corners-1:0]          miss_o,   // one corner; none in the last step
    output logic [LineBits-1:0]         miss_line_o,
    output logic [SetBits-1:0]          miss_set_o,
    output logic [WayBits-1:0]          miss_way_o,
    output logic [SlotBits-1:0]         miss_slot_o,

    // A bit for each slot. Set s has the slots from s * Ways on.
    output logic [Sets*Ways-1:0] held_o,
    input  logic [Sets*Ways-1:0] forget_i
);

  logic [Corners-1:0] done_q, filled_q, hits;
  logic repeated, stopped;

  // A corner that repeats a line of its own footprint goes with the first, and is no lookup.
  always_comb begin
    {served_o, slots_o, miss_o, miss_line_o, miss_set_o, hits, repeated, stopped} = '0;
    for (int corner = 0; corner < Corners; corner++) begin
      repeated = 1'b0;
      for (int earlier = corner - corner % tmu_pkg::Corners; earlier < corner; earlier++) begin
        if (lines_i[earlier*LineBits+:LineBits] == lines_i[corner*LineBits+:LineBits]) begin
          repeated = 1'b1;
          served_o[corner] = served_o[earlier];
        end
      end
      if (wanted_i[corner] && !done_q[corner] && !repeated && !stopped) begin
        stopped = matches_i[corner*Ways+:Ways] == '0;
        miss_o[corner] = stopped;
        served_o[corner] = !stopped;
        hits[corner] = !stopped && !filled_q[corner];
      end
      if (miss_o[corner]) begin
        miss_line_o = lines_i[corner*LineBits+:LineBits];
        miss_set_o  = sets_i[corner*SetBits+:SetBits];
      end
      for (int way = 0; way < Ways; way++) begin
        if (matches_i[corner*Ways+way]) begin
          slots_o[corner*SlotBits+:SlotBits] = SlotBits'(32'(sets_i[corner*SetBits+:SetBits]) * Ways + way);
        end
      end
    end
  end

  replacement #(
      .Corners(Corners),
      .Sets   (Sets),
      .Ways   (Ways),
      .Policy (Policy)
  ) u_replacement (
      .clk_i,
      .rst_ni,
      .step_i,
      .sets_i,
      .hits_i    (hits),
      .hit_ways_i(matches_i),
      .miss_i    (miss_o),
      .miss_set_i(miss_set_o),
      .held_i    (held_o[miss_set_o*Ways+:Ways]),
      .way_o     (miss_way_o)
  );
  assign miss_slot_o = SlotBits'(32'(miss_set_o) * Ways + 32'(miss_way_o));

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      held_o   <= '0;
      done_q   <= '0;
      filled_q <= '0;
    end else begin
      held_o <= held_o & ~forget_i;
      if (step_i && stopped) held_o[miss_slot_o] <= 1'b1;
      if (step_i) done_q <= stopped ? done_q | served_o : '0;
      if (step_i) filled_q <= miss_o;
    end
  end

  `ASSERT(serves_once, (served_o & done_q) == '0)
  `ASSERT(last_step_serves_the_rest, stopped || (wanted_i & ~served_o & ~done_q) == '0)
  `COVER(last_corner_misses, step_i && miss_o[Corners-1])

endmodule
