// Whatever the tags find and however long memory, the filter and other TMUs take, the cache's
// queues never overflow, the tag stage stays within its prefetch depth, and nothing is stuck.
`include "checks.svh"

module cache_control_proof (
    input logic clk_i,
    input logic rst_ni,
    input logic tag_valid,
    input logic misses,
    input logic last_footprint,
    input logic tags_may_end,
    input logic data_may_end,
    input logic output_room,
    input logic read_ready,
    input logic beat_valid
);

  localparam int PrefetchDepth = 1;
  localparam int MissQueue = 1;
  localparam int Steps = 2 * (PrefetchDepth + 1) + MissQueue;
  initial assume (!rst_ni);

  logic ends, miss_room, tag_step, line_valid, data_step, fills, tags_could_end, data_could_end;
  logic read_valid, second_q;
  logic [1:0] step, fragment, tagged_q, retired_q;
  assign ends = !misses && (last_footprint || second_q);

  // Each step and each fragment carries the fragment's number.
  cache_control #(
      .PrefetchDepth(PrefetchDepth),
      .MissQueue    (MissQueue),
      .StepBits     (2),
      .FragmentBits (2)
  ) dut (
      .clk_i,
      .rst_ni,
      .tag_valid_i        (tag_valid),
      .tag_misses_i       (misses),
      .tag_ends_fragment_i(ends),
      .step_i             (tagged_q),
      .fragment_i         (tagged_q),
      .miss_room_i        (miss_room),
      .tags_could_end_o   (tags_could_end),
      .tags_may_end_i     (tags_may_end),
      .tag_step_o         (tag_step),
      .line_valid_i       (line_valid),
      .output_room_i      (output_room),
      .data_could_end_o   (data_could_end),
      .data_may_end_i     (data_may_end),
      .data_step_o        (data_step),
      .data_fills_o       (fills),
      .step_o             (step),
      .fragment_o         (fragment)
  );

  logic [1:0] in_memory_q;
  miss_queue #(
      .Depth    (MissQueue),
      .ReadBits (1),
      .LineBytes(1),
      .BeatBytes(1)
  ) queue (
      .clk_i,
      .rst_ni,
      .miss_valid_i(tag_step && misses),
      .miss_ready_o(miss_room),
      .miss_i      (tagged_q[0]),
      .read_valid_o(read_valid),
      .read_ready_i(read_ready),
      .read_o      (),
      .beat_valid_i(beat_valid && in_memory_q != '0),
      .beat_i      (8'd0),
      .line_valid_o(line_valid),
      .line_ready_i(data_step && fills),
      .line_o      ()
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {second_q, tagged_q, retired_q, in_memory_q} <= '0;
    end else begin
      if (tag_step && !misses) second_q <= !ends;
      tagged_q <= tagged_q + 2'(tag_step && ends);
      retired_q <= retired_q + 2'(data_could_end && data_may_end);
      in_memory_q <= in_memory_q + 2'(read_valid && read_ready) - 2'(beat_valid && in_memory_q != '0);
    end
  end

  (* hierconn *) wire \dut.begun_q , \queue.slots_q ;
  (* hierconn *) wire [2:0] \dut.u_steps.head_q , \dut.u_steps.tail_q , \dut.u_steps.count_o ;
  (* hierconn *) wire [3:0] \dut.u_steps.g_registers.entries_q[0] , \dut.u_steps.g_registers.entries_q[1] ,
      \dut.u_steps.g_registers.entries_q[2] , \dut.u_steps.g_registers.entries_q[3] , \dut.u_steps.g_registers.entries_q[4] ;
  (* hierconn *) wire \dut.u_fragments.head_q , \dut.u_fragments.tail_q ;
  (* hierconn *) wire [1:0] \dut.u_fragments.count_o ;
  (* hierconn *) wire [1:0] \dut.u_fragments.g_registers.entries_q[0] , \dut.u_fragments.g_registers.entries_q[1] ;
  (* hierconn *) wire \queue.u_reads.head_q , \queue.u_reads.tail_q ;

  logic [2:0] queued;
  logic [1:0] ahead;
  logic retires;
  assign queued = \dut.u_steps.count_o ;
  assign ahead = tagged_q - retired_q;
  assign retires = data_could_end && data_may_end;
  `ASSERT(stays_within_its_depth, !tag_step || ahead - 2'(retires) <= PrefetchDepth)
  `ASSERT(fragments_leave_in_order, !data_step || (step == retired_q && fragment == retired_q))
  `ASSERT(fills_only_with_a_line, !(data_step && fills) || line_valid)
  `ASSERT(data_waits_only_for_others,
          queued == '0 || data_step || !output_room || !data_may_end || read_valid || in_memory_q != '0)
  `ASSERT(tags_wait_only_for_others, !tag_valid || tag_step || !tags_may_end || queued != '0)

  // Induction needs to know what the queued steps add up to.
  logic [4*Steps-1:0] ring, from_head;
  assign ring = {
    \dut.u_steps.g_registers.entries_q[4] ,
    \dut.u_steps.g_registers.entries_q[3] ,
    \dut.u_steps.g_registers.entries_q[2] ,
    \dut.u_steps.g_registers.entries_q[1] ,
    \dut.u_steps.g_registers.entries_q[0]
  };
  assign from_head = {ring, ring} >> 4 * \dut.u_steps.head_q ;

  logic [2:0] queued_misses, queued_ends;
  logic well_formed, after_first, open;
  always_comb begin
    {queued_misses, queued_ends, after_first, open} = '0;
    well_formed = 1'b1;
    for (int n = 0; n < Steps; n++) begin
      if (n < queued) begin
        if (from_head[4*n+:2] != 2'(retired_q + queued_ends)) well_formed = 1'b0;
        if (from_head[4*n+3] ? from_head[4*n+2] : after_first && !from_head[4*n+2]) well_formed = 1'b0;
        if (!from_head[4*n+3]) after_first = !from_head[4*n+2];
        open = !from_head[4*n+2];
        queued_misses = queued_misses + 3'(from_head[4*n+3]);
        queued_ends = queued_ends + 3'(from_head[4*n+2]);
      end
    end
  end

  logic [3:0] fragments;
  assign fragments = {\dut.u_fragments.g_registers.entries_q[1] , \dut.u_fragments.g_registers.entries_q[0] };
  `ASSERT(step_pointers_agree,
          \dut.u_steps.head_q < Steps && \dut.u_steps.tail_q == (\dut.u_steps.head_q + queued) % Steps)
  `ASSERT(steps_make_fragments,
          well_formed && queued_ends == 3'(ahead) && (!after_first || second_q) &&
          (!(open || second_q) || \dut.begun_q ))
  `ASSERT(every_miss_has_its_slot,
          queued_misses == 3'(\queue.slots_q ) &&
          3'(read_valid) + 3'(in_memory_q) + 3'(line_valid) == queued_misses)
  `ASSERT(fragments_are_counted,
          3'(\dut.u_fragments.count_o ) == queued_ends + 3'(\dut.begun_q ) &&
          \dut.u_fragments.head_q == retired_q[0] &&
          \dut.u_fragments.tail_q == (tagged_q[0] ^ \dut.begun_q ))
  `ASSERT(fragments_are_numbered,
          (\dut.u_fragments.count_o < 1 || fragment == retired_q) &&
          (\dut.u_fragments.count_o < 2 || fragments[2*!retired_q[0]+:2] == 2'(retired_q + 2'd1)))
  `ASSERT(one_place_for_a_read, {\queue.u_reads.head_q , \queue.u_reads.tail_q } == '0)

  always @(posedge clk_i) runs_ahead_of_a_miss : cover (rst_ni && ahead == 2'd2 && fills);

endmodule
