// Issues each SDRAM command in the first clock that the data sheet allows. It keeps a page open in
// each bank, and opens the next transfer's while the bursts of the one before are still moving.
//
//   command   RD  PRE  RD  ACT  RD  -   RD(next)
//   beat      a0  a1   a2  a3   a4  a5  b0
//
// A refresh waits for a transfer that has begun, and every bank is precharged before it. After a
// reset come a pause, a precharge of every bank, two refreshes and the mode.
`include "checks.svh"

module sdram_commands #(
    parameter  int Banks    = 4,
    parameter  int RowBits  = 12,
    localparam int BankBits = cache_pkg::bits_for(Banks)
) (
    input logic clk_i,
    input logic rst_ni,

    input sdram_pkg::timing_t timing_i,
    input logic [8:0]         t_rcd_i,
    input logic [8:0]         t_rp_i,
    input logic [10:0]        refresh_cycles_i,
    input logic [26:0]        refresh_interval_i,  // 0 for none

    // The next transfer, which stands until it starts
    input  logic                wanted_i,
    input  logic                writes_i,
    input  logic [BankBits-1:0] bank_i,
    input  logic [RowBits-1:0]  row_i,
    output logic                starts_o,  // its first beat moves

    // A later beat of the transfer before
    input logic                running_i,
    input logic                running_writes_i,
    input logic [BankBits-1:0] running_bank_i,
    input logic                begins_burst_i,  // so it needs the command pins

    output logic [2:0]               command_o,
    output logic                     all_banks_o,
    output logic                     awake_o,  // power-up is over
    output logic [Banks-1:0]         open_o,
    output logic [Banks*RowBits-1:0] rows_o
);

  localparam int TimeBits = sdram_pkg::TimeBits;
  localparam int ModeCycles = 2;
  localparam logic [2:0] Reset = 0, Pause = 1, FirstRefresh = 2, SecondRefresh = 3, Mode = 4, Awake = 5;

  logic [2:0] phase_q;
  logic [26:0] since_refresh_q;
  logic refresh_due_q, begun_q, falls_due, refreshing, pins_free;
  logic precharges, precharges_all, activates, refreshes, sets_mode, beat_writes, beat_reads;
  assign awake_o = phase_q == Awake;
  assign falls_due = refresh_interval_i != '0 && since_refresh_q + 27'd1 >= refresh_interval_i;
  assign refreshing =
      awake_o ? refresh_due_q && !begun_q : phase_q == FirstRefresh || phase_q == SecondRefresh;
  assign pins_free = !(running_i && begins_burst_i);
  assign beat_writes = running_i ? running_writes_i : starts_o && writes_i;
  assign beat_reads = running_i ? !running_writes_i : starts_o && !writes_i;

  // Commands keep their order, so one timer serves all banks for a rule about the latest command.
  localparam int Rules = 5;
  logic past_pause, past_rp, past_rcd, past_rrd, past_reads;
  logic [Rules-1:0] rule_starts, rule_done;
  logic [Rules*TimeBits-1:0] rule_cycles;
  logic [TimeBits-1:0] pause;
  assign pause = phase_q == Reset ? timing_i.power_up :
      phase_q == Mode ? TimeBits'(ModeCycles) : TimeBits'(refresh_cycles_i);
  assign {past_pause, past_rp, past_rcd, past_rrd, past_reads} = rule_done;
  assign rule_starts = {
    phase_q == Reset || refreshes || sets_mode, precharges || precharges_all, activates, activates, beat_reads
  };
  assign rule_cycles = {
    pause, TimeBits'(t_rp_i), TimeBits'(t_rcd_i), timing_i.t_rrd, timing_i.cas + timing_i.turnaround + 1'b1
  };
  for (genvar rule = 0; rule < Rules; rule++) begin : g_rule
    timer #(TimeBits) u_timer (
        .clk_i,
        .rst_ni,
        .start_i (rule_starts[rule]),
        .cycles_i(rule_cycles[rule*TimeBits+:TimeBits]),
        .done_o  (rule_done[rule])
    );
  end

  logic [Banks-1:0] may_close, past_rc;
  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    logic opens, moves, past_ras, past_wr;
    assign opens = activates && bank_i == BankBits'(bank);
    assign moves = (running_i ? running_bank_i : bank_i) == BankBits'(bank);
    assign may_close[bank] = past_ras && past_wr && !(running_i && moves);
    timer #(TimeBits) u_ras (
        .clk_i,
        .rst_ni,
        .start_i (opens),
        .cycles_i(timing_i.t_ras),
        .done_o  (past_ras)
    );
    timer #(TimeBits) u_rc (
        .clk_i,
        .rst_ni,
        .start_i (opens),
        .cycles_i(timing_i.t_rc),
        .done_o  (past_rc[bank])
    );
    timer #(TimeBits) u_wr (
        .clk_i,
        .rst_ni,
        .start_i (beat_writes && moves),
        .cycles_i(timing_i.t_wr),
        .done_o  (past_wr)
    );
    always_ff @(posedge clk_i) begin
      if (opens) rows_o[bank*RowBits+:RowBits] <= row_i;
    end
  end

  logic proceeds, page_open;
  assign proceeds = wanted_i && awake_o && !refreshing && past_pause && pins_free;
  assign page_open = open_o[bank_i] && rows_o[bank_i*RowBits+:RowBits] == row_i;
  assign precharges = proceeds && open_o[bank_i] && !page_open && may_close[bank_i];
  assign activates = proceeds && !open_o[bank_i] && past_rp && past_rc[bank_i] && past_rrd;
  assign starts_o = proceeds && page_open && past_rcd && !running_i && (past_reads || !writes_i);
  assign precharges_all = past_pause && (phase_q == Pause || (refreshing && open_o != '0 && &may_close));
  assign refreshes = past_pause && refreshing && open_o == '0 && past_rp && &past_rc;
  assign sets_mode = past_pause && phase_q == Mode;
  assign all_banks_o = precharges_all;

  always_comb begin
    command_o = sdram_pkg::CommandNone;
    if (starts_o || !pins_free) command_o = beat_writes ? sdram_pkg::CommandWrite : sdram_pkg::CommandRead;
    if (precharges || precharges_all) command_o = sdram_pkg::CommandPrecharge;
    if (activates) command_o = sdram_pkg::CommandActivate;
    if (refreshes) command_o = sdram_pkg::CommandRefresh;
    if (sets_mode) command_o = sdram_pkg::CommandSetMode;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      phase_q <= Reset;
      open_o <= '0;
      {since_refresh_q, refresh_due_q, begun_q} <= '0;
    end else if (!awake_o) begin
      if (phase_q == Reset || command_o != sdram_pkg::CommandNone) phase_q <= phase_q + 1'b1;
    end else begin
      if (precharges_all) open_o <= '0;
      if (precharges || activates) open_o[bank_i] <= activates;
      since_refresh_q <= falls_due ? '0 : since_refresh_q + 27'd1;
      refresh_due_q <= falls_due || (refresh_due_q && !refreshes);
      begun_q <= wanted_i && !starts_o && (!refreshing || refreshes);
    end
  end

  `ASSERT(one_command,
          $countones({starts_o, !pins_free, precharges, precharges_all, activates, refreshes}) <= 1)
  `COVER(opens_under_a_burst, activates && running_i)
  `COVER(refresh_delays_a_transfer, refreshes && awake_o && wanted_i)

endmodule
