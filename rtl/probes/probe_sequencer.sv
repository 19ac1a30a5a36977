// Gives a fragment's probes to the TMUs, one round a cycle, as if each round were a fragment. There
// is no latency: the fragment stays on offer until its last round is taken. A unit that has run out
// of probes is disabled for the remaining rounds, and so gives 0.
`include "checks.svh"

module probe_sequencer #(
    parameter int Units = 2
) (
    input logic clk_i,
    input logic rst_ni,

    // Fragments. Each request is that of the first probe.
    input  logic                                   fragment_valid_i,
    output logic                                   fragment_ready_o,
    input  logic [Units*tmu_pkg::RequestBits-1:0]  requests_i,
    input  logic [Units*tmu_pkg::ShadingBits-1:0]  shading_i,
    input  logic [Units*probe_pkg::NumberBits-1:0] last_probes_i,
    input  logic [Units*probe_pkg::StepBits-1:0]   probe_steps_i,

    // Rounds of probes
    output logic                                  round_valid_o,
    input  logic                                  round_ready_i,
    output logic [Units*tmu_pkg::RequestBits-1:0] requests_o,
    output logic [Units*tmu_pkg::ShadingBits-1:0] shading_o,

    // With a fragment's first round, what probe_mean must know of it
    input  logic                                   room_i,
    output logic                                   begins_o,
    output logic [Units*probe_pkg::NumberBits-1:0] last_probes_o
);

  localparam int NumberBits = probe_pkg::NumberBits;

  logic [NumberBits-1:0] round_q;
  logic [Units-1:0] has_more;
  logic first, taken;
  assign first = round_q == '0;
  assign round_valid_o = fragment_valid_i && (room_i || !first);
  assign taken = round_valid_o && round_ready_i;
  assign begins_o = taken && first;
  assign fragment_ready_o = fragment_valid_i ? taken && has_more == '0 : round_ready_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) round_q <= '0;
    else if (taken) round_q <= has_more == '0 ? '0 : round_q + 1'b1;
  end

  for (genvar unit = 0; unit < Units; unit++) begin : g_unit
    probe_stepper u_stepper (
        .clk_i,
        .request_i   (requests_i[unit*tmu_pkg::RequestBits+:tmu_pkg::RequestBits]),
        .shading_i   (shading_i[unit*tmu_pkg::ShadingBits+:tmu_pkg::ShadingBits]),
        .last_probe_i(last_probes_i[unit*NumberBits+:NumberBits]),
        .step_i      (probe_steps_i[unit*probe_pkg::StepBits+:probe_pkg::StepBits]),
        .round_i     (round_q),
        .taken_i     (taken),
        .request_o   (requests_o[unit*tmu_pkg::RequestBits+:tmu_pkg::RequestBits]),
        .shading_o   (shading_o[unit*tmu_pkg::ShadingBits+:tmu_pkg::ShadingBits]),
        .last_probe_o(last_probes_o[unit*NumberBits+:NumberBits]),
        .has_more_o  (has_more[unit])
    );
  end

  `HANDSHAKE(u_fragment_check, fragment_valid_i, fragment_ready_o, {last_probes_i, probe_steps_i})
  `COVER(every_probe, taken && &round_q)
  `COVER(stalls_between_rounds, round_valid_o && !round_ready_i && !first)

endmodule
