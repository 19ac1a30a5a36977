// Cuts a group's footprints into beats. A beat has the next footprint of each unit that has not
// finished its fragment. A last footprint stays in its generator until the group ends, which keeps
// the generators in step.
//
//   unit 0   first  last
//   unit 1   last   (held)
//   beat     0      1, which ends the group
//
// No output depends on advance_i, which comes late in the cycle.
module beat_former #(
    parameter int Units = 4
) (
    input logic clk_i,
    input logic rst_ni,

    // Each unit's footprint
    input  logic [Units-1:0] valid_i,
    input  logic [Units-1:0] last_i,
    output logic [Units-1:0] leaves_o,    // with this beat
    output logic [Units-1:0] finished_o,  // it was in an earlier beat

    // The beat
    input  logic advance_i,
    output logic valid_o,
    output logic begins_group_o,
    output logic ends_group_o
);

  assign valid_o = &valid_i;
  assign ends_group_o = &last_i;
  assign leaves_o = !valid_o ? '0 : ends_group_o ? '1 : ~last_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      finished_o     <= '0;
      begins_group_o <= 1'b1;
    end else if (valid_o && advance_i) begin
      finished_o     <= ends_group_o ? '0 : last_i;
      begins_group_o <= ends_group_o;
    end
  end

endmodule
