// The table of host formats and types: where R, G, B and A lie in a pixel. Combinational.
module pixel_layout (
    input  logic [3:0]  format_i,
    input  logic [4:0]  type_i,
    output logic [2:0]  datum_bytes_o,  // the unit of byte swapping
    output logic [4:0]  pixel_bytes_o,  // 1 for a bitmap
    output logic [27:0] shifts_o,       // 7 bits a channel, R's lowest
    output logic [23:0] widths_o        // 6 bits a channel; 0 when absent
);

  // A digit for each of R, G, B and A, from the left: the component that holds it, counted from
  // 1, or 0 for none.
  logic [15:0] routes;
  logic [2:0] components;
  always_comb begin
    unique case (format_i)
      upload_pkg::FormatGreen:          {components, routes} = {3'd1, 16'h0100};
      upload_pkg::FormatBlue:           {components, routes} = {3'd1, 16'h0010};
      upload_pkg::FormatAlpha:          {components, routes} = {3'd1, 16'h0001};
      upload_pkg::FormatRg:             {components, routes} = {3'd2, 16'h1200};
      upload_pkg::FormatRgb:            {components, routes} = {3'd3, 16'h1230};
      upload_pkg::FormatBgr:            {components, routes} = {3'd3, 16'h3210};
      upload_pkg::FormatRgba:           {components, routes} = {3'd4, 16'h1234};
      upload_pkg::FormatBgra:           {components, routes} = {3'd4, 16'h3214};
      upload_pkg::FormatAbgr:           {components, routes} = {3'd4, 16'h4321};
      upload_pkg::FormatLuminance:      {components, routes} = {3'd1, 16'h1110};
      upload_pkg::FormatLuminanceAlpha: {components, routes} = {3'd2, 16'h1112};
      default:                          {components, routes} = {3'd1, 16'h1000};
    endcase
  end

  // A datum's bytes, then a digit for the width of each packed component, the first on the left.
  logic [18:0] row;
  always_comb begin
    unique case (type_i)
      upload_pkg::Type332, upload_pkg::Type233Rev:          row = {3'd1, 16'h3320};
      upload_pkg::Type565, upload_pkg::Type565Rev:          row = {3'd2, 16'h5650};
      upload_pkg::Type4444, upload_pkg::Type4444Rev:        row = {3'd2, 16'h4444};
      upload_pkg::Type5551, upload_pkg::Type1555Rev:        row = {3'd2, 16'h5551};
      upload_pkg::Type8888, upload_pkg::Type8888Rev:        row = {3'd4, 16'h8888};
      upload_pkg::Type1010102, upload_pkg::Type2101010Rev:  row = {3'd4, 16'hAAA2};
      upload_pkg::TypeUnsignedShort, upload_pkg::TypeShort: row = {3'd2, 16'h0000};
      upload_pkg::TypeUnsignedInt, upload_pkg::TypeInt:     row = {3'd4, 16'h0000};
      upload_pkg::TypeFloat:                                row = {3'd4, 16'h0000};
      default:                                              row = {3'd1, 16'h0000};
    endcase
  end

  logic [15:0] packing;
  logic is_packed, reversed;
  logic [5:0] datum_bits;
  assign {datum_bytes_o, packing} = row;
  assign is_packed = packing != '0;
  assign reversed = type_i[0];  // each packed type is followed by its _REV form
  assign datum_bits = {datum_bytes_o, 3'b0};
  assign pixel_bytes_o = is_packed ? 5'(datum_bytes_o) : 5'(datum_bytes_o) * 5'(components);

  for (genvar channel = 0; channel < 4; channel++) begin : g_channel
    logic [5:0] width, own_width;
    logic [6:0] earlier_bits;
    always_comb begin
      own_width = '0;
      earlier_bits = '0;
      for (int component = 1; component <= 4; component++) begin
        width = is_packed ? 6'(packing[16-4*component+:4]) : datum_bits;
        if (4'(component) == routes[12-4*channel+:4]) own_width = width;
        if (4'(component) < routes[12-4*channel+:4]) earlier_bits = earlier_bits + 7'(width);
      end
    end
    assign widths_o[6*channel+:6] = own_width;
    assign shifts_o[7*channel+:7] =
        is_packed && !reversed ? 7'(datum_bits) - earlier_bits - 7'(own_width) : earlier_bits;
  end

endmodule
