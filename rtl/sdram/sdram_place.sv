// The bank and row of a page of memory. Combinational.
module sdram_place #(
    parameter  int PageBits = 12,  // of a page's number
    parameter  int Banks    = 4,
    parameter  int Mapping  = sdram_pkg::MappingRotating,
    localparam int BankBits = cache_pkg::bits_for(Banks)
) (
    input  logic [PageBits-1:0] page_i,
    output logic [BankBits-1:0] bank_o,
    output logic [PageBits-1:0] row_o
);

  localparam int DigitBits = $clog2(Banks);
  localparam int RowBits = PageBits > DigitBits ? PageBits - DigitBits : 0;
  localparam bit Contiguous = Mapping == sdram_pkg::MappingContiguous;

  logic [PageBits-1:0] digits;
  always_comb begin
    digits = Contiguous ? page_i >> RowBits : page_i;
    for (int shift = BankBits; shift < PageBits; shift += BankBits) begin
      if (Mapping == sdram_pkg::MappingXor) digits = digits ^ (page_i >> shift);
    end
  end
  assign bank_o = BankBits'(32'(digits) % Banks);
  assign row_o  = Contiguous ? page_i & ~({PageBits{1'b1}} << RowBits) : page_i >> DigitBits;

endmodule
