// The mean of each fragment's probes. One round a cycle, and the stages stall together. Latency 2
// from the last round.
//
//   texels ─▶ add ━▶ divide ━▶ texels
`include "checks.svh"
`include "stages.svh"

module probe_mean #(
    parameter int Units     = 2,
    parameter int Fragments = 48  // the most that may be in the TMUs
) (
    input logic clk_i,
    input logic rst_ni,

    // Each fragment as it enters the TMUs
    output logic                                   room_o,
    input  logic                                   begins_i,
    input  logic [Units*probe_pkg::NumberBits-1:0] last_probes_i,
    output logic                                   empty_o,

    // Rounds of probes
    input  logic                round_valid_i,
    output logic                round_ready_o,
    input  logic [Units*32-1:0] round_i,

    // Texels
    output logic                texels_valid_o,
    input  logic                texels_ready_i,
    output logic [Units*32-1:0] texels_o
);

  localparam int NumberBits = probe_pkg::NumberBits;
  localparam int SumBits = 8 + NumberBits;
  // A reciprocal with this many bits, rounded up, is exact for every sum.
  localparam int ReciprocalBits = SumBits + NumberBits;

  function automatic logic [ReciprocalBits:0] reciprocal(input logic [NumberBits-1:0] last);
    reciprocal = '0;
    for (int probes = 1; probes <= probe_pkg::MostProbes; probes++) begin
      if (last == NumberBits'(probes - 1)) begin
        reciprocal = (ReciprocalBits + 1)'(((1 << ReciprocalBits) + probes - 1) / probes);
      end
    end
  endfunction

  logic [Units*NumberBits-1:0] last_probes;
  logic [$clog2(Fragments+1)-1:0] inside_tmus;
  logic [NumberBits-1:0] round_q;
  logic [Units-1:0] has_more;
  logic advance, taken, ends, summed_q, expected, unused_ready;
  assign advance = !texels_valid_o || texels_ready_i;
  assign round_ready_o = advance;
  assign taken = round_valid_i && advance;
  assign ends = taken && has_more == '0;
  assign room_o = 32'(inside_tmus) != Fragments;
  assign empty_o = !expected && !summed_q && !texels_valid_o;

  fifo #(
      .Width(Units * NumberBits),
      .Depth(Fragments)
  ) u_fragments (
      .clk_i,
      .rst_ni,
      .push_valid_i(begins_i),
      .push_ready_o(unused_ready),
      .push_data_i (last_probes_i),
      .pop_valid_o (expected),
      .pop_ready_i (ends),
      .pop_data_o  (last_probes),
      .count_o     (inside_tmus)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) round_q <= '0;
    else if (taken) round_q <= ends ? '0 : round_q + 1'b1;
  end
  `VALID_STAGE(u_summed, 1, advance, ends, summed_q)
  `VALID_STAGE(u_valid, 1, advance, summed_q, texels_valid_o)

  for (genvar unit = 0; unit < Units; unit++) begin : g_unit
    logic [NumberBits-1:0] last;
    logic [ReciprocalBits:0] factor, factor_q;
    logic [SumBits-1:0] half;
    assign last = last_probes[unit*NumberBits+:NumberBits];
    assign has_more[unit] = round_q < last;
    assign half = (SumBits'(last) + 1'b1) >> 1;
    assign factor = reciprocal(last);
    `STAGE(u_factor, 1, taken, factor, factor_q)

    for (genvar channel = 0; channel < 4; channel++) begin : g_channel
      logic [SumBits-1:0] sum, sum_q;
      logic [7:0] mean;
      assign sum  = (round_q == '0 ? half : sum_q) + SumBits'(round_i[32*unit+8*channel+:8]);
      assign mean = 8'((32'(sum_q) * 32'(factor_q)) >> ReciprocalBits);
      `STAGE(u_sum, 1, taken, sum, sum_q)
      `STAGE(u_mean, 1, advance, mean, texels_o[32*unit+8*channel+:8])
    end
  end

  `HANDSHAKE(u_texels_check, texels_valid_o, texels_ready_i, texels_o)
  `ASSERT(every_round_has_its_fragment, expected || !round_valid_i)
  `COVER(stalls_between_rounds, round_valid_i && !advance && round_q != '0)

endmodule
