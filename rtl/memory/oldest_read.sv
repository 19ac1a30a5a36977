// Of the caches' reads, picks that of the oldest fragment, and then of the lowest port.
// Fragment numbers wrap, and those in flight span less than half of their range.
module oldest_read #(
    parameter  int Ports     = 2,
    parameter  int OrderBits = 7,
    localparam int PortBits  = cache_pkg::bits_for(Ports)
) (
    input  logic [Ports-1:0]           valid_i,
    input  logic [Ports*OrderBits-1:0] order_i,
    output logic [PortBits-1:0]        port_o
);

  logic [OrderBits-1:0] lead;
  always_comb begin
    port_o = '0;
    lead   = '0;
    for (int other = 1; other < Ports; other++) begin
      lead = order_i[other*OrderBits+:OrderBits] - order_i[port_o*OrderBits+:OrderBits];
      if (valid_i[other] && (!valid_i[port_o] || $signed(lead) < 0)) port_o = PortBits'(other);
    end
  end

endmodule
