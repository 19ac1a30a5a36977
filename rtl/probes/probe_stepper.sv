// One unit's place in its row of probes. Latency 0.
module probe_stepper (
    input logic clk_i,

    // The fragment on offer. Its request is that of the first probe.
    input tmu_pkg::request_t                request_i,
    input tmu_pkg::shading_t                shading_i,
    input logic [probe_pkg::NumberBits-1:0] last_probe_i,
    input probe_pkg::step_t                 step_i,

    // This round
    input  logic [probe_pkg::NumberBits-1:0] round_i,
    input  logic                             taken_i,
    output tmu_pkg::request_t                request_o,
    output tmu_pkg::shading_t                shading_o,
    output logic [probe_pkg::NumberBits-1:0] last_probe_o,  // 0 if the unit is not enabled
    output logic                             has_more_o
);

  logic [31:0] s, t, next_s_q, next_t_q;
  logic enabled;
  assign s = round_i == '0 ? request_i.s : next_s_q;
  assign t = round_i == '0 ? request_i.t : next_t_q;
  assign last_probe_o = shading_i.enabled ? last_probe_i : '0;
  assign enabled = shading_i.enabled && round_i <= last_probe_i;
  assign has_more_o = round_i < last_probe_o;
  assign request_o = {request_i.rho_squared, t, s};
  assign shading_o = {enabled, shading_i[tmu_pkg::ShadingBits-2:0]};  // `enabled` is the top bit

  always_ff @(posedge clk_i) begin
    if (taken_i) {next_t_q, next_s_q} <= {t + step_i.t, s + step_i.s};
  end

endmodule
