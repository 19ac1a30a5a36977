// Picks the next request from the heads of the clients' queues: the display's, or else the oldest.
// With FirstReady it prefers an open page, and then the direction of the last request. Every pair of
// clients is compared at once. Combinational.
module memory_arbiter #(
    parameter  int FirstReady = 1,
    localparam int Clients    = sdram_pkg::Clients,
    localparam int StampBits  = sdram_pkg::StampBits
) (
    input logic [Clients-1:0]           valid_i,
    input logic [Clients*StampBits-1:0] stamps_i,
    input logic [Clients-1:0]           page_open_i,
    input logic [Clients-1:0]           same_direction_i,

    output logic [sdram_pkg::ClientBits-1:0] client_o
);

  function automatic logic [2:0] rank(input int client);
    rank = {client == sdram_pkg::ClientDisplay, page_open_i[client], same_direction_i[client]};
    if (FirstReady == 0) rank[1:0] = '0;
  endfunction

  logic [Clients-1:0] beaten;
  logic [StampBits-1:0] lead;
  logic overtakes;
  always_comb begin
    {beaten, lead, overtakes} = '0;
    for (int early = 0; early < Clients; early++) begin
      for (int late = early + 1; late < Clients; late++) begin
        lead = stamps_i[late*StampBits+:StampBits] - stamps_i[early*StampBits+:StampBits];
        overtakes = rank(late) == rank(early) ? $signed(lead) < 0 : rank(late) > rank(early);
        if (valid_i[early] && valid_i[late] && overtakes) beaten[early] = 1'b1;
        if (valid_i[early] && valid_i[late] && !overtakes) beaten[late] = 1'b1;
      end
    end
  end

  // Stamps that are over half their range apart can beat each other in a ring. Any may then go.
  logic [Clients-1:0] candidates;
  assign candidates = (valid_i & ~beaten) != '0 ? valid_i & ~beaten : valid_i;
  always_comb begin
    client_o = '0;
    for (int client = Clients - 1; client >= 0; client--) begin
      if (candidates[client]) client_o = sdram_pkg::ClientBits'(client);
    end
  end

endmodule
