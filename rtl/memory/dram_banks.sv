// Keeps a page open in each bank, and issues the commands that one beat needs: precharge, activate,
// then the access. A time of 0 lets the next command share the cycle. A refresh waits for the
// request under way, takes at least a cycle and closes every bank.
`include "checks.svh"

module dram_banks #(
    parameter int Banks     = 4,
    parameter int PageBytes = 4096
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [8:0]  t_rcd_i,
    input logic [8:0]  t_rp_i,
    input logic [10:0] refresh_cycles_i,
    input logic [26:0] refresh_interval_i,  // 0 for none

    input logic        wanted_i,
    input logic        under_way_i,  // the request has had a command
    input logic [31:0] address_i,

    output logic refresh_o,
    output logic precharge_o,
    output logic activate_o,
    output logic access_o
);

  localparam int BankBits = Banks > 1 ? $clog2(Banks) : 1;
  localparam int PageBits = 32 - $clog2(PageBytes);

  logic [Banks-1:0] open_q;
  logic [PageBits-1:0] pages_q[Banks];
  logic [10:0] wait_q;
  logic [26:0] since_refresh_q;
  logic refresh_due_q, falls_due, proceeds, page_hit;
  logic [PageBits-1:0] page;
  logic [BankBits-1:0] bank;

  assign page = PageBits'(address_i / PageBytes);
  assign bank = BankBits'(32'(page) % Banks);
  assign page_hit = open_q[bank] && pages_q[bank] == page;
  assign falls_due = refresh_interval_i != '0 && since_refresh_q + 27'd1 >= refresh_interval_i;

  assign refresh_o = wait_q == '0 && refresh_due_q && !under_way_i;
  assign proceeds = wait_q == '0 && wanted_i && !refresh_o;
  assign precharge_o = proceeds && open_q[bank] && !page_hit;
  assign activate_o = proceeds && (!open_q[bank] || (precharge_o && t_rp_i == '0));
  assign access_o = proceeds && (page_hit || (activate_o && t_rcd_i == '0));

  logic [10:0] pause;
  always_comb begin
    if (refresh_o) pause = refresh_cycles_i;
    else if (activate_o) pause = 11'(t_rcd_i);
    else if (precharge_o) pause = 11'(t_rp_i);
    else pause = wait_q;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      open_q <= '0;
      wait_q <= '0;
      since_refresh_q <= '0;
      refresh_due_q <= 1'b0;
    end else begin
      if (refresh_o) open_q <= '0;
      else if (activate_o || precharge_o) open_q[bank] <= activate_o;
      wait_q <= pause == '0 ? '0 : pause - 11'd1;
      since_refresh_q <= falls_due ? '0 : since_refresh_q + 27'd1;
      refresh_due_q <= falls_due || (refresh_due_q && !refresh_o);
    end
  end

  always_ff @(posedge clk_i) begin
    if (activate_o) pages_q[bank] <= page;
  end

  `ASSERT(refreshes_alone, !refresh_o || !(precharge_o || activate_o || access_o))
  `COVER(refresh_waits, refresh_due_q && under_way_i)
  `COVER(refresh_delays_a_request, refresh_o && wanted_i)
  `COVER(all_commands_at_once, precharge_o && access_o)

endmodule
