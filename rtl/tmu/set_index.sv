// Says which set an address falls in: its line's key, modulo the number of sets. Combinational.
// The tiled key divides by the level's width, so it would need stages of its own to meet a clock.
module set_index #(
    parameter  int AddressBits = 25,
    parameter  int LineBytes   = 64,
    parameter  int Sets        = 32,
    parameter  int Index       = cache_pkg::IndexXor,
    parameter  int Split       = 0,
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    localparam int SetBits     = cache_pkg::bits_for(Sets)
) (
    input logic [31:0]     address_i,
    input tmu_pkg::level_t level_i,
    input logic [2:0]      element_log2_i,

    output logic [SetBits-1:0] set_o
);

  localparam int OffsetBits = $clog2(LineBytes);
  localparam int XorStride = 3;
  localparam bit Morton = LayoutOrder == layout_pkg::OrderMorton;

  // Moves bit 2n to bit n.
  function automatic logic [31:0] even_bits(input logic [31:0] value);
    even_bits = '0;
    for (int n = 0; n < 16; n++) even_bits[n] = value[2*n];
  endfunction

  // A line holds a block of elements. This interleaves the x and y of the block that begins with
  // element number `first` of the level.
  function automatic logic [31:0] block_number(input logic [31:0] first, input int side_log2,
                                               input logic [31:0] tiles_per_row, input int area_log2);
    logic [31:0] tile, in_tile, x, y;
    int width_log2, row_log2;
    tile = first >> (2 * side_log2);
    in_tile = first - (tile << (2 * side_log2));
    x = (tile % tiles_per_row) << side_log2;
    y = (tile / tiles_per_row) << side_log2;
    x = x | (Morton ? even_bits(in_tile) : in_tile & ~(32'hFFFFFFFF << side_log2));
    y = y | (Morton ? even_bits(in_tile >> 1) : in_tile >> side_log2);

    row_log2 = side_log2;
    for (int n = 0; n < layout_pkg::SideBits; n++) begin
      if (tiles_per_row[n]) row_log2 = n + side_log2;
    end
    if (area_log2 >= 2 * side_log2) begin  // whole tiles, side by side as far as the row goes
      width_log2 = area_log2 - side_log2 < row_log2 ? area_log2 - side_log2 : row_log2;
    end else if (Morton) begin
      width_log2 = (area_log2 + 1) / 2;
    end else begin
      width_log2 = area_log2 < side_log2 ? area_log2 : side_log2;
    end
    block_number = layout_pkg::spread(32'(16'(x >> width_log2))) |
        layout_pkg::spread(32'(16'(y >> (area_log2 - width_log2)))) << 1;
  endfunction

  // A line that reaches outside its level may serve another too, and must have one place for both.
  logic [31:0] line, offset, key;
  logic in_level;
  assign line = (address_i & ~(32'hFFFFFFFF << AddressBits)) >> OffsetBits;
  assign offset = (line << OffsetBits) - level_i.address;
  assign in_level = offset < level_i.bytes && offset + 32'(LineBytes) <= level_i.bytes;

  always_comb begin
    key = line;
    if (Index == cache_pkg::IndexXor) begin
      for (int shift = XorStride; shift < 32; shift = 2 * shift) key = key ^ (key >> shift);
    end
    if (Index == cache_pkg::IndexTiled && in_level) begin
      key = block_number(offset >> element_log2_i, 32'(level_i.tile_log2), 32'(level_i.tiles_per_row),
                         OffsetBits - 32'(element_log2_i)) + (level_i.address >> OffsetBits);
    end
    if (Split != 0 && in_level) key = {key[30:0], level_i.odd};
  end
  assign set_o = SetBits'(key % Sets);

endmodule
