// Chooses the way that a miss replaces. In one step it learns of several hits, in order, and then of
// one miss at most. So its state is in registers, not in a RAM.
//
//   lru, fifo   a matrix: bit j of row i says that way i is newer than way j
//   plru        a tree: node n says whether its child 2n + 1 was used less lately than 2n
//   srrip       an age for each way
//
// The state needs no reset. A victim is chosen only from a full set, whose every way has been filled.
`include "checks.svh"

module replacement #(
    parameter  int Corners = tmu_pkg::Corners,
    parameter  int Sets    = 32,
    parameter  int Ways    = 4,
    parameter  int Policy  = cache_pkg::PolicyLru,
    localparam int SetBits = cache_pkg::bits_for(Sets),
    localparam int WayBits = cache_pkg::bits_for(Ways)
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                       step_i,
    input logic [Corners*SetBits-1:0] sets_i,
    input logic [Corners-1:0]         hits_i,
    input logic [Corners*Ways-1:0]    hit_ways_i,  // one bit for each hit

    input  logic [Corners-1:0] miss_i,  // one bit at most, above every hit
    input  logic [SetBits-1:0] miss_set_i,
    input  logic [Ways-1:0]    held_i,  // in that set
    output logic [WayBits-1:0] way_o
);

  localparam bit Matrix = Policy == cache_pkg::PolicyLru || Policy == cache_pkg::PolicyFifo;
  localparam bit Tree = Policy == cache_pkg::PolicyPlru;
  localparam bit Ages = Policy == cache_pkg::PolicySrrip;
  localparam int AgeBits = 2;
  localparam int StateBits = Matrix && Ways > AgeBits ? Ways * Ways : AgeBits * Ways;
  localparam logic [AgeBits-1:0] AgeNear = 0, AgeLong = 2, AgeDistant = 3;
  localparam logic [15:0] RandomSeed = 1;

  function automatic logic [StateBits-1:0] used(input logic [StateBits-1:0] state,
                                                input logic [Ways-1:0] way,
                                                input logic [AgeBits-1:0] age);
    used = state;
    for (int each = 0; each < Ways; each++) begin
      if (Matrix) begin
        used[(each*Ways)%StateBits+:Ways] = way[each] ? ~way : used[(each*Ways)%StateBits+:Ways] & ~way;
      end
      if (Ages && way[each]) used[each*AgeBits+:AgeBits] = age;
      for (int node = Ways + each; node > 1; node = node / 2) begin
        if (Tree && way[each]) used[node/2] = node % 2 == 0;
      end
    end
  endfunction

  // Until some way is distant.
  function automatic logic [StateBits-1:0] aged(input logic [StateBits-1:0] state);
    logic [AgeBits-1:0] oldest;
    oldest = AgeNear;
    aged   = state;
    for (int each = 0; each < Ways; each++) begin
      if (state[each*AgeBits+:AgeBits] > oldest) oldest = state[each*AgeBits+:AgeBits];
    end
    for (int each = 0; each < Ways; each++) begin
      aged[each*AgeBits+:AgeBits] = state[each*AgeBits+:AgeBits] + (AgeDistant - oldest);
    end
  endfunction

  function automatic logic is_victim(input logic [StateBits-1:0] state, input int way);
    is_victim = Ages ? state[way*AgeBits+:AgeBits] == AgeDistant : 1'b1;
    if (Matrix) is_victim = state[(way*Ways)%StateBits+:Ways] == '0;
    for (int depth = 0; depth < $clog2(Ways); depth++) begin
      if (Tree && state[(Ways+way)>>(depth+1)] != way[depth]) is_victim = 1'b0;
    end
  endfunction

  // Each corner sees the state that the hits up to its own leave.
  (* mem2reg *) logic [StateBits-1:0] states_q[Sets];
  logic [Corners*StateBits-1:0] after_hits;
  logic [StateBits-1:0] state, at_miss;
  logic [Corners-1:0] tells;
  assign tells = Policy == cache_pkg::PolicyFifo ? '0 : hits_i;

  always_comb begin
    {after_hits, at_miss, state} = '0;
    for (int corner = 0; corner < Corners; corner++) begin
      state = states_q[sets_i[corner*SetBits+:SetBits]];
      for (int hit = 0; hit <= corner; hit++) begin
        if (tells[hit] && sets_i[hit*SetBits+:SetBits] == sets_i[corner*SetBits+:SetBits]) begin
          state = used(state, hit_ways_i[hit*Ways+:Ways], AgeNear);
        end
      end
      after_hits[corner*StateBits+:StateBits] = state;
      at_miss = at_miss | (miss_i[corner] ? state : '0);
    end
  end

  logic [15:0] random_q, random_7, random_9, random;
  assign random_7 = random_q ^ (random_q << 7);
  assign random_9 = random_7 ^ (random_7 >> 9);
  assign random   = random_9 ^ (random_9 << 8);

  // The lowest empty way, or else the lowest that the policy names.
  logic evicts;
  logic [StateBits-1:0] before_fill;
  assign evicts = miss_i != '0 && &held_i;
  assign before_fill = Ages && evicts ? aged(at_miss) : at_miss;
  always_comb begin
    way_o = WayBits'(32'(random) % Ways);
    for (int way = Ways - 1; way >= 0; way--) begin
      if (evicts ? Policy != cache_pkg::PolicyRandom && is_victim(before_fill, way) : !held_i[way]) begin
        way_o = WayBits'(way);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    for (int corner = 0; corner < Corners; corner++) begin
      if (step_i && tells[corner]) begin
        states_q[sets_i[corner*SetBits+:SetBits]] <= after_hits[corner*StateBits+:StateBits];
      end
    end
    if (step_i && miss_i != '0) states_q[miss_set_i] <= used(before_fill, Ways'(1) << way_o, AgeLong);
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) random_q <= RandomSeed;
    else if (step_i && evicts) random_q <= random;
  end

  `COVER(eviction, step_i && evicts)

endmodule
