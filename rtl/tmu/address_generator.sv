// From a request to its footprints.
//
//   request ─▶ lod ─▶ wrap ─▶ footprint_address ─▶ footprint
//
// One footprint a cycle, latency 3. The stages stall together, so gaps between requests survive.
`include "checks.svh"

module address_generator #(
    parameter int FractionBits = 8,
    parameter int LayoutOrder  = layout_pkg::OrderBlocked,
    parameter int BlockLog2    = 2
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic                             request_valid_i,
    output logic                             request_ready_o,
    input  tmu_pkg::request_t                request_i,
    input  tmu_pkg::lod_t                    lod_i,
    input  tmu_pkg::geometry_t               geometry_i,
    input  tmu_pkg::shading_t                shading_i,
    input  logic [32*tmu_pkg::MaxLevels-1:0] level_addresses_i,

    output logic              footprint_valid_o,
    input  logic              footprint_ready_i,
    output logic [127:0]      addresses_o,
    output tmu_pkg::blend_t   blend_o,
    output tmu_pkg::shading_t shading_o
);

  logic level_valid, level_ready, linear;
  logic [3:0] level;
  logic [7:0] level_weight;
  logic [31:0] fine_address, coarse_address;
  lod #(
      .FractionBits(FractionBits)
  ) u_lod (
      .clk_i,
      .rst_ni,
      .valid_i         (request_valid_i),
      .ready_o         (request_ready_o),
      .rho_squared_i   (request_i.rho_squared),
      .lod_i,
      .addresses_i     (level_addresses_i),
      .valid_o         (level_valid),
      .ready_i         (level_ready),
      .level_o         (level),
      .weight_o        (level_weight),
      .linear_o        (linear),
      .fine_address_o  (fine_address),
      .coarse_address_o(coarse_address)
  );

  logic [31:0] s_q, t_q;
  tmu_pkg::geometry_t geometry_q;
  tmu_pkg::shading_t level_shading_q;
  always_ff @(posedge clk_i) begin
    if (request_valid_i && request_ready_o) begin
      s_q <= request_i.s;
      t_q <= request_i.t;
      geometry_q <= geometry_i;
      level_shading_q <= shading_i;
    end
  end

  logic taps_valid, taps_ready, trilinear;
  tmu_pkg::taps_t fine, coarse;
  assign trilinear = level_shading_q.enabled && level_weight != '0;
  wrap #(
      .FractionBits(FractionBits)
  ) u_wrap (
      .clk_i,
      .rst_ni,
      .valid_i         (level_valid),
      .ready_o         (level_ready),
      .reads_fine_i    (level_shading_q.enabled),
      .reads_coarse_i  (trilinear),
      .geometry_i      (geometry_q),
      .s_i             (s_q),
      .t_i             (t_q),
      .level_i         (level),
      .linear_i        (linear),
      .fine_address_i  (fine_address),
      .coarse_address_i(coarse_address),
      .valid_o         (taps_valid),
      .ready_i         (taps_ready),
      .fine_o          (fine),
      .coarse_o        (coarse)
  );

  logic [7:0] level_weight_q;
  tmu_pkg::shading_t taps_shading_q;
  always_ff @(posedge clk_i) begin
    if (level_valid && level_ready) begin
      level_weight_q <= trilinear ? level_weight : '0;
      taps_shading_q <= level_shading_q;
    end
  end

  footprint_address #(
      .LayoutOrder(LayoutOrder),
      .BlockLog2  (BlockLog2)
  ) u_address (
      .clk_i,
      .rst_ni,
      .valid_i       (taps_valid),
      .ready_o       (taps_ready),
      .fine_i        (fine),
      .coarse_i      (coarse),
      .level_weight_i(level_weight_q),
      .shading_i     (taps_shading_q),
      .valid_o       (footprint_valid_o),
      .ready_i       (footprint_ready_i),
      .addresses_o,
      .blend_o,
      .shading_o
  );

  `HANDSHAKE(u_request_check, request_valid_i, request_ready_o, request_i)

endmodule
