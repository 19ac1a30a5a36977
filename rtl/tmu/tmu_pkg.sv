// Types of the sampling pipeline. docs/sampling.md gives the arithmetic.
package tmu_pkg;

  localparam int MaxLevels = 13;
  localparam int Corners = 4;
  localparam int MostFootprints = 4;  // of a sample: two slices in each of two levels
  localparam int CoordinateBits = 24;  // of fraction
  localparam int BlockSideLog2 = 2;  // of a compressed block

  // In cycles, for a value of the parameter Pipelined.
  function automatic int address_latency(input int pipelined);
    address_latency = 3 + 4 * pipelined;
  endfunction

  function automatic int filter_latency(input int pipelined);
    filter_latency = 3 + 3 * pipelined;
  endfunction

  // RGBA8, with R lowest.
  localparam int ColourBits = 32;
  typedef logic [ColourBits-1:0] colour_t;

  // In 256ths, of which a board keeps the top filter.fraction_bits.
  localparam int WeightBits = 8;
  typedef logic [WeightBits-1:0] weight_t;

  function automatic logic [WeightBits-1:0] cut_weight(input int kept,
                                                       input logic [WeightBits-1:0] weight);
    cut_weight = weight & ~({WeightBits{1'b1}} >> kept);
  endfunction

  // A swizzle names a channel from 0 to 3, zero with this, or one with the next.
  localparam logic [2:0] SwizzleZero = 3'd4;

  typedef enum logic [2:0] {
    WrapRepeat,
    WrapClamp,
    WrapClampToEdge,
    WrapClampToBorder,
    WrapMirroredRepeat,
    WrapMirrorClamp,  // these three mirror about 0, then clamp as the modes above do
    WrapMirrorClampToEdge,
    WrapMirrorClampToBorder
  } wrap_e;

  typedef enum logic [1:0] {
    MipNone,
    MipNearest,
    MipLinear
  } mip_e;

  // What the rasteriser asks for one fragment.
  localparam int RequestBits = 96;
  typedef struct packed {
    logic [31:0] rho_squared;
    logic [31:0] t;
    logic [31:0] s;
  } request_t;

  // What a sample of a 3D texture adds to its request and its geometry.
  localparam int VolumeBits = 49;
  typedef struct packed {
    logic        enabled;
    logic [2:0]  wrap_r;
    logic [12:0] depth;  // of level 0, without the border
    logic [31:0] r;
  } volume_t;

  // The sampler registers are the next three types and the levels' addresses. They travel with each
  // fragment as far as they are needed, so a change of texture empties nothing.
  localparam int LodBits = 56;
  typedef struct packed {
    logic [15:0] bias;  // these three are signed, in 256ths
    logic [15:0] lowest;
    logic [15:0] highest;
    logic [3:0]  last_level;
    logic [1:0]  mip;
    logic        minify_linear;
    logic        magnify_linear;
  } lod_t;

  localparam int GeometryBits = 35;
  typedef struct packed {
    logic        one_row;  // a 1D texture
    logic        rectangle;
    logic        border;
    logic [2:0]  wrap_t;
    logic [2:0]  wrap_s;
    logic [12:0] height;   // of level 0, without the border
    logic [12:0] width;
  } geometry_t;

  localparam int ShadingBits = 95;
  typedef struct packed {
    logic        enabled;  // otherwise the fragment passes and reads nothing
    logic [11:0] swizzle;  // 3 bits for each channel, R's lowest
    logic [49:0] storage;  // an upload_pkg::storage_t
    logic [31:0] border_colour;
  } shading_t;

  localparam int IndexBits = 8;
  typedef struct packed {
    logic [IndexBits-1:0] index;
    logic [31:0]          colour;
  } palette_entry_t;

  // A sample whose levels have been chosen.
  localparam int SampleBits = 229;
  typedef struct packed {
    logic                    compressed;
    logic [2:0]              element_log2;
    logic                    linear;
    logic [7:0]              level_weight;
    logic [3:0]              level;
    logic [31:0]             coarse_address;
    logic [31:0]             fine_address;
    logic [GeometryBits-1:0] geometry;
    logic                    is_volume;
    logic [2:0]              wrap_r;
    logic [12:0]             depth;
    logic [95:0]             coordinates;  // folded, with s lowest
  } sample_t;

  // The two texels of a footprint along one axis, counted from the border if there is one.
  localparam int TapsBits = 36;
  typedef struct packed {
    logic        second_outside;  // takes the border colour
    logic        first_outside;
    logic [7:0]  weight;          // of the second
    logic [12:0] second;
    logic [12:0] first;
  } taps_t;

  // The level that a footprint lies in, for the cache's set index.
  localparam int LevelBits = 82;
  typedef struct packed {
    logic        odd;  // an odd number of halvings from a single texel
    logic [3:0]  tile_log2;
    logic [12:0] tiles_per_row;
    logic [31:0] bytes;
    logic [31:0] address;
  } level_t;

  // How the filter turns a footprint's four elements into a colour. Of four footprints, the third
  // has the weight of the last two against the first two.
  localparam int BlendBits = 37;
  typedef struct packed {
    logic       last;          // footprint of its fragment
    logic [7:0] level_weight;  // of this footprint against the one before; 0 for a first one
    logic [7:0] t_weight;
    logic [7:0] s_weight;
    logic [3:0] outside;       // corners that take the border colour
    logic [3:0] block_rows;    // within a compressed block, 2 bits each
    logic [3:0] block_columns;
  } blend_t;

endpackage
