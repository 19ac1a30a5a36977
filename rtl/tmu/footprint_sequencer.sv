// Gives a sample's footprints one a cycle to the Depth stages that follow it: the finer level before
// the coarser, and in each the near slice before the far one.
//
// Seen from outside, the address generator must take a request exactly when it gives the last
// footprint of another, so that all TMUs stay in step. So samples, and the gaps between them, move
// along a row of places whenever one retires. The sequencer works on the oldest that is unfinished.
//
//   place       0   1   2   3        Depth 3. A takes two footprints, and B, C and D one each.
//   sample      D   C   B   A
//                   ▲                next: C, since A and B are wholly in the stages
//   stages          B   A1  A0 ─▶ out
`include "checks.svh"

module footprint_sequencer #(
    parameter int Width = 1,
    parameter int Depth = 2
) (
    input logic clk_i,
    input logic rst_ni,

    input logic advance_i,  // the stages move
    input logic retire_i,   // and what leaves them is a gap, or a sample's last footprint

    // The newest sample, which changes only at retire_i
    input logic             valid_i,
    input logic             two_levels_i,
    input logic             two_slices_i,
    input logic [Width-1:0] sample_i,

    // The footprint that enters the stages
    output logic             valid_o,
    output logic             coarse_o,
    output logic             far_o,
    output logic             last_o,
    output logic [Width-1:0] sample_o
);

  // At least one of every MostFootprints stages ends a sample, so the last places are never read.
  localparam int Places = Depth + 1 - Depth / tmu_pkg::MostFootprints;
  localparam int PlaceBits = $clog2(Places);

  logic [Places-1:1] valid_q;
  logic [Width+1:0] samples_q[1:Places-1];
  logic [PlaceBits-1:0] place_q;
  logic two_levels, two_slices;

  always_comb begin
    {valid_o, two_levels, two_slices, sample_o} = {valid_i, two_levels_i, two_slices_i, sample_i};
    for (int place = 1; place < Places; place++) begin
      if (place_q == PlaceBits'(place)) begin
        {valid_o, two_levels, two_slices, sample_o} = {valid_q[place], samples_q[place]};
      end
    end
  end

  logic ends_level;
  assign ends_level = far_o || !two_slices;
  assign last_o = !valid_o || (ends_level && (coarse_o || !two_levels));

  always_ff @(posedge clk_i) begin
    if (retire_i) begin
      samples_q[1] <= {two_levels_i, two_slices_i, sample_i};
      for (int place = 2; place < Places; place++) samples_q[place] <= samples_q[place-1];
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      valid_q <= '0;
      place_q <= '0;
      coarse_o <= 1'b0;
      far_o <= 1'b0;
    end else if (advance_i) begin
      if (retire_i) valid_q <= (Places - 1)'({valid_q, valid_i});
      if (retire_i != last_o) place_q <= retire_i ? place_q + 1'b1 : place_q - 1'b1;
      coarse_o <= !last_o && (coarse_o || ends_level);
      far_o <= !last_o && !ends_level;
    end
  end

  `ASSERT(place_exists, 32'(place_q) < Places)
  `ASSERT(never_runs_ahead, !(advance_i && last_o && !retire_i && place_q == '0))
  `COVER(reads_the_last_place, 32'(place_q) == Places - 1)
  `COVER(stalls_inside_a_sample, coarse_o && far_o && !advance_i)

endmodule
