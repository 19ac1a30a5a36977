// Turns a sample's taps into the addresses of a footprint, and then of the next level's if it has
// one. One footprint a cycle, latency 1.
`include "checks.svh"

module footprint_address #(
    parameter int LayoutOrder = layout_pkg::OrderBlocked,
    parameter int BlockLog2   = 2
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic              valid_i,
    output logic              ready_o,
    input  tmu_pkg::taps_t    fine_i,
    input  tmu_pkg::taps_t    coarse_i,
    input  logic [7:0]        level_weight_i,
    input  tmu_pkg::shading_t shading_i,

    output logic              valid_o,
    input  logic              ready_i,
    output logic [127:0]      addresses_o,  // lower left, lower right, upper left, upper right
    output tmu_pkg::blend_t   blend_o,
    output tmu_pkg::shading_t shading_o
);

  logic second;  // the fragment's coarse footprint is next
  logic [7:0] level_weight_q;
  tmu_pkg::taps_t coarse_q, taps;
  upload_pkg::storage_t storage;
  logic [43:0] unused_fields;
  assign second = valid_o && !blend_o.last;
  assign taps = second ? coarse_q : fine_i;
  assign storage = second ? shading_o.storage : shading_i.storage;
  assign unused_fields = {storage.shifts, storage.widths};

  function automatic logic [12:0] element_of(input logic [12:0] texel);
    element_of = storage.codec == upload_pkg::CodecFields ? texel : texel >> 2;
  endfunction

  function automatic logic [127:0] corners(input logic [25:0] columns, input logic [25:0] rows);
    logic [12:0] width;
    logic [3:0] k;
    logic [31:0] left, right, lower, upper;
    width = element_of(taps.width - 13'd1) + 13'd1;
    k = layout_pkg::tile_log2(LayoutOrder, BlockLog2, width,
                              element_of(taps.height - 13'd1) + 13'd1);
    left = layout_pkg::column_term(LayoutOrder, k, element_of(columns[12:0]));
    right = layout_pkg::column_term(LayoutOrder, k, element_of(columns[25:13]));
    lower = layout_pkg::row_term(LayoutOrder, k, width, element_of(rows[12:0]));
    upper = layout_pkg::row_term(LayoutOrder, k, width, element_of(rows[25:13]));
    corners = {
      taps.address + ((upper + right) << storage.element_log2),
      taps.address + ((upper + left) << storage.element_log2),
      taps.address + ((lower + right) << storage.element_log2),
      taps.address + ((lower + left) << storage.element_log2)
    };
  endfunction

  logic starts;
  assign ready_o = !valid_o || (ready_i && blend_o.last);
  assign starts  = valid_i && ready_o;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) valid_o <= 1'b0;
    else if (ready_o) valid_o <= valid_i;
  end

  always_ff @(posedge clk_i) begin
    if (starts) begin
      shading_o <= shading_i;
      level_weight_q <= level_weight_i;
      coarse_q <= coarse_i;
    end
    if (starts || (second && ready_i)) begin
      if (second || shading_i.enabled) addresses_o <= corners(taps.columns, taps.rows);
      blend_o <= {
        second || level_weight_i == '0,
        second ? level_weight_q : 8'd0,
        taps.t_weight,
        taps.s_weight,
        {2{taps.s_outside}} | {{2{taps.t_outside[1]}}, {2{taps.t_outside[0]}}},
        taps.rows[14:13],
        taps.rows[1:0],
        taps.columns[14:13],
        taps.columns[1:0]
      };
    end
  end

  `HANDSHAKE(u_output_check, valid_o, ready_i, {addresses_o, blend_o})
  `COVER(stalls_between_levels, second && !ready_i)

endmodule
