// Serves the clients' requests from one SDRAM, in the memory's clock.
//
//   queues ─▶ memory_arbiter ─▶│next│─▶│running│─▶│pins│
//                                 └─ sdram_commands ─┘
//
// A request moves in whole bursts, as one transfer for each page that it touches. The next is picked
// as soon as the one before has started. With Pipelined, the pick and the pins each take a cycle.
`include "checks.svh"

module sdram_channel #(
    parameter  int Pipelined   = 1,
    parameter  int AddressBits = 25,
    parameter  int Width       = 16,
    parameter  int Burst       = 2,
    parameter  int Banks       = 4,
    parameter  int PageBytes   = 8192,
    parameter  int Mapping     = sdram_pkg::MappingRotating,
    parameter  int FirstReady  = 1,
    localparam int Clients     = sdram_pkg::Clients,
    localparam int RequestBits = sdram_pkg::RequestBits
) (
    input logic clk_i,
    input logic rst_ni,

    input sdram_pkg::timing_t timing_i,
    input logic [8:0]         t_rcd_i,
    input logic [8:0]         t_rp_i,
    input logic [10:0]        refresh_cycles_i,
    input logic [26:0]        refresh_interval_i,

    // The heads of the clients' queues
    input  logic [Clients-1:0]             valid_i,
    output logic [Clients-1:0]             ready_o,
    input  logic [Clients*RequestBits-1:0] requests_i,

    // The beat that moves in this cycle
    output logic [Clients-1:0]               moves_o,  // none if it only fills out a burst
    output logic [Clients-1:0]               ends_o,   // a read's last wanted beat, or a write's last
    output logic                             writes_o,
    output logic [cache_pkg::ChoiceBits-1:0] cache_o,
    output logic [31:0]                      beat_o,

    // The command that goes with it
    output logic [2:0]                        command_o,
    output logic [sdram_pkg::BankPins-1:0]    bank_o,
    output logic [sdram_pkg::AddressPins-1:0] address_o,
    output logic                              awake_o
);

  localparam int ColumnBits = $clog2(PageBytes / Width);
  localparam int PageBits = AddressBits > $clog2(PageBytes) ? AddressBits - $clog2(PageBytes) : 1;
  localparam int BeatBits = PageBits + ColumnBits;
  localparam int BankBits = cache_pkg::bits_for(Banks);
  localparam int ClientBits = sdram_pkg::ClientBits;
  localparam int StampBits = sdram_pkg::StampBits;
  localparam logic [BeatBits-1:0] InBurst = BeatBits'(Burst - 1);
  localparam logic [BeatBits-1:0] InPage = BeatBits'(PageBytes / Width - 1);

  typedef struct packed {
    logic [ClientBits-1:0]            client;
    logic                             writes;
    logic [cache_pkg::ChoiceBits-1:0] cache;
    logic [BeatBits-1:0]              first;
    logic [BeatBits-1:0]              last;
  } transfer_t;
  localparam int TransferBits = ClientBits + 1 + cache_pkg::ChoiceBits + 2 * BeatBits;

  logic [Banks-1:0] open;
  logic [Banks*PageBits-1:0] rows;
  logic [Clients-1:0] page_open, same_direction;
  logic [Clients*StampBits-1:0] stamps;
  logic [Clients*TransferBits-1:0] offers;
  logic last_wrote_q;

  for (genvar client = 0; client < Clients; client++) begin : g_client
    // Yosys knows no members of a struct in a generate block, so this one is taken apart.
    logic [StampBits-1:0] stamp;
    logic writes;
    logic [sdram_pkg::CacheBits-1:0] cache;
    logic [31:0] first_beat, last_beat;
    logic [63:0] unused_beats;
    logic [BankBits-1:0] bank;
    logic [PageBits-1:0] row;
    assign {stamp, writes, cache, last_beat, first_beat} = requests_i[client*RequestBits+:RequestBits];
    assign unused_beats = {first_beat, last_beat};
    sdram_place #(
        .PageBits(PageBits),
        .Banks   (Banks),
        .Mapping (Mapping)
    ) u_place (
        .page_i(first_beat[ColumnBits+:PageBits]),
        .bank_o(bank),
        .row_o (row)
    );
    assign page_open[client] = open[bank] && rows[bank*PageBits+:PageBits] == row;
    assign same_direction[client] = writes == last_wrote_q;
    assign stamps[client*StampBits+:StampBits] = stamp;
    assign offers[client*TransferBits+:TransferBits] = {
      ClientBits'(client), writes, cache, BeatBits'(first_beat), BeatBits'(last_beat)
    };
  end

  logic [ClientBits-1:0] chosen;
  memory_arbiter #(
      .FirstReady(FirstReady)
  ) u_arbiter (
      .valid_i,
      .stamps_i        (stamps),
      .page_open_i     (page_open),
      .same_direction_i(same_direction),
      .client_o        (chosen)
  );

  transfer_t offer, next, next_q, moving, running_q;
  logic next_valid, next_valid_q, running_valid_q, starts, leaves, picks;
  always_comb begin
    offer = '0;
    for (int client = 0; client < Clients; client++) begin
      if (chosen == ClientBits'(client)) offer = offers[client*TransferBits+:TransferBits];
    end
  end
  assign next = Pipelined != 0 || next_valid_q ? next_q : offer;
  assign next_valid = next_valid_q || (Pipelined == 0 && valid_i != '0);
  assign leaves = starts && next.last <= (next.first | InPage);
  assign picks = valid_i != '0 && (!next_valid_q || (Pipelined != 0 && leaves));
  assign ready_o = Clients'(picks) << chosen;

  logic [BankBits-1:0] next_bank, running_bank_q;
  logic [PageBits-1:0] next_row;
  sdram_place #(
      .PageBits(PageBits),
      .Banks   (Banks),
      .Mapping (Mapping)
  ) u_next_place (
      .page_i(next.first[ColumnBits+:PageBits]),
      .bank_o(next_bank),
      .row_o (next_row)
  );

  logic [BeatBits-1:0] beat, beat_q;
  logic all_banks, moves, last_burst_ends;
  sdram_commands #(
      .Banks  (Banks),
      .RowBits(PageBits)
  ) u_commands (
      .clk_i,
      .rst_ni,
      .timing_i,
      .t_rcd_i,
      .t_rp_i,
      .refresh_cycles_i,
      .refresh_interval_i,
      .wanted_i        (next_valid),
      .writes_i        (next.writes),
      .bank_i          (next_bank),
      .row_i           (next_row),
      .starts_o        (starts),
      .running_i       (running_valid_q),
      .running_writes_i(running_q.writes),
      .running_bank_i  (running_bank_q),
      .begins_burst_i  ((beat_q & InBurst) == '0),
      .command_o,
      .all_banks_o     (all_banks),
      .awake_o,
      .open_o          (open),
      .rows_o          (rows)
  );

  assign moves = running_valid_q || starts;
  assign moving = running_valid_q ? running_q : next;
  assign beat = running_valid_q ? beat_q : next.first & ~InBurst;
  assign last_burst_ends = beat == (moving.last | InBurst);
  assign moves_o = Clients'(moves && beat >= moving.first && beat <= moving.last) << moving.client;
  assign ends_o = Clients'(moves && (moving.writes ? last_burst_ends : beat == moving.last)) << moving.client;
  assign {writes_o, cache_o, beat_o} = {moving.writes, moving.cache, 32'(beat)};

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {next_valid_q, running_valid_q, last_wrote_q} <= '0;
    end else begin
      next_valid_q <= (next_valid && !leaves) || (Pipelined != 0 && picks);
      running_valid_q <= moves && !last_burst_ends && (beat & InPage) != InPage;
      if (picks) last_wrote_q <= offer.writes;
    end
  end

  // What a request has beyond its page stays, as the next transfer.
  always_ff @(posedge clk_i) begin
    next_q <= next;
    if (starts) next_q.first <= (next.first | InPage) + 1'b1;
    if (Pipelined != 0 && picks) next_q <= offer;
    if (starts) {running_q, running_bank_q} <= {next, next_bank};
    beat_q <= beat + 1'b1;
  end

  localparam int AddressPins = sdram_pkg::AddressPins;
  localparam logic [AddressPins-1:0] AllBanks = AddressPins'(1) << sdram_pkg::AllBanksPin;
  logic [AddressPins-1:0] column;
  assign column = AddressPins'(beat) & AddressPins'(InPage);
  always_comb begin
    bank_o = sdram_pkg::BankPins'(next_bank);
    unique case (command_o)
      sdram_pkg::CommandActivate: address_o = AddressPins'(next_row);
      sdram_pkg::CommandPrecharge: address_o = all_banks ? AllBanks : '0;
      sdram_pkg::CommandSetMode: begin
        bank_o = '0;
        address_o = AddressPins'(timing_i.cas) << sdram_pkg::ModeCasPin | AddressPins'($clog2(Burst));
      end
      default: begin
        if (running_valid_q) bank_o = sdram_pkg::BankPins'(running_bank_q);
        address_o = (column & ~(AllBanks - 1'b1)) << 1 | (column & (AllBanks - 1'b1));
      end
    endcase
  end

  `COVER(request_crosses_a_page, starts && !leaves)
  `COVER(clients_compete, picks && $countones(valid_i) > 2)

endmodule
