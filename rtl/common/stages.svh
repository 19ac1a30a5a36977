// `to` is `from`, a number of rises of clk_i later, counting those at which `enable` is set.
// A stage of `Pipelined` cycles is a register on a board with clock.pipelined, and else a wire.
`ifndef STAGES_SVH
`define STAGES_SVH

`define STAGE(name, cycles, enable, from, to) \
  stage #(.Width($bits(from)), .Cycles(cycles)) name ( \
      .clk_i, .enable_i(enable), .data_i(from), .data_o(to));

`define VALID_STAGE(name, cycles, enable, from, to) \
  valid_stage #(.Cycles(cycles)) name ( \
      .clk_i, .rst_ni, .enable_i(enable), .valid_i(from), .valid_o(to));

`endif
