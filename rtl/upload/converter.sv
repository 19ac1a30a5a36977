// Raw pixels to storage elements by the fixed-point rule of docs/formats.md. One pixel a cycle, and
// the stages stall together. Latency 5 + 2 * Pipelined.
//
//   pixel ─▶ scale_bias ━━━┅▶ pixel_map ━┅▶ place_field ━▶ element
//        └━━━▶ index_shift ┅┘
//
// Each ━ is a register, and each ┅ is one when Pipelined.
`include "checks.svh"
`include "stages.svh"

module converter #(
    parameter int Pipelined = 1
) (
    input logic clk_i,
    input logic rst_ni,

    // The conversion, steady while pixels are inside
    input logic                  raw_i,
    input logic [3:0]            format_i,
    input logic [4:0]            type_i,
    input logic [23:0]           storage_shifts_i,
    input logic [19:0]           storage_widths_i,
    input upload_pkg::transfer_t transfer_i,

    // An entry of a pixel map, between uploads
    input logic                   map_valid_i,
    input upload_pkg::map_entry_t map_i,

    // Pixels
    input  logic              pixel_valid_i,
    output logic              pixel_ready_o,
    input  upload_pkg::word_t pixel_i,
    input  upload_pkg::ends_t pixel_ends_i,

    // Elements
    output logic              element_valid_o,
    input  logic              element_ready_i,
    output upload_pkg::word_t element_o,
    output upload_pkg::ends_t element_ends_o
);

  localparam int Latency = 5 + 2 * Pipelined;
  localparam int BeforeIndex = 3;
  localparam int FieldsBits = upload_pkg::FieldsBits;
  localparam int Alpha = 3;

  logic advance;
  assign advance = !element_valid_o || element_ready_i;
  assign pixel_ready_o = advance;
  `VALID_STAGE(u_valid, Latency, advance, pixel_valid_i, element_valid_o)
  `STAGE(u_ends, Latency, advance, pixel_ends_i, element_ends_o)

  logic [23:0] widths;
  logic [2:0] unused_datum_bytes;
  logic [4:0] unused_pixel_bytes;
  logic [27:0] unused_shifts;
  pixel_layout u_layout (
      .format_i,
      .type_i,
      .datum_bytes_o(unused_datum_bytes),
      .pixel_bytes_o(unused_pixel_bytes),
      .shifts_o     (unused_shifts),
      .widths_o     (widths)
  );

  // The pixel itself keeps pace, for an index and for elements that pass unchanged.
  upload_pkg::word_t early_pixel_q, late_pixel_q;
  `STAGE(u_early, BeforeIndex, advance, pixel_i, early_pixel_q)
  `STAGE(u_late, Latency - 1 - BeforeIndex, advance, early_pixel_q, late_pixel_q)

  logic [7:0] index;
  index_shift #(
      .Pipelined(Pipelined)
  ) u_index (
      .clk_i,
      .advance_i(advance),
      .type_i,
      .shift_i  (transfer_i.index_shift),
      .offset_i (transfer_i.index_offset),
      .raw_i    (early_pixel_q[31:0]),
      .index_o  (index)
  );

  upload_pkg::fixed_t entry;
  upload_pkg::unit_t clamped_entry;
  float_to_fixed u_entry (
      .float_i(map_i.value),
      .fixed_o(entry)
  );
  assign clamped_entry = upload_pkg::clamp_to_unit(entry);

  upload_pkg::word_t scales, biases;
  logic [upload_pkg::Channels*FieldsBits-1:0] placed;
  assign scales = transfer_i.scales;
  assign biases = transfer_i.biases;

  for (genvar channel = 0; channel < upload_pkg::Channels; channel++) begin : g_channel
    upload_pkg::unit_t scaled, mapped, mapped_q;

    scale_bias #(
        .Pipelined(Pipelined)
    ) u_scale_bias (
        .clk_i,
        .advance_i      (advance),
        .type_i,
        .width_i        (widths[6*channel+:6]),
        .absent_is_one_i(channel == Alpha),
        .scale_i        (scales[32*channel+:32]),
        .bias_i         (biases[32*channel+:32]),
        .raw_i          (pixel_i[32*channel+:32]),
        .unit_o         (scaled)
    );

    pixel_map u_map (
        .clk_i,
        .rst_ni,
        .advance_i    (advance),
        .load_i       (map_valid_i && map_i.channel == 2'(channel)),
        .load_colour_i(map_i.colour),
        .load_index_i (map_i.index),
        .load_unit_i  (clamped_entry),
        .from_index_i (format_i == upload_pkg::FormatIndex),
        .map_colour_i (transfer_i.map_colour),
        .index_i      (index),
        .unit_i       (scaled),
        .unit_o       (mapped)
    );
    `STAGE(u_mapped, Pipelined, advance, mapped, mapped_q)

    // Luminance and intensity show R's field in other channels too, and only R is stored in it.
    logic [5:0] shift;
    logic repeats_red;
    assign shift = storage_shifts_i[6*channel+:6];
    assign repeats_red = channel != 0 && shift == '0 && storage_widths_i[4:0] != '0;
    place_field u_place (
        .unit_i  (mapped_q),
        .shift_i (shift),
        .width_i (repeats_red ? '0 : storage_widths_i[5*channel+:5]),
        .placed_o(placed[FieldsBits*channel+:FieldsBits])
    );
  end

  upload_pkg::word_t converted, element;
  always_comb begin
    converted = '0;
    for (int channel = 0; channel < upload_pkg::Channels; channel++) begin
      converted = converted | upload_pkg::WordBits'(placed[FieldsBits*channel+:FieldsBits]);
    end
  end
  assign element = raw_i ? late_pixel_q : converted;
  `STAGE(u_element, 1, advance, element, element_o)

  `HANDSHAKE(u_element_check, element_valid_o, element_ready_i, {element_o, element_ends_o})
  `COVER(stalls_its_source, pixel_valid_i && !advance)
  `COVER(looks_up_an_index, element_valid_o && !raw_i && format_i == upload_pkg::FormatIndex)
  `COVER(maps_a_float, element_valid_o && transfer_i.map_colour && type_i == upload_pkg::TypeFloat)

endmodule
