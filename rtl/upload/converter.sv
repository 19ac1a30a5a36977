// Raw pixels to storage elements by the fixed-point rule of docs/formats.md. Latency 5; one pixel
// a cycle. The whole pipeline stalls together.
//
//   scale_bias (3) ─▶ pixel_map (1) ─▶ round and place (1)
//      index_shift ─┘
`include "checks.svh"

module converter (
    input logic clk_i,
    input logic rst_ni,

    // Steady while pixels are inside.
    input logic                  raw_i,
    input logic [3:0]            format_i,
    input logic [4:0]            type_i,
    input logic [23:0]           storage_shifts_i,
    input logic [19:0]           storage_widths_i,
    input upload_pkg::transfer_t transfer_i,

    input logic                   map_valid_i,
    input upload_pkg::map_entry_t map_i,

    input  logic              pixel_valid_i,
    output logic              pixel_ready_o,
    input  logic [127:0]      pixel_i,
    input  upload_pkg::ends_t pixel_ends_i,

    output logic              element_valid_o,
    input  logic              element_ready_i,
    output logic [127:0]      element_o,
    output upload_pkg::ends_t element_ends_o
);

  localparam int Stages = 5;

  logic advance;
  logic [Stages-1:0] valid_q;
  logic [3*Stages-1:0] ends_q;
  assign advance = !element_valid_o || element_ready_i;
  assign pixel_ready_o = advance;
  assign element_valid_o = valid_q[Stages-1];
  assign element_ends_o = ends_q[3*Stages-1-:3];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) valid_q <= '0;
    else if (advance) valid_q <= {valid_q[Stages-2:0], pixel_valid_i};
  end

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
  logic [127:0] pixel1_q, pixel2_q, pixel3_q, pixel4_q;
  logic [7:0] index;
  index_shift u_index (
      .type_i,
      .raw_i   (pixel3_q[31:0]),
      .shift_i (transfer_i.index_shift),
      .offset_i(transfer_i.index_offset),
      .index_o (index)
  );

  localparam logic signed [49:0] One = 50'sd1 << 32;
  logic signed [49:0] entry;
  logic [32:0] clamped_entry;
  float_to_fixed u_entry (
      .float_i(map_i.value),
      .fixed_o(entry)
  );
  assign clamped_entry = entry < 0 ? '0 : 33'(entry > One ? One : entry);

  logic [127:0] scales, biases;
  logic [255:0] placed;
  assign scales = transfer_i.scales;
  assign biases = transfer_i.biases;

  for (genvar channel = 0; channel < 4; channel++) begin : g_channel
    logic [32:0] scaled, mapped;

    scale_bias #(
        .AbsentIsOne(channel == 3)
    ) u_scale_bias (
        .clk_i,
        .advance_i(advance),
        .type_i,
        .width_i  (widths[6*channel+:6]),
        .scale_i  (scales[32*channel+:32]),
        .bias_i   (biases[32*channel+:32]),
        .raw_i    (pixel_i[32*channel+:32]),
        .unit_o   (scaled)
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

    // Luminance and intensity show R's field in other channels too, and only R is stored in it.
    logic [5:0] shift;
    logic [4:0] width;
    logic [15:0] rounded;
    logic repeats_red;
    assign shift = storage_shifts_i[6*channel+:6];
    assign width = storage_widths_i[5*channel+:5];
    assign repeats_red = channel != 0 && shift == '0 && storage_widths_i[4:0] != '0;
    assign rounded = 16'(((48'(mapped) << width) - 48'(mapped) + 48'h80000000) >> 32);
    assign placed[64*channel+:64] = repeats_red ? '0 : 64'(rounded) << shift;
  end

  logic [63:0] converted;
  assign converted = placed[63:0] | placed[127:64] | placed[191:128] | placed[255:192];

  always_ff @(posedge clk_i) begin
    if (advance) begin
      ends_q <= {ends_q[3*Stages-4:0], pixel_ends_i};
      pixel1_q <= pixel_i;
      pixel2_q <= pixel1_q;
      pixel3_q <= pixel2_q;
      pixel4_q <= pixel3_q;
      element_o <= raw_i ? pixel4_q : 128'(converted);
    end
  end

  `HANDSHAKE(u_element_check, element_valid_o, element_ready_i, {element_o, element_ends_o})
  `COVER(stalls_while_full, valid_q == '1 && !advance)
  `COVER(looks_up_an_index, valid_q[3] && !raw_i && format_i == upload_pkg::FormatIndex)
  `COVER(maps_a_float, valid_q[3] && transfer_i.map_colour && type_i == upload_pkg::TypeFloat)

endmodule
