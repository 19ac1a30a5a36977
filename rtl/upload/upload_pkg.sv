// Types of the upload path and of texel decoding. docs/formats.md gives the arithmetic.
package upload_pkg;

  localparam int Channels = 4;
  localparam int MapEntries = 256;

  // A word holds the widest pixel or element, or a cycle's bytes from the bus. The fields of an
  // uncompressed element lie in its low FieldsBits.
  localparam int WordBytes = 16;
  localparam int WordBits = 8 * WordBytes;
  localparam int FieldsBits = 64;
  typedef logic [WordBits-1:0] word_t;
  typedef logic [$clog2(WordBytes):0] byte_count_t;

  // The converter's numbers. A unit lies in [0, 1]. A fixed_t holds the sum of two magnitudes below
  // 2^WholeBits, with its sign.
  localparam int FractionBits = 32;
  localparam int WholeBits = 16;
  localparam int UnitBits = FractionBits + 1;
  localparam int FixedBits = FractionBits + WholeBits + 2;
  localparam logic [FractionBits-1:0] Half = 1 << (FractionBits - 1);
  typedef logic [UnitBits-1:0] unit_t;
  typedef logic [FixedBits-1:0] fixed_t;

  function automatic logic [UnitBits-1:0] clamp_to_unit(input logic [FixedBits-1:0] value);
    if (value[FixedBits-1]) clamp_to_unit = '0;
    else if (value[FixedBits-2:FractionBits] != '0) clamp_to_unit = {1'b1, {FractionBits{1'b0}}};
    else clamp_to_unit = value[UnitBits-1:0];
  endfunction

  typedef enum logic [3:0] {
    FormatIndex,
    FormatRed,
    FormatGreen,
    FormatBlue,
    FormatAlpha,
    FormatRgb,
    FormatBgr,
    FormatRgba,
    FormatBgra,
    FormatAbgr,
    FormatLuminance,
    FormatLuminanceAlpha,
    FormatRg
  } format_e;

  typedef enum logic [4:0] {
    TypeBitmap,
    TypeUnsignedByte,
    TypeByte,
    TypeUnsignedShort,
    TypeShort,
    TypeUnsignedInt,
    TypeInt,
    TypeFloat,
    Type332,
    Type233Rev,
    Type565,
    Type565Rev,
    Type4444,
    Type4444Rev,
    Type5551,
    Type1555Rev,
    Type8888,
    Type8888Rev,
    Type1010102,
    Type2101010Rev
  } type_e;

  typedef enum logic [2:0] {
    CodecFields,
    CodecDxt1,
    CodecDxt1a,
    CodecDxt3,
    CodecDxt5,
    CodecIndexed  // the element's low byte is an index into the filter's palette
  } codec_e;

  function automatic logic is_compressed(input logic [2:0] codec);
    is_compressed = codec != upload_pkg::CodecFields && codec != upload_pkg::CodecIndexed;
  endfunction

  // A storage format. R's shift and width are lowest, then G's, B's and A's; width 0 is absent.
  typedef struct packed {
    logic [2:0]  codec;
    logic [2:0]  element_log2;
    logic [23:0] shifts;
    logic [19:0] widths;
  } storage_t;

  // A texel before its divisions. Colour may be in thirds, and alpha in fifths or sevenths.
  localparam int SumBits = 11;
  typedef struct packed {
    logic                 sevenths;
    logic                 fifths;
    logic                 thirds;
    logic [4*SumBits-1:0] sums;  // R lowest
  } blends_t;

  // An image in host memory, with its unpack state. No size is 0.
  typedef struct packed {
    logic [31:0] address;
    logic        raw;             // storage elements, which pass unchanged
    logic        on_board;        // from the framebuffer, so there are no bursts to wait for
    logic [7:0]  pixel_cycles;    // from one pixel to the next, at least 1
    logic [3:0]  format;
    logic [4:0]  pixel_type;
    logic [1:0]  alignment_log2;
    logic        swap_bytes;
    logic        lsb_first;
    logic [15:0] row_length;
    logic [15:0] image_height;
    logic [15:0] skip_pixels;
    logic [15:0] skip_rows;
    logic [15:0] skip_images;
    logic [15:0] width;
    logic [15:0] height;
    logic [15:0] depth;
  } source_t;

  // A level of a texture and the corner of the box to fill, in elements.
  typedef struct packed {
    logic [31:0] address;
    logic [12:0] width;
    logic [12:0] height;
    logic [12:0] x;
    logic [12:0] y;
    logic [12:0] z;
  } target_t;

  // Scales and biases are IEEE floats, R's lowest.
  typedef struct packed {
    logic [127:0] scales;
    logic [127:0] biases;
    logic [31:0]  index_shift;
    logic [7:0]   index_offset;
    logic         map_colour;
  } transfer_t;

  // One entry of a pixel map. A map ends at the entry that was written last.
  typedef struct packed {
    logic        colour;   // x_TO_x, as against I_TO_x
    logic [1:0]  channel;
    logic [7:0]  index;
    logic [31:0] value;    // an IEEE float
  } map_entry_t;

  // What a pixel is the last of.
  typedef struct packed {
    logic upload;
    logic slice;
    logic row;
  } ends_t;

endpackage
