// Types of the upload path and of texel decoding. docs/formats.md gives the arithmetic.
package upload_pkg;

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
    CodecDxt5
  } codec_e;

  // A storage format. R's shift and width are lowest, then G's, B's and A's; width 0 is absent.
  typedef struct packed {
    logic [2:0]  codec;
    logic [2:0]  element_log2;
    logic [23:0] shifts;
    logic [19:0] widths;
  } storage_t;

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
