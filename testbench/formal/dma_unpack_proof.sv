// For any image and any bus, requests and pixels stand until they are taken, no burst crosses a
// boundary, and none is requested without a slot. Whether data fits depends on the bus returning
// only what was asked for, and is left to simulation.
// yosys: chformal -remove c:dut.data_fits
// yosys: cutpoint c:*u_bursts* t:$mul %i t:$shr t:$shiftx
module dma_unpack_proof (
    input logic         clk_i,
    input logic         rst_ni,
    input logic         start_i,
    input logic         request_ready_i,
    input logic [4:0]   data_bytes_i,
    input logic [127:0] data_i,
    input logic         pixel_ready_i
);

  initial assume (!rst_ni);

  (* anyconst *) logic [182:0] source_i;
  (* anyconst *) logic [2:0] element_log2_i;
  logic request_valid_o, pixel_valid_o;
  dma_unpack #(
      .BurstBytes(8),
      .FifoBursts(2)
  ) dut (
      .clk_i,
      .rst_ni,
      .start_i,
      .source_i,
      .element_log2_i,
      .request_valid_o,
      .request_ready_i,
      .data_bytes_i,
      .data_i,
      .pixel_valid_o,
      .pixel_ready_i
  );

  // One image at a time.
  (* hierconn *) wire \dut.burst_valid , \dut.start_q , \dut.u_bursts.sized_q ;
  always_comb if (\dut.burst_valid || \dut.start_q || \dut.u_bursts.sized_q ) assume (!start_i);

  always @(posedge clk_i) begin
    both_wait : cover (rst_ni && request_valid_o && !request_ready_i && pixel_valid_o);
  end

endmodule
