// A texture mapping unit.
//
//   request ─▶ address_generator ─▶ texture_cache ─▶ filter ─▶ texel
//
// A sample takes a cycle for each of its footprints. When all hit, the cache adds 2 cycles to the
// latencies that tmu_pkg states.
module tmu #(
    parameter  int AddressBits   = 25,
    parameter  int FractionBits  = 8,
    parameter  int LayoutOrder   = layout_pkg::OrderBlocked,
    parameter  int BlockLog2     = 2,
    parameter  int CacheBytes    = 8192,
    parameter  int Ways          = 4,
    parameter  int LineBytes     = 64,
    parameter  int Policy        = 0,
    parameter  int Index         = cache_pkg::IndexModulo,
    parameter  int Split         = 0,
    parameter  int PrefetchDepth = 32,
    parameter  int MissQueue     = 8,
    parameter  int MemoryWidth   = 16,
    parameter  int Interleaved   = 0,
    parameter  int Pipelined     = 1,
    localparam int OrderBits     = $clog2(PrefetchDepth + 1) + 1,
    localparam int ReadBits      = Interleaved != 0 ? 128 : 32,
    localparam int BeatBytes     = Interleaved != 0 ? 64 : MemoryWidth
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

    // An entry of the palette, while no fragment is in flight
    input logic                    palette_valid_i,
    input tmu_pkg::palette_entry_t palette_i,

    // Texels
    output logic        texel_valid_o,
    input  logic        texel_ready_i,
    output logic [31:0] texel_o,

    // Reads of texture memory, and their beats
    output logic                   read_valid_o,
    input  logic                   read_ready_i,
    output logic [ReadBits-1:0]    read_address_o,
    output logic [OrderBits-1:0]   read_order_o,
    output logic [2:0]             read_size_o,
    input  logic                   beat_valid_i,
    input  logic [8*BeatBytes-1:0] beat_i,

    // Each element that an upload writes
    input logic        snoop_valid_i,
    input logic [31:0] snoop_address_i,

    // Keeping in step with the other TMUs
    output logic tags_could_end_o,
    input  logic tags_may_end_i,
    output logic data_could_end_o,
    input  logic data_may_end_i,

    // Monitors of what passes between the blocks
    output logic            footprint_taken_o,
    output logic [127:0]    footprint_addresses_o,
    output tmu_pkg::blend_t footprint_blend_o,
    output logic            missed_o,
    output logic [31:0]     missed_address_o,
    output logic            elements_taken_o,
    output logic [511:0]    elements_o
);

  logic footprint_valid, footprint_ready;
  tmu_pkg::level_t footprint_level;
  tmu_pkg::shading_t footprint_shading;
  assign footprint_taken_o = footprint_valid && footprint_ready;

  address_generator #(
      .FractionBits(FractionBits),
      .LayoutOrder (LayoutOrder),
      .BlockLog2   (BlockLog2),
      .Pipelined   (Pipelined)
  ) u_address (
      .clk_i,
      .rst_ni,
      .request_valid_i,
      .request_ready_o,
      .request_i,
      .volume_i,
      .lod_i,
      .geometry_i,
      .shading_i,
      .level_addresses_i,
      .footprint_valid_o(footprint_valid),
      .footprint_ready_i(footprint_ready),
      .addresses_o      (footprint_addresses_o),
      .level_o          (footprint_level),
      .blend_o          (footprint_blend_o),
      .shading_o        (footprint_shading)
  );

  logic elements_valid, elements_ready;
  tmu_pkg::blend_t elements_blend;
  tmu_pkg::shading_t elements_shading;
  assign elements_taken_o = elements_valid && elements_ready;

  texture_cache #(
      .AddressBits  (AddressBits),
      .CacheBytes   (CacheBytes),
      .Ways         (Ways),
      .LineBytes    (LineBytes),
      .Policy       (Policy),
      .Index        (Index),
      .Split        (Split),
      .LayoutOrder  (LayoutOrder),
      .PrefetchDepth(PrefetchDepth),
      .MissQueue    (MissQueue),
      .MemoryWidth  (MemoryWidth),
      .Interleaved  (Interleaved)
  ) u_cache (
      .clk_i,
      .rst_ni,
      .footprint_valid_i(footprint_valid),
      .footprint_ready_o(footprint_ready),
      .addresses_i      (footprint_addresses_o),
      .level_i          (footprint_level),
      .blend_i          (footprint_blend_o),
      .shading_i        (footprint_shading),
      .elements_valid_o (elements_valid),
      .elements_ready_i (elements_ready),
      .elements_o,
      .blend_o          (elements_blend),
      .shading_o        (elements_shading),
      .read_valid_o,
      .read_ready_i,
      .read_address_o,
      .read_order_o,
      .read_size_o,
      .beat_valid_i,
      .beat_i,
      .snoop_valid_i,
      .snoop_address_i,
      .tags_could_end_o,
      .tags_may_end_i,
      .data_could_end_o,
      .data_may_end_i,
      .missed_o,
      .missed_address_o
  );

  filter #(
      .Pipelined(Pipelined)
  ) u_filter (
      .clk_i,
      .rst_ni,
      .elements_valid_i(elements_valid),
      .elements_ready_o(elements_ready),
      .elements_i      (elements_o),
      .blend_i         (elements_blend),
      .shading_i       (elements_shading),
      .palette_valid_i,
      .palette_i,
      .texel_valid_o,
      .texel_ready_i,
      .texel_o
  );

endmodule
