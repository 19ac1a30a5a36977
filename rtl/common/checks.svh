// Named checks, sampled at each rise of clk_i outside reset. Simulation stops at a false one, the
// proofs treat it as a goal, and synthesis leaves it out.
`ifndef CHECKS_SVH
`define CHECKS_SVH

`ifdef FORMAL
`define ASSERT(name, condition) always @(posedge clk_i) if (rst_ni) name: assert (condition);
`define COVER(name, condition)
`elsif SYNTHESIS
`define ASSERT(name, condition)
`define COVER(name, condition)
`else
`define ASSERT(name, condition) \
  always @(posedge clk_i or negedge rst_ni) if (rst_ni) name: assert (condition);
`define COVER(name, condition) \
  always @(posedge clk_i or negedge rst_ni) if (rst_ni) name: cover (condition);
`endif

// The rule of every valid/ready interface: an offer stands, unchanged, until it is taken.
`ifdef SYNTHESIS
`define HANDSHAKE(name, valid, ready, data)
`else
`define HANDSHAKE(name, valid, ready, data) \
  handshake_check #(.Width($bits(data))) name ( \
      .clk_i, .rst_ni, .valid_i(valid), .ready_i(ready), .data_i(data));
`endif

`endif
