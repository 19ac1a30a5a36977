// Types of the sampling pipeline. docs/sampling.md gives the arithmetic.
package tmu_pkg;

  localparam int MaxLevels = 13;

  typedef enum logic [2:0] {
    WrapRepeat,
    WrapClamp,
    WrapClampToEdge,
    WrapClampToBorder,
    WrapMirroredRepeat
  } wrap_e;

  typedef enum logic [1:0] {
    MipNone,
    MipNearest,
    MipLinear
  } mip_e;

  typedef enum logic [1:0] {
    PolicyLru,
    PolicyFifo,
    PolicyRandom
  } policy_e;

  // What the rasteriser asks for one fragment.
  localparam int RequestBits = 96;
  typedef struct packed {
    logic [31:0] rho_squared;
    logic [31:0] t;
    logic [31:0] s;
  } request_t;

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
    logic [11:0] swizzle;  // for each of R, G, B and A: a channel, 4 for zero or 5 for one
    logic [49:0] storage;  // an upload_pkg::storage_t
    logic [31:0] border_colour;
  } shading_t;

  // One level of one sample. Pairs hold the lower texel in their low half.
  typedef struct packed {
    logic [12:0] height;  // in texels, with the border
    logic [12:0] width;
    logic [1:0]  t_outside;
    logic [7:0]  t_weight;
    logic [25:0] rows;
    logic [1:0]  s_outside;
    logic [7:0]  s_weight;
    logic [25:0] columns;
    logic [31:0] address;
  } taps_t;

  // How the filter turns a footprint's four elements into a colour.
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
