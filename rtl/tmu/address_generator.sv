// From a request to its footprints, one a cycle, at a latency of tmu_pkg::address_latency.
//
//   request ─┬▶ lod ──┬▶ footprint_sequencer ─┬▶ wrap ─────────┬▶ footprint_address ─▶ footprint
//            └▶ fold ─┘                       └▶ level_layout ─┘
//
// A request is taken exactly when a gap, or the last footprint of another, leaves. So gaps between
// requests survive, and TMUs whose footprints end together take their requests together.
`include "checks.svh"
`include "stages.svh"

module address_generator #(
    parameter int FractionBits = 8,
    parameter int LayoutOrder  = layout_pkg::OrderBlocked,
    parameter int BlockLog2    = 2,
    parameter int Pipelined    = 1
) (
    input logic clk_i,
    input logic rst_ni,

    // Requests, with the sampler registers
    input  logic                             request_valid_i,
    output logic                             request_ready_o,
    input  tmu_pkg::request_t                request_i,
    input  tmu_pkg::volume_t                 volume_i,
    input  tmu_pkg::lod_t                    lod_i,
    input  tmu_pkg::geometry_t               geometry_i,
    input  tmu_pkg::shading_t                shading_i,
    input  logic [32*tmu_pkg::MaxLevels-1:0] level_addresses_i,

    // Footprints
    output logic                           footprint_valid_o,
    input  logic                           footprint_ready_i,
    output logic [32*tmu_pkg::Corners-1:0] addresses_o,
    output tmu_pkg::level_t                level_o,
    output tmu_pkg::blend_t                blend_o,
    output tmu_pkg::shading_t              shading_o
);

  localparam int LodCycles = 1 + Pipelined;
  localparam int WrapCycles = 1 + 2 * Pipelined;
  localparam int AddressCycles = 1 + Pipelined;
  localparam int Depth = WrapCycles + AddressCycles;
  localparam int Axes = 3;
  localparam int SideBits = layout_pkg::SideBits;

  // Samples move at request_ready_o, and footprints at `advance`.
  logic advance;
  assign advance = !footprint_valid_o || footprint_ready_i;
  assign request_ready_o = !footprint_valid_o || (footprint_ready_i && blend_o.last);

  logic chosen, chosen_linear;
  logic [3:0] chosen_level;
  tmu_pkg::weight_t chosen_weight;
  logic [31:0] chosen_fine, chosen_coarse;
  lod #(
      .FractionBits(FractionBits),
      .Pipelined   (Pipelined)
  ) u_lod (
      .clk_i,
      .rst_ni,
      .advance_i       (request_ready_o),
      .valid_i         (request_valid_i),
      .rho_squared_i   (request_i.rho_squared),
      .lod_i,
      .addresses_i     (level_addresses_i),
      .valid_o         (chosen),
      .level_o         (chosen_level),
      .weight_o        (chosen_weight),
      .linear_o        (chosen_linear),
      .fine_address_o  (chosen_fine),
      .coarse_address_o(chosen_coarse)
  );

  // A vector with a value for each axis holds s, t and r, with s lowest.
  logic [3*Axes-1:0] asked_modes;
  logic [32*Axes-1:0] asked, coordinates, coordinates_q;
  assign asked_modes = {volume_i.wrap_r, geometry_i.wrap_t, geometry_i.wrap_s};
  assign asked = {volume_i.r, request_i.t, request_i.s};
  for (genvar axis = 0; axis < Axes; axis++) begin : g_fold
    fold u_fold (
        .mode_i      (asked_modes[3*axis+:3]),
        .in_texels_i (geometry_i.rectangle),
        .coordinate_i(asked[32*axis+:32]),
        .coordinate_o(coordinates[32*axis+:32])
    );
  end

  logic [SideBits+2:0] r_axis, r_axis_q;
  logic is_volume, is_volume_q;
  tmu_pkg::geometry_t geometry_q;
  tmu_pkg::shading_t shading_q;
  upload_pkg::storage_t storage_q;
  logic [43:0] unused_fields;
  assign {is_volume, r_axis} = {volume_i.enabled, volume_i.wrap_r, volume_i.depth};
  `STAGE(u_request, LodCycles, request_ready_o,
         {coordinates, is_volume, r_axis, geometry_i, shading_i},
         {coordinates_q, is_volume_q, r_axis_q, geometry_q, shading_q})
  `STAGE(u_shading, Depth, request_ready_o, shading_q, shading_o)
  assign storage_q = shading_q.storage;
  assign unused_fields = {storage_q.shifts, storage_q.widths};

  logic valid, coarse, far, last;
  tmu_pkg::sample_t sample;
  footprint_sequencer #(
      .Width(tmu_pkg::SampleBits),
      .Depth(Depth)
  ) u_sequencer (
      .clk_i,
      .rst_ni,
      .advance_i(advance),
      .retire_i(request_ready_o),
      .valid_i(chosen),
      .two_levels_i(shading_q.enabled && chosen_weight != '0),
      .two_slices_i(shading_q.enabled && is_volume_q && chosen_linear),
      .sample_i({
        upload_pkg::is_compressed(storage_q.codec),
        storage_q.element_log2,
        chosen_linear,
        chosen_weight,
        chosen_level,
        chosen_coarse,
        chosen_fine,
        geometry_q,
        is_volume_q,
        r_axis_q,
        coordinates_q
      }),
      .valid_o(valid),
      .coarse_o(coarse),
      .far_o(far),
      .last_o(last),
      .sample_o(sample)
  );

  tmu_pkg::geometry_t geometry;
  logic [Axes-1:0] exists;
  logic [3*Axes-1:0] modes;
  logic [32*Axes-1:0] places;
  logic [SideBits*Axes-1:0] base_sizes, sizes;
  logic [tmu_pkg::TapsBits*Axes-1:0] taps;
  assign geometry = sample.geometry;
  assign exists = {sample.is_volume, !geometry.one_row, 1'b1};
  assign modes = {sample.wrap_r, geometry.wrap_t, geometry.wrap_s};
  assign places = sample.coordinates;
  assign base_sizes = {sample.depth, geometry.height, geometry.width};

  for (genvar axis = 0; axis < Axes; axis++) begin : g_axis
    layout_pkg::side_t halved;
    assign halved = base_sizes[SideBits*axis+:SideBits] >> sample.level >> coarse;
    assign sizes[SideBits*axis+:SideBits] = exists[axis] && halved != '0 ? halved : SideBits'(1);

    wrap #(
        .FractionBits(FractionBits),
        .Pipelined   (Pipelined)
    ) u_wrap (
        .clk_i,
        .advance_i   (advance),
        .exists_i    (exists[axis]),
        .size_i      (sizes[SideBits*axis+:SideBits]),
        .border_i    (geometry.border),
        .in_texels_i (geometry.rectangle),
        .mode_i      (modes[3*axis+:3]),
        .linear_i    (sample.linear),
        .coordinate_i(places[32*axis+:32]),
        .taps_o      (taps[tmu_pkg::TapsBits*axis+:tmu_pkg::TapsBits])
    );
  end

  logic [3:0] tile_log2;
  layout_pkg::side_t tiles_per_row, slices;
  logic [31:0] slice_elements;
  logic odd;
  level_layout #(
      .LayoutOrder(LayoutOrder),
      .BlockLog2  (BlockLog2),
      .Pipelined  (Pipelined)
  ) u_layout (
      .clk_i,
      .advance_i       (advance),
      .width_i         (sizes[0+:SideBits]),
      .height_i        (sizes[SideBits+:SideBits]),
      .depth_i         (sizes[2*SideBits+:SideBits]),
      .borders_i       (geometry.border ? exists : '0),
      .compressed_i    (sample.compressed),
      .tile_log2_o     (tile_log2),
      .tiles_per_row_o (tiles_per_row),
      .slice_elements_o(slice_elements),
      .slices_o        (slices),
      .odd_o           (odd)
  );

  logic [31:0] address, address_q;
  tmu_pkg::weight_t level_weight, level_weight_q;
  logic [2:0] element_log2, element_log2_q;
  logic compressed, compressed_q, far_q, last_q;
  assign address = coarse ? sample.coarse_address : sample.fine_address;
  assign level_weight = coarse ? sample.level_weight : '0;
  assign {compressed, element_log2} = {sample.compressed, sample.element_log2};
  `STAGE(u_level, WrapCycles, advance, {address, level_weight, element_log2, compressed, far, last},
         {address_q, level_weight_q, element_log2_q, compressed_q, far_q, last_q})

  tmu_pkg::taps_t s, t, r;
  assign {r, t, s} = taps;
  footprint_address #(
      .LayoutOrder(LayoutOrder),
      .Pipelined  (Pipelined)
  ) u_corners (
      .clk_i,
      .advance_i       (advance),
      .address_i       (address_q),
      .compressed_i    (compressed_q),
      .element_log2_i  (element_log2_q),
      .tile_log2_i     (tile_log2),
      .tiles_per_row_i (tiles_per_row),
      .slice_elements_i(slice_elements),
      .slices_i        (slices),
      .odd_i           (odd),
      .columns_i       ({s.second, s.first}),
      .rows_i          ({t.second, t.first}),
      .slice_i         (far_q ? r.second : r.first),
      .addresses_o,
      .level_o
  );

  tmu_pkg::blend_t blend;
  assign blend.last = last_q;
  assign blend.level_weight = far_q ? r.weight : level_weight_q;
  assign blend.t_weight = t.weight;
  assign blend.s_weight = s.weight;
  assign blend.outside = {2{s.second_outside, s.first_outside}} |
      {{2{t.second_outside}}, {2{t.first_outside}}} |
      {4{far_q ? r.second_outside : r.first_outside}};
  assign blend.block_rows = {2'(t.second), 2'(t.first)};
  assign blend.block_columns = {2'(s.second), 2'(s.first)};
  `STAGE(u_blend, AddressCycles, advance, blend, blend_o)
  `VALID_STAGE(u_valid, Depth, advance, valid, footprint_valid_o)

  `HANDSHAKE(u_request_check, request_valid_i, request_ready_o, request_i)
  `HANDSHAKE(u_footprint_check, footprint_valid_o, footprint_ready_i,
             {addresses_o, level_o, blend_o, shading_o})
  `ASSERT(latency_is_as_stated, LodCycles + Depth == tmu_pkg::address_latency(Pipelined))
  `COVER(stalls_between_levels, footprint_valid_o && !blend_o.last && !footprint_ready_i)
  `COVER(wholly_outside, footprint_valid_o && &blend_o.outside)
  `COVER(rectangle, valid && geometry.rectangle)
  `COVER(four_footprints, valid && coarse && far)

endmodule
