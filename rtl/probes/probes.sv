// Anisotropic filtering, built round the TMUs. Without Anisotropic it is only wires.
//
//   fragments ─▶ probe_sequencer ─▶ rounds ─▶ (the TMUs) ─▶ filtered ─▶ probe_mean ─▶ texels
module probes #(
    parameter int Units       = 2,
    parameter int Fragments   = 48,  // the most that may be in the TMUs
    parameter int Anisotropic = 1
) (
    input logic clk_i,
    input logic rst_ni,

    // Fragments
    input  logic                                   fragment_valid_i,
    output logic                                   fragment_ready_o,
    input  logic [Units*tmu_pkg::RequestBits-1:0]  requests_i,
    input  logic [Units*tmu_pkg::ShadingBits-1:0]  shading_i,
    input  logic [Units*probe_pkg::NumberBits-1:0] last_probes_i,
    input  logic [Units*probe_pkg::StepBits-1:0]   probe_steps_i,

    // To the TMUs, and back
    output logic                                  round_valid_o,
    input  logic                                  round_ready_i,
    output logic [Units*tmu_pkg::RequestBits-1:0] requests_o,
    output logic [Units*tmu_pkg::ShadingBits-1:0] shading_o,
    input  logic                                  filtered_valid_i,
    output logic                                  filtered_ready_o,
    input  logic [Units*32-1:0]                   filtered_i,

    // Texels
    output logic                texels_valid_o,
    input  logic                texels_ready_i,
    output logic [Units*32-1:0] texels_o,
    output logic                empty_o
);

  if (Anisotropic != 0) begin : g_anisotropic
    logic room, begins;
    logic [Units*probe_pkg::NumberBits-1:0] last_probes;
    probe_sequencer #(
        .Units(Units)
    ) u_sequencer (
        .clk_i,
        .rst_ni,
        .fragment_valid_i,
        .fragment_ready_o,
        .requests_i,
        .shading_i,
        .last_probes_i,
        .probe_steps_i,
        .round_valid_o,
        .round_ready_i,
        .requests_o,
        .shading_o,
        .room_i       (room),
        .begins_o     (begins),
        .last_probes_o(last_probes)
    );

    probe_mean #(
        .Units    (Units),
        .Fragments(Fragments)
    ) u_mean (
        .clk_i,
        .rst_ni,
        .room_o       (room),
        .begins_i     (begins),
        .last_probes_i(last_probes),
        .empty_o,
        .round_valid_i(filtered_valid_i),
        .round_ready_o(filtered_ready_o),
        .round_i      (filtered_i),
        .texels_valid_o,
        .texels_ready_i,
        .texels_o
    );
  end else begin : g_isotropic
    logic unused_inputs;
    assign unused_inputs = ^{clk_i, rst_ni, last_probes_i, probe_steps_i};
    assign round_valid_o = fragment_valid_i;
    assign fragment_ready_o = round_ready_i;
    assign requests_o = requests_i;
    assign shading_o = shading_i;
    assign texels_valid_o = filtered_valid_i;
    assign filtered_ready_o = texels_ready_i;
    assign texels_o = filtered_i;
    assign empty_o = 1'b1;
  end

endmodule
