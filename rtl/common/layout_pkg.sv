// Where the elements of a level lie: the Layout section of docs/sampling.md. The element at
// (x, y, z) is number column_term(x) + row_term(y) + z * slice_elements.
package layout_pkg;

  localparam int OrderLinear = 0;
  localparam int OrderBlocked = 1;
  localparam int OrderMorton = 2;

  // Enough for 4096 elements and a border.
  localparam int SideBits = 13;
  typedef logic [SideBits-1:0] side_t;

  // log2 of the side of a tile, in a level of width by height elements.
  function automatic logic [3:0] tile_log2(input int order, input int block_log2,
                                           input side_t width, input side_t height);
    side_t shorter;
    int wanted;
    shorter = width < height ? width : height;
    wanted = order == OrderBlocked ? block_log2 : 3;
    tile_log2 = '0;
    for (int k = 0; k < SideBits - 1; k++) begin
      if (order == OrderMorton && k >= 3 && ((width | height) & SideBits'((2 << k) - 1)) == '0) begin
        wanted = k + 1;
      end
      if (order != OrderLinear && k < wanted && shorter > SideBits'(1 << k)) tile_log2 = 4'(k + 1);
    end
  endfunction

  function automatic logic [SideBits-1:0] tiles_over(input side_t elements, input logic [3:0] k);
    tiles_over = SideBits'((32'(elements) + ~(~32'd0 << k)) >> k);
  endfunction

  function automatic logic [31:0] within_tile(input side_t place, input logic [3:0] k);
    within_tile = 32'(place) & ~(~32'd0 << k);
  endfunction

  // Moves bit n of a 16-bit value to bit 2n.
  function automatic logic [31:0] spread(input logic [31:0] value);
    spread = (value | value << 8) & 32'h00FF00FF;
    spread = (spread | spread << 4) & 32'h0F0F0F0F;
    spread = (spread | spread << 2) & 32'h33333333;
    spread = (spread | spread << 1) & 32'h55555555;
  endfunction

  function automatic logic [31:0] column_term(input int order, input logic [3:0] k, input side_t x);
    column_term = (32'(x) >> k << {k, 1'b0}) |
        (order == OrderMorton ? spread(within_tile(x, k)) : within_tile(x, k));
  endfunction

  function automatic logic [31:0] row_term(input int order, input logic [3:0] k,
                                           input side_t tiles_wide, input side_t y);
    row_term = ((32'(y) >> k) * 32'(tiles_wide) << {k, 1'b0}) |
        (order == OrderMorton ? spread(within_tile(y, k)) << 1 : within_tile(y, k) << k);
  endfunction

  function automatic logic [31:0] slice_elements(input logic [3:0] k, input side_t tiles_wide,
                                                 input side_t tiles_high);
    slice_elements = 32'(tiles_wide) * 32'(tiles_high) << {k, 1'b0};
  endfunction

endpackage
