// The lines of a banked cache, in synchronous RAMs of one port and one word. A step reads the words
// of its corners, as many in a cycle as lie in different banks, and then stores its line, if it has
// one, a word to each bank a cycle. The elements are there two advances after the last read.
//
// A word's bank comes from the address bits that are x and y for a texel of one word:
//
//   two banks:  0 1    four:  0 1    eight:  0 1 4 5
//               1 0           2 3            2 3 6 7
`include "checks.svh"

module banked_data #(
    parameter  int Corners     = 8,
    parameter  int Banks       = 8,
    parameter  int LineBytes   = 64,
    parameter  int Lines       = 128,
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    parameter  int BlockLog2   = 2,
    localparam int SlotBits    = cache_pkg::bits_for(Lines),
    localparam int OffsetBits  = $clog2(LineBytes)
) (
    input logic clk_i,
    input logic rst_ni,
    input logic advance_i,  // nothing moves without it

    // A step, which stands until it is taken
    input  logic                          valid_i,
    input  logic [Corners-1:0]            reads_i,
    input  logic [Corners*SlotBits-1:0]   slots_i,
    input  logic [Corners*OffsetBits-1:0] offsets_i,
    input  logic [2:0]                    element_log2_i,
    input  logic                          fills_i,
    input  logic [SlotBits-1:0]           fill_slot_i,
    input  logic                          line_valid_i,
    input  logic [8*LineBytes-1:0]        line_i,
    output logic                          completes_o,  // in this cycle, or earlier
    input  logic                          taken_i,

    output logic [Corners*cache_pkg::ElementBits-1:0] elements_o  // bits above an element mean nothing
);

  localparam int WordLog2 = 2;
  localparam int WordBits = 8 << WordLog2;
  localparam int LineWords = LineBytes >> WordLog2;
  localparam int PlaceBits = OffsetBits - WordLog2;  // a word's place in its line
  localparam int ElementWords = cache_pkg::ElementBits / WordBits;
  localparam int Words = Corners * ElementWords;
  localparam int FillCycles = LineWords / Banks;
  localparam int BankBits = cache_pkg::bits_for(Banks);
  localparam int RowBits = cache_pkg::bits_for(Lines * FillCycles);
  localparam int X0 = 0;
  localparam int X1 = LayoutOrder == layout_pkg::OrderMorton ? 2 : 1;
  localparam int Y0 = LayoutOrder == layout_pkg::OrderMorton ? 1 : BlockLog2;

  function automatic logic [BankBits-1:0] bank_of(input logic [31:0] place);
    bank_of = BankBits'(Banks == 2 ? {2'b0, place[X0] ^ place[Y0]} :
                                     {place[X1], place[Y0], place[X0]} & 3'(Banks - 1));
  endfunction

  // The bits of a place that its bank does not imply.
  function automatic logic [31:0] row_in_line(input logic [31:0] place);
    row_in_line = '0;
    for (int n = PlaceBits - 1; n >= 0; n--) begin
      if (!((n == X0 && Banks >= 2) || (n == Y0 && Banks >= 4) || (n == X1 && Banks == 8))) begin
        row_in_line = {row_in_line[30:0], place[n]};
      end
    end
  endfunction

  // Word k of corner c is number c * ElementWords + k. Elements are aligned.
  logic [Words-1:0] pending, granted, granted_q;
  logic [Words*BankBits-1:0] word_banks;
  logic [Words*RowBits-1:0] word_rows;
  for (genvar word = 0; word < Words; word++) begin : g_word
    localparam int Corner = word / ElementWords;
    localparam int InElement = word % ElementWords;
    logic [31:0] place;
    assign place = 32'(offsets_i[Corner*OffsetBits+WordLog2+:PlaceBits]) | InElement;
    assign word_banks[word*BankBits+:BankBits] = bank_of(place);
    assign word_rows[word*RowBits+:RowBits] =
        RowBits'(32'(slots_i[Corner*SlotBits+:SlotBits]) * FillCycles + row_in_line(place));
    assign pending[word] = valid_i && reads_i[Corner] && !granted_q[word] &&
        (InElement << WordLog2) >> element_log2_i == 0;
  end

  // Each bank reads the row of its lowest pending word, for every word that wants that row.
  logic [Banks-1:0] bank_reads;
  logic [Banks*RowBits-1:0] bank_rows;
  logic [Words-1:0] wanting, lowest;
  always_comb begin
    {bank_reads, bank_rows, granted, wanting, lowest} = '0;
    for (int bank = 0; bank < Banks; bank++) begin
      for (int word = 0; word < Words; word++) begin
        wanting[word] = pending[word] && word_banks[word*BankBits+:BankBits] == BankBits'(bank);
      end
      bank_reads[bank] = wanting != '0;
      if (bank_reads[bank]) begin
        for (int word = 0; word < Words; word++) begin
          lowest[word] = wanting[word] && (wanting & ~({Words{1'b1}} << word)) == '0;
          bank_rows[bank*RowBits+:RowBits] = bank_rows[bank*RowBits+:RowBits] |
              (lowest[word] ? word_rows[word*RowBits+:RowBits] : '0);
        end
      end
    end
    for (int word = 0; word < Words; word++) begin
      if (pending[word]) begin
        granted[word] = word_rows[word*RowBits+:RowBits] ==
            bank_rows[word_banks[word*BankBits+:BankBits]*RowBits+:RowBits];
      end
    end
  end

  logic [cache_pkg::bits_for(FillCycles)-1:0] fill_row_q;
  logic writes;
  assign writes = valid_i && fills_i && line_valid_i && pending == '0;
  assign completes_o = fills_i ? writes && 32'(fill_row_q) == FillCycles - 1 : granted == pending;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      granted_q  <= '0;
      fill_row_q <= '0;
    end else if (advance_i) begin
      granted_q <= taken_i ? '0 : granted_q | granted;
      if (writes) fill_row_q <= taken_i ? '0 : fill_row_q + 1'b1;
    end
  end

  logic [RowBits-1:0] fill_row;
  logic [Banks*WordBits-1:0] read_words;
  assign fill_row = RowBits'(32'(fill_slot_i) * FillCycles + 32'(fill_row_q));
  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    logic [WordBits-1:0] fill_word;
    always_comb begin
      fill_word = '0;
      for (int place = 0; place < LineWords; place++) begin
        if (bank_of(place) == BankBits'(bank) && row_in_line(place) == 32'(fill_row_q)) begin
          fill_word = line_i[place*WordBits+:WordBits];
        end
      end
    end
    ram_1rw #(
        .Width(WordBits),
        .Depth(Lines * FillCycles)
    ) u_ram (
        .clk_i,
        .enable_i    (advance_i && (writes || bank_reads[bank])),
        .write_i     (writes),
        .address_i   (writes ? fill_row : bank_rows[bank*RowBits+:RowBits]),
        .write_data_i(fill_word),
        .read_data_o (read_words[bank*WordBits+:WordBits])
    );
  end

  // An element of less than a word is shifted down.
  logic [Words-1:0] arriving_q;
  logic [Words*BankBits-1:0] arriving_banks_q;
  logic [Corners*WordLog2-1:0] shifts_q;
  always_ff @(posedge clk_i) begin
    if (advance_i) begin
      arriving_q <= granted;
      arriving_banks_q <= word_banks;
      for (int corner = 0; corner < Corners; corner++) begin
        shifts_q[corner*WordLog2+:WordLog2] <= offsets_i[corner*OffsetBits+:WordLog2];
      end
      for (int word = 0; word < Words; word++) begin
        if (arriving_q[word]) begin
          elements_o[word*WordBits+:WordBits] <=
              read_words[arriving_banks_q[word*BankBits+:BankBits]*WordBits+:WordBits] >>
              (word % ElementWords == 0 ? 8 * 32'(shifts_q[word/ElementWords*WordLog2+:WordLog2]) : 0);
        end
      end
    end
  end

  `ASSERT(takes_only_complete_steps, !taken_i || (advance_i && completes_o))
  `COVER(bank_conflict, granted != pending)
  `COVER(reads_before_a_fill, fills_i && pending != '0)

endmodule
